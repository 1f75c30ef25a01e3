#pragma once

#include <cstdint>
#include <vector>

#include "builder/pile.hpp"
#include "builder/reference.hpp"
#include "builder/sample_set.hpp"
#include "builder/skips.hpp"
#include "edscan/build.hpp"
#include "store/writer.hpp"

// A build has two stages. An import reads every input once into a Job, and write_contigs() then takes one
// contig at a time out of it, so that memory holds no more than the largest.
namespace edscan::builder {

struct Job {
    Job(const BuildOptions& given, const Reporter& listener)
        : options(given), reporter(listener), reference(given), samples(given), pile(given.output) {}

    const BuildOptions& options;
    const Reporter& reporter;
    Reference reference;
    SampleSet samples;
    Pile pile;
    /// For each sample, its ploidy on a contig where it has no call. Empty if no genotypes were read.
    std::vector<std::uint32_t> fallback_ploidy;
    std::uint64_t records = 0;
    SkipCounts skipped;

    [[nodiscard]] bool stores_genotypes() const { return options.genotypes && !fallback_ploidy.empty(); }
};

void import_variants(Job& job);
void import_alignment(Job& job);
void write_contigs(Job& job, store::Writer& writer);

/// Whether `allele` changes a base of `region`, or inserts in it or at its edge.
inline bool reaches(const text::Allele& allele, text::Interval region) {
    if (allele.start == allele.end) return region.start <= allele.start && allele.start <= region.end;
    return region.touches({allele.start, allele.end});
}

}  // namespace edscan::builder
