#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "builder/pile.hpp"
#include "store/genotype_encoder.hpp"

namespace edscan::builder {

/// Gives each sample, at each place, the ploidy of its nearest call; of two as near, the higher.
/// A sample that no mark names has its `fallback`.
[[nodiscard]] store::PloidyTable nearest_ploidy(std::span<PloidyMark> marks,
                                                std::span<const std::uint32_t> fallback);

/// The number of haplotypes along a contig.
class HaplotypeCount {
public:
    explicit HaplotypeCount(const store::PloidyTable& ploidy);

    [[nodiscard]] std::int64_t at(text::Interval interval) const;

private:
    struct Step {
        std::uint32_t from = 0;
        std::int64_t haplotypes = 0;
    };
    std::vector<Step> steps_;
};

}  // namespace edscan::builder
