#include "edscan/primers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>

#include "cli/command.hpp"
#include "edscan/error.hpp"
#include "io/encoding.hpp"

namespace edscan::cli {
namespace {

struct PrimersFlags {
    std::string text;
    PrimerOptions options;
    double fail_below = 0;
};

/// Frequencies are stored in single precision, and 1 - 0.01 must pass a gate of 0.99.
constexpr double kGateSlack = 1e-7;

void run_primers(const PrimersFlags& flags, Console& console) {
    if (!(flags.fail_below >= 0 && flags.fail_below <= 1))
        throw UsageError("--fail-below takes a fraction from 0 to 1, such as 0.99");
    std::vector<std::string> files = primer_outputs(flags.options.prefix);
    files.insert(files.end(), {flags.text, flags.options.primers});
    const Reporter reporter = console.begin(files);
    const PrimerSummary summary = check_primers(Store(flags.text), flags.options, reporter);

    std::vector<AssayShare> assays = summary.amplicons;
    assays.insert(assays.end(), summary.unpaired.begin(), summary.unpaired.end());
    const auto worst = std::ranges::min_element(assays, {}, &AssayShare::held_min);
    const auto failed = std::ranges::count_if(
        assays, [&](const AssayShare& assay) { return assay.held_min < flags.fail_below - kGateSlack; });
    const std::string worst_text =
        assays.empty() ? ""
                       : fmt::format("; the worst, {}, holds on {}{:.6g}", io::excerpt_of(worst->name),
                                     worst->held_min < worst->held_max ? "at least " : "", worst->held_min);
    console.finish(
        fmt::format(
            "wrote {}.html and its tables: primers {}, placed {}, amplicons {}, off-target products {}{}",
            flags.options.prefix, summary.primers, summary.primers_placed, summary.amplicons.size(),
            summary.off_targets, failed > 0 ? "" : worst_text),
        {{"primers", summary.primers},
         {"primers_placed", summary.primers_placed},
         {"amplicons", summary.amplicons.size()},
         {"unpaired", summary.unpaired.size()},
         {"off_targets", summary.off_targets},
         {"lowest_held", assays.empty() ? nlohmann::ordered_json() : nlohmann::ordered_json(worst->held_min)},
         {"below_gate", failed}});
    if (failed > 0) {
        console.print("error: ", fmt::format("{} of {} amplicons and lone oligos are below --fail-below {}{}",
                                             failed, assays.size(), flags.fail_below, worst_text));
        console.status = kGateFailed;
    }
}

}  // namespace

void add_primers(CLI::App& app, Console& console) {
    const auto flags = std::make_shared<PrimersFlags>();
    PrimerOptions& options = flags->options;
    CLI::App& command =
        console.add_command(app, "primers", "Find in whom each amplicon fails, and what else it amplifies",
                            "edscan primers text.edx primers.bed -o panel --fail-below 0.99");
    command.add_option("TEXT.edx", flags->text, "The store")->type_name("")->required();
    command.add_option("PRIMERS", options.primers, "FASTA, FASTQ, a table or a primer BED")
        ->type_name("")
        ->required();
    command
        .add_option("-o,--output", options.prefix,
                    "Write PREFIX.html, .primers.tsv, .amplicons.tsv, .offtargets.bed and _mqc.json")
        ->type_name("PREFIX")
        ->required();
    const auto add_count = [&](const char* names, unsigned& target, int most, const char* description) {
        command.add_option(names, target, description)
            ->check(CLI::Range(0, most).description(""))
            ->type_name("N")
            ->capture_default_str();
    };
    add_count("-k,--max-errors", options.max_errors, kMaxErrors,
              "Errors that a primer tolerates, at most 31");
    add_count("--three-prime", options.three_prime, 1000, "Bases at the 3' end that must match");
    add_count("--max-product", options.max_product, kMaxContigLength, "The longest off-target product");
    command
        .add_option("--fail-below", flags->fail_below,
                    "Exit with 3 if an amplicon or lone oligo may hold on a smaller share of haplotypes")
        ->type_name("FRACTION");
    add_threads_flag(command, options.threads);
    command.callback([flags, &console] { run_primers(*flags, console); });
}

}  // namespace edscan::cli
