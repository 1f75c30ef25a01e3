#pragma once

#include <cstdint>

namespace edscan::text {

/// Calls of one sample in one phase group keep their copies apart; between groups the phase is unknown.
/// 0 holds the phased calls without PS. Each PS value has a group, and so has each unphased record.
using PhaseGroup = std::uint64_t;

/// One copy of one sample that is called with an allele.
struct CalledCopy {
    std::uint32_t sample = 0;
    std::uint32_t copy = 0;
    PhaseGroup phase_group = 0;

    bool operator==(const CalledCopy&) const = default;
};

}  // namespace edscan::text
