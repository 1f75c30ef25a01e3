#pragma once

#include <cstdint>
#include <span>

#include "text/haplotype.hpp"

namespace edscan::text {

/// `either` is for an allele that matters only because it can overrule another.
enum class Want : std::uint8_t { held, lacked, either };

/// What a carrier must do about one allele.
struct Demand {
    Replacement allele;
    Want want = Want::either;
};

/// The most of a sample's `ploidy` copies that meet all `demands` in any one phasing. Demands are in the
/// order of `precedes`. `calls` are in the order of the demands and can all exist, and an allele's share one
/// phase group. They are left shuffled.
[[nodiscard]] std::uint32_t most_carriers(std::span<const Demand> demands, std::span<SampleCall> calls,
                                          std::uint32_t ploidy);

}  // namespace edscan::text
