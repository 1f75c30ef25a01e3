#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "edscan/error.hpp"
#include "edscan/search.hpp"

namespace edscan::cli {
namespace {

struct MatchArguments {
    std::string store;
    MatchOptions options;
};

void run_match(const MatchArguments& arguments, Console& console) {
    const MatchOptions& options = arguments.options;
    if (options.pattern_files.empty() && options.sequences.empty()) {
        throw UsageError("no patterns; name a file, '-' for standard input, or give -p SEQUENCE");
    }
    std::vector<std::string> files = options.pattern_files;
    files.insert(files.end(), {arguments.store, options.search.index, options.output});
    const SearchSummary summary = match(Store(arguments.store), options, console.begin(files));
    console.finish(fmt::format("{} hits for {} of {} patterns", summary.hits, summary.patterns_with_hits,
                               summary.patterns),
                   {{"patterns", summary.patterns},
                    {"patterns_with_hits", summary.patterns_with_hits},
                    {"patterns_skipped", summary.patterns_skipped},
                    {"patterns_cut", summary.patterns_cut},
                    {"hits", summary.hits}});
}

}  // namespace

void add_match(CLI::App& app, Console& console) {
    const auto arguments = std::make_shared<MatchArguments>();
    MatchOptions& options = arguments->options;
    CLI::App& command =
        console.add_command(app, "match", "Report every approximate occurrence of patterns, as BED",
                            "edscan match text.edx primers.fq -k 2 --header -o hits.bed");
    add_store_operand(command, arguments->store);
    command
        .add_option("patterns", options.pattern_files,
                    "FASTQ, FASTA, unaligned BAM, a list or a table; - for standard input")
        ->type_name("FILE");
    command.add_option("-p,--pattern", options.sequences, "A pattern; may be repeated")
        ->allow_extra_args(false)
        ->type_name("SEQUENCE");
    add_search_flags(command, options.search);
    add_algorithm_flag(command, options.search.algorithm);
    command.add_flag("--best", options.search.best_only, "Only each pattern's hits of lowest distance");
    command.add_option("--max-hits", options.search.max_hits, "Only each pattern's N best hits")
        ->check(CLI::Range(1, std::numeric_limits<int>::max()).description(""))
        ->type_name("N");
    command.add_flag("--bed6", options.bed6, "Only the first six columns");
    command.add_flag("--header", options.header, "Begin with a line that names the columns");
    command.add_option("-o,--output", options.output, "Where to write; BGZF if it ends in .gz")
        ->type_name("FILE");
    command.callback([arguments, &console] { run_match(*arguments, console); });
}

}  // namespace edscan::cli
