#include "edscan/edsm.hpp"

#include <fmt/format.h>

#include <memory>

#include "cli/command.hpp"
#include "cli/empty_flag.hpp"
#include "edscan/error.hpp"

namespace edscan::cli {

void add_edsm(CLI::App& app, Console& console) {
    const auto job = std::make_shared<EdsmJob>();
    CLI::App& command =
        console.add_command(app, "edsm", "Report the segments of an ED text in which patterns end",
                            "edscan edsm text.eds patterns.fa -k 1 --algorithm grid");
    command.add_option("TEXT", job->text, "A store, or brace format such as GAAT{A,C,}ATT")
        ->type_name("")
        ->required();
    command
        .add_option("PATTERNS", job->pattern_files, "FASTA, FASTQ or one pattern a line; letters are literal")
        ->type_name("");
    command.add_option("-p,--pattern", job->sequences, "A pattern; may be repeated")
        ->type_name("SEQUENCE")
        ->allow_extra_args(false);
    add_distance_flags(command, job->options.max_errors, job->options.distance);
    add_algorithm_flag(command, job->options.algorithm);
    add_empty_flag(command, job->empty_letter, "Read a string of just this letter as the empty string");
    command.add_option("--region", job->region, "Of a store, only CONTIG[:FROM[-TO]], 1-based")
        ->type_name("REGION");
    command.add_option("-o,--output", job->output, "Where to write (default: standard output)")
        ->type_name("FILE");
    command.callback([job, &console] {
        if (job->pattern_files.empty() && job->sequences.empty()) {
            throw UsageError("give a file of patterns or -p SEQUENCE; see edscan edsm --help");
        }
        std::vector<std::string> files = job->pattern_files;
        files.insert(files.end(), {job->text, job->output});
        const EdsmSummary summary = run_edsm(*job, console.begin(files));
        console.finish(fmt::format("segments {}, patterns {}, found {}, lines {}", summary.segments,
                                   summary.patterns, summary.patterns_found, summary.lines),
                       {{"segments", summary.segments},
                        {"patterns", summary.patterns},
                        {"patterns_found", summary.patterns_found},
                        {"lines", summary.lines}});
    });
}

}  // namespace edscan::cli
