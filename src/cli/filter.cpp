#include "edscan/filter.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <memory>

#include "cli/command.hpp"
#include "edscan/error.hpp"

namespace edscan::cli {
namespace {

struct FilterFlags {
    std::string store;
    FilterOptions options;
    std::string pair_rule = "either";
    std::string sample;
};

/// The counts, followed by the keys that make the file custom content for MultiQC.
nlohmann::ordered_json filter_json(const FilterSummary& summary, const std::string& sample) {
    nlohmann::ordered_json json = {{"sample", sample},
                                   {"pairs", summary.pairs},
                                   {"single_reads", summary.single_reads},
                                   {"matched", summary.matched},
                                   {"unmatched", summary.unmatched},
                                   {"reads_too_short", summary.reads_too_short},
                                   {"id", "edscan_filter"},
                                   {"section_name", "edscan filter"},
                                   {"description", "Reads that occur in the reference with its variants."},
                                   {"plot_type", "bargraph"}};
    json["pconfig"] = {{"id", "edscan_filter_plot"}, {"title", "edscan: filter"}, {"ylab", "Reads or pairs"}};
    json["data"][sample] = {{"Matched", summary.matched}, {"Unmatched", summary.unmatched}};
    return json;
}

std::string filter_line(const FilterSummary& summary) {
    const std::uint64_t total = summary.matched + summary.unmatched;
    const double share = total == 0 ? 0 : static_cast<double>(summary.matched) / static_cast<double>(total);
    return fmt::format("pairs {}, single reads {}; matched {} ({:.2f}%), unmatched {}", summary.pairs,
                       summary.single_reads, summary.matched, 100 * share, summary.unmatched);
}

void run_filter(FilterFlags flags, Console& console) {
    FilterOptions& options = flags.options;
    if (options.matched.reads.empty() && options.unmatched.reads.empty()) {
        throw UsageError(
            "give --matched, --unmatched or both; - is standard output, and /dev/null only counts");
    }
    options.pair_rule = flags.pair_rule == "both" ? PairRule::both : PairRule::either;
    if (flags.sample.empty()) {
        flags.sample = options.reads == "-" ? "stdin" : std::filesystem::path(options.reads).filename();
    }
    const Reporter reporter =
        console.begin({flags.store, options.search.index, options.reads, options.mates, options.matched.reads,
                       options.matched.mates, options.unmatched.reads, options.unmatched.mates});
    const FilterSummary summary = filter(Store(flags.store), options, reporter);
    console.finish(filter_line(summary), filter_json(summary, flags.sample));
}

}  // namespace

void add_filter(CLI::App& app, Console& console) {
    const auto flags = std::make_shared<FilterFlags>();
    FilterOptions& options = flags->options;
    CLI::App& command = console.add_command(
        app, "filter", "Part the reads that occur in a store from those that do not",
        "edscan filter host.edx r1.fq.gz r2.fq.gz --unmatched clean1.fq.gz --unmatched-mates clean2.fq.gz");
    const auto add = [&](const char* name, std::string& target, const char* type, const char* description) {
        return command.add_option(name, target, description)
            ->type_name(type)
            ->check([](const std::string& value) { return value.empty() ? "the name is empty" : ""; });
    };
    add("TEXT.edx", flags->store, "", "The store")->required();
    add("READS", options.reads, "", "FASTQ, FASTA or unaligned BAM")->required();
    add("MATES", options.mates, "", "The second read of each pair, in the same order");
    add("--matched", options.matched.reads, "OUT", "Where the reads that occur go; BGZF if it ends in .gz");
    add("--unmatched", options.unmatched.reads, "OUT", "Where the others go");
    add("--matched-mates", options.matched.mates, "OUT",
        "For second reads; without it, pairs are interleaved");
    add("--unmatched-mates", options.unmatched.mates, "OUT", "Likewise");
    one_of(add("--pair", flags->pair_rule, "", "A pair is matched if either mate occurs, or only if both do"),
           {"either", "both"})
        ->capture_default_str();
    command.add_flag_callback(
        "--interleaved", [&options] { options.layout = ReadLayout::interleaved; },
        "READS holds pairs (default: if its first two reads are marked as mates)");
    command
        .add_flag_callback(
            "--single", [&options] { options.layout = ReadLayout::single; }, "Judge each read of READS alone")
        ->excludes("--interleaved");
    add_search_flags(command, options.search);
    CLI::Option* max_errors = command.get_option("-k")->default_str("");
    command.get_option("--error-rate")->default_str(fmt::format("{}", options.search.error_rate.value_or(0)));
    add("--sample", flags->sample, "NAME", "The sample in the summary (default: the name of READS)")
        ->group("Reporting");
    command.callback([flags, max_errors, &console] {
        if (!max_errors->empty()) flags->options.search.error_rate.reset();
        run_filter(*flags, console);
    });
}

}  // namespace edscan::cli
