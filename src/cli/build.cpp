#include "edscan/build.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "cli/command.hpp"
#include "cli/store_info.hpp"
#include "edscan/error.hpp"
#include "io/line_reader.hpp"
#include "io/output_file.hpp"
#include "io/vcf_text.hpp"

namespace edscan::cli {
namespace {

struct BuildFlags {
    BuildOptions options;
    std::string samples;
    std::string samples_file;
    std::string on_ref_mismatch = "error";
};

/// As in bcftools, a leading ^ turns a choice of samples into the ones to leave out.
std::vector<std::string>& sample_list(std::string& given, BuildOptions& options) {
    if (!given.starts_with('^')) return options.samples;
    given.erase(0, 1);
    return options.excluded_samples;
}

void choose_samples(BuildFlags& flags) {
    if (!flags.samples.empty()) {
        std::vector<std::string>& names = sample_list(flags.samples, flags.options);
        for (std::string_view rest = flags.samples; !rest.empty();) {
            const std::string_view field = rest.substr(0, rest.find(','));
            if (const auto name = io::without_outer_spaces(field); !name.empty()) names.emplace_back(name);
            rest.remove_prefix(std::min(rest.size(), field.size() + 1));
        }
        if (names.empty()) throw UsageError("--samples names no sample");
    }
    if (!flags.samples_file.empty()) {
        std::vector<std::string>& names = sample_list(flags.samples_file, flags.options);
        const BuildOptions& options = flags.options;
        if (flags.samples_file == "-" && (options.reference == "-" || options.alignment == "-" ||
                                          std::ranges::count(options.variants, "-") != 0)) {
            throw UsageError("only one input can be standard input");
        }
        io::LineReader lines{io::InputStream(flags.samples_file)};
        while (const auto line = lines.next()) {
            const std::string_view name = io::bare_field(line->substr(0, line->find('\t')));
            if (!name.empty() && !name.starts_with('#')) names.emplace_back(name);
        }
        if (names.empty()) throw InputError(lines.name() + ": names no sample");
    }
}

std::string build_summary(const std::string& output, const StoreInfo& info) {
    std::string line =
        fmt::format("wrote {}: contigs {}, bases {}, alleles {}, samples {}", output, info.contigs.size(),
                    info.bases, info.alleles.total(), info.samples.size());
    std::string_view separator = "; skipped ";
    for (const auto& [reason, count] : info.provenance.skipped) {
        line += fmt::format("{}{}: {}", std::exchange(separator, "; "), reason, count);
    }
    return line;
}

void run_build(BuildFlags flags, Console& console) {
    BuildOptions& options = flags.options;
    options.on_ref_mismatch = flags.on_ref_mismatch == "skip" ? OnMismatch::skip : OnMismatch::error;
    choose_samples(flags);
    io::refuse_overwriting({&flags.samples_file, 1}, {&options.output, 1});
    std::vector<std::string> files = options.variants;
    files.insert(files.end(), {options.reference, options.alignment, flags.samples_file, options.output});
    const StoreInfo info = build(options, console.begin(files));
    console.finish(build_summary(options.output, info),
                   console.writes_summary() ? store_json(info) : nullptr);
}

}  // namespace

void add_build(CLI::App& app, Console& console) {
    const auto flags = std::make_shared<BuildFlags>();
    BuildOptions& options = flags->options;
    CLI::App& command = console.add_command(app, "build", "Turn a reference and its variants into a store",
                                            "edscan build -r ref.fa -v variants.vcf.gz -o text.edx");
    const auto add = [&](const char* names, auto& target, const char* type, const char* description) {
        // An unset shell variable must not pass for a flag that was left out.
        const auto filled = [](const std::string& value) {
            return value.empty() ? "the value is empty" : "";
        };
        return command.add_option(names, target, description)->type_name(type)->check(filled);
    };
    add("-r,--reference", options.reference, "FASTA", "The reference");
    add("-v,--variants", options.variants, "VCF",
        "VCF or BCF files, in any order; samples are united by name");
    add("--msa", options.alignment, "FASTA", "An alignment instead; each row is a haploid sample");
    add("--msa-reference", options.alignment_reference, "NAME",
        "The row that is the reference (default: the first)");
    add("-o,--output", options.output, "TEXT.edx", "The store to write")->required();
    add("--region", options.region, "REGION", "Only CONTIG[:FROM[-TO]], 1-based; coordinates are kept");
    add("-s,--samples", flags->samples, "[^]A,B", "Only these samples, or with ^ all but these");
    add("-S,--samples-file", flags->samples_file, "[^]FILE",
        "The same, from a file with a name on each line");
    add("--min-af", options.min_frequency, "F", "Leave out alleles rarer than this");
    command.add_flag("--pass-only", options.pass_only,
                     "Leave out records whose FILTER is neither PASS nor .");
    command.add_flag_callback(
        "--no-genotypes", [&options] { options.genotypes = false; },
        "Store only the frequency of each allele");
    one_of(add("--on-ref-mismatch", flags->on_ref_mismatch, "",
               "What to do with a record that contradicts the reference"),
           {"error", "skip"})
        ->capture_default_str();
    add_threads_flag(command, options.threads);
    command.callback([flags, &console] { run_build(*flags, console); });
}

}  // namespace edscan::cli
