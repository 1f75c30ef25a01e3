#include "edscan/build.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "builder/job.hpp"
#include "edscan/error.hpp"
#include "io/output_file.hpp"

namespace edscan {
namespace {

std::vector<std::string> inputs_of(const BuildOptions& options) {
    std::vector<std::string> inputs{options.alignment.empty() ? options.reference : options.alignment};
    inputs.insert(inputs.end(), options.variants.begin(), options.variants.end());
    return inputs;
}

void check_options(const BuildOptions& options) {
    const auto require = [](bool condition, const char* message) {
        if (!condition) throw UsageError(message);
    };
    const bool aligned = !options.alignment.empty();
    require(options.reference.empty() == aligned, "give either a reference (-r) or an alignment (--msa)");
    require(!aligned || options.variants.empty(), "variants (-v) need a reference (-r), not an alignment");
    require(aligned || options.alignment_reference.empty(), "--msa-reference needs an alignment (--msa)");
    require(!options.output.empty(), "an output (-o) is needed");
    require(options.min_frequency >= 0 && options.min_frequency <= 1, "--min-af must be from 0 to 1");
    const std::vector<std::string> inputs = inputs_of(options);
    require(std::ranges::count(inputs, "-") <= 1, "only one input can be standard input");
    io::refuse_overwriting(inputs, {&options.output, 1});
}

std::map<std::string, std::string> changed_options(const BuildOptions& options) {
    std::map<std::string, std::string> changed;
    const auto record = [&](bool differs, const char* flag, const auto& value) {
        if (differs) changed[flag] = fmt::format("{}", value);
    };
    record(!options.alignment.empty(), "msa", true);
    record(!options.alignment_reference.empty(), "msa-reference", options.alignment_reference);
    record(!options.region.empty(), "region", options.region);
    record(!options.samples.empty(), "samples", fmt::format("{}", fmt::join(options.samples, ",")));
    record(!options.excluded_samples.empty(), "exclude-samples",
           fmt::format("{}", fmt::join(options.excluded_samples, ",")));
    record(options.min_frequency > 0, "min-af", options.min_frequency);
    record(options.pass_only, "pass-only", true);
    record(!options.genotypes, "no-genotypes", true);
    record(options.on_ref_mismatch == OnMismatch::skip, "on-ref-mismatch", "skip");
    return changed;
}

}  // namespace

StoreInfo build(const BuildOptions& options, const Reporter& reporter) {
    check_options(options);
    store::Writer writer(options.output);  // first, so that a bad output is told before the long work
    builder::Job job(options, reporter);
    if (options.alignment.empty()) {
        builder::read_reference(options.reference, job.reference, reporter);
        builder::import_variants(job);
    } else {
        builder::import_alignment(job);
    }
    builder::write_contigs(job, writer);
    StoreInfo info = writer.commit(job.stores_genotypes() ? job.samples.names() : std::vector<std::string>{},
                                   {std::string(version()), inputs_of(options), changed_options(options),
                                    job.records, job.skipped.by_reason()});
    if (!options.variants.empty() && info.alleles.total() == 0) {
        reporter.warning(fmt::format("the variants give no allele{}, so the store holds the reference alone",
                                     options.region.empty() ? "" : " in the region"));
    }
    return info;
}

}  // namespace edscan
