#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "screen/binding.hpp"
#include "search/call_cache.hpp"

namespace edscan::screen {

/// Judges the haplotype that holds a conflict-free set of alleles.
using Grader = std::function<Verdict(const AlleleSet& held)>;

/// Bounds on the share of haplotypes that are not lost.
struct HeldShare {
    double min = 0;
    double max = 0;
};

/// How many haplotypes hold each set of alleles.
using HaplotypeCounts = std::map<AlleleSet, std::uint64_t>;

/// What a grader makes of a cohort. Where a sample's phase is unknown, it is counted in the phasing that
/// loses most copies, and of those in one with fewest exact copies.
struct Census {
    std::uint64_t exact = 0;
    std::uint64_t tolerated = 0;
    std::uint64_t lost = 0;
    HaplotypeCounts haplotypes;
    std::uint64_t least_held = 0;
    std::uint64_t most_held = 0;
    /// Samples with too many phasings to try. They add nothing to least_held and all copies to most_held.
    std::uint64_t unresolved = 0;
    std::vector<std::uint32_t> lost_of_genotype;

    [[nodiscard]] std::uint64_t total() const { return exact + tolerated + lost; }
    [[nodiscard]] HeldShare share() const;
};

struct Dropouts {
    std::vector<std::uint32_t> some_copies;  ///< indices of samples
    std::vector<std::uint32_t> all_copies;
};

/// The samples of a store, grouped by how they are called for a few alleles.
class Population {
public:
    /// Ploidy is that at `span`.
    Population(search::CallCache& cache, const store::Contig& contig, text::Interval span, AlleleSet alleles);

    [[nodiscard]] Census census(const Grader& grade) const;
    [[nodiscard]] Dropouts dropouts(const Census& census) const;
    /// With every call in the order in which the VCF wrote it.
    [[nodiscard]] HaplotypeCounts as_written() const;

private:
    struct Genotype {
        std::uint32_t ploidy = 0;
        std::vector<text::SampleCall> calls;
        std::uint64_t samples = 0;
    };

    const store::Contig& contig_;
    AlleleSet alleles_;
    std::vector<Genotype> genotypes_;
    std::vector<std::uint32_t> genotype_of_sample_;
};

/// What the alleles' frequencies alone prove, however the alleles are linked.
[[nodiscard]] HeldShare share_from_frequencies(const store::Contig& contig, AlleleSet alleles,
                                               const Grader& grade);

}  // namespace edscan::screen
