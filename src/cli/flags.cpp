#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "cli/command.hpp"

namespace edscan::cli {
namespace {

template <class Choice>
void add_choice(CLI::App& command, const std::string& flag, Choice& target,
                const std::vector<std::pair<std::string, Choice>>& choices, const std::string& description) {
    std::vector<std::string> names;
    std::string initial;
    for (const auto& [name, choice] : choices) {
        names.push_back(name);
        if (choice == target) initial = name;
    }
    const auto assign = [&target, choices](const std::string& given) {
        for (const auto& [name, choice] : choices) {
            if (name == given) target = choice;
        }
    };
    one_of(command.add_option_function<std::string>(flag, assign, description), names)->default_str(initial);
}

}  // namespace

CLI::Option* one_of(CLI::Option* option, const std::vector<std::string>& choices) {
    return option->check(CLI::IsMember(choices).description(""))
        ->type_name(fmt::format("{{{}}}", fmt::join(choices, ",")));
}

void add_store_operand(CLI::App& command, std::string& path) {
    command.add_option("text", path, "A store made by edscan build")->required()->type_name("TEXT.edx");
}

void add_threads_flag(CLI::App& command, unsigned& threads) {
    command.add_option("-t,--threads", threads, "Threads (default: the usable cores, at most 4)")
        ->check(CLI::Range(1, 1024).description(""))
        ->type_name("N");
}

void add_distance_flags(CLI::App& command, unsigned& max_errors, Distance& distance) {
    command.add_option("-k,--max-errors", max_errors, "Errors allowed, at most 31")
        ->check(CLI::Range(0, static_cast<int>(kMaxErrors)).description(""))
        ->type_name("K")
        ->capture_default_str();
    command.add_flag_callback(
        "--hamming", [&distance] { distance = Distance::hamming; }, "Allow mismatches only, no gaps");
}

void add_algorithm_flag(CLI::App& command, Algorithm& algorithm) {
    add_choice(command, "--algorithm", algorithm,
               {{"auto", Algorithm::automatic},
                {"exact", Algorithm::exact},
                {"stabbing", Algorithm::stabbing},
                {"grid", Algorithm::grid},
                {"errata", Algorithm::errata},
                {"decision", Algorithm::decision},
                {"bit-parallel", Algorithm::bit_parallel}},
               "How occurrences are found; auto is the fastest");
}

void add_search_flags(CLI::App& command, SearchOptions& options) {
    add_distance_flags(command, options.max_errors, options.distance);
    command
        .add_option_function<double>(
            "--error-rate", [&options](double rate) { options.error_rate = rate; },
            "Errors allowed as a share of each length, rounded down")
        ->type_name("E")
        ->excludes("-k");
    add_choice(command, "--paths", options.paths,
               {{"any", Paths::any}, {"haplotypes", Paths::haplotypes}, {"reference", Paths::reference}},
               "Search every combination of variants, those that a sample carries, or none");
    add_choice(command, "--strand", options.strands,
               {{"both", Strands::both}, {"+", Strands::forward}, {"-", Strands::reverse}},
               "Strands to search");
    add_choice(command, "--ambiguous", options.ambiguous,
               {{"match", Ambiguous::match}, {"mismatch", Ambiguous::mismatch}},
               "Whether an IUPAC code matches its bases or nothing");
    command.add_option("--region", options.region, "Only hits that overlap CONTIG[:FROM[-TO]], 1-based")
        ->type_name("REGION");
    command.add_option("--index", options.index, "Seed index (default: TEXT.edx.edi if it exists)")
        ->type_name("FILE");
    add_threads_flag(command, options.threads);
}

}  // namespace edscan::cli
