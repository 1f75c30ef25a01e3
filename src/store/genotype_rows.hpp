#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "store/genotype_bits.hpp"
#include "text/allele.hpp"
#include "text/calls.hpp"

// What the writer and the reader of genotypes agree on. docs/format-genotypes.md explains it.
//
// An allele's row lists its called copies as slots (sample * width + copy), then their phase groups.
namespace edscan::store {

inline constexpr std::uint32_t kMaxPloidy = 0xffff;
inline constexpr std::size_t kRowsPerBlock = 64;
/// A row may be stored as its difference from an earlier one; no row needs more than this many decoded.
inline constexpr unsigned kLongestChain = 4;

/// Consecutive samples with the same ploidy steps. Both fields are ends; a run starts where the last ends.
struct SampleRun {
    std::uint32_t samples_end = 0;
    std::uint32_t steps_end = 0;
};

/// A sample's ploidy from a place on, up to its next step. The first is from 0.
struct PloidyStep {
    std::uint32_t from = 0;  ///< as doubled_centre() gives it
    std::uint32_t ploidy = 0;

    bool operator==(const PloidyStep&) const = default;
};

/// The sum of the first and the last position, so that a centre between two bases is a whole number.
inline std::uint32_t doubled_centre(text::Interval interval) {
    return interval.end == 0 ? 0 : interval.start + interval.end - 1;
}

/// The two lowest bits of a phase group. Calls that say more about phase come first.
enum class PhaseKind : std::uint8_t { phased, phase_set, unphased_record, unphased_allele };

inline PhaseKind phase_kind(text::PhaseGroup group) { return static_cast<PhaseKind>(group % 4); }
/// Only the low 60 bits of `number` count.
inline text::PhaseGroup phase_group(PhaseKind kind, std::uint64_t number = 0) {
    return low_bits(number, 60) * 4 + static_cast<unsigned>(kind);
}

/// The least width that holds `calls` and leaves a slot free in each sample whose phase group is not 0.
[[nodiscard]] std::uint32_t row_width(std::span<const text::CalledCopy> calls);

/// The Rice parameter for the gaps between `count` of `universe` slots.
inline unsigned gap_shift(std::uint64_t count, std::uint64_t universe) {
    return count == 0 ? 0 : bits_needed((universe - count) / count / 2);
}

/// `slots` ascend and lie below `universe`.
void write_slots(BitWriter& out, std::span<const std::uint64_t> slots, std::uint64_t universe);

template <class Visit>
void read_slots(BitReader& in, std::uint64_t universe, Visit visit) {
    const std::uint64_t count = in.gamma();
    require_well_formed(count <= universe);
    const unsigned shift = gap_shift(count, universe);
    for (std::uint64_t i = 0, next = 0; i < count; ++i, ++next) {
        const std::uint64_t gap = in.rice(shift);
        require_well_formed(gap < universe - next);
        next += gap;
        visit(next);
    }
}

inline text::CalledCopy copy_in_slot(std::uint64_t slot, std::uint32_t width) {
    // Spares diploid data a division for each call.
    const std::uint64_t sample = width == 2 ? slot / 2 : slot / width;
    return {static_cast<std::uint32_t>(sample), static_cast<std::uint32_t>(slot - sample * width), 0};
}

/// `calls` ascend by sample and copy, and those of one sample share a phase group.
void write_phase_groups(BitWriter& out, std::span<const text::CalledCopy> calls, std::uint32_t width);
/// Fills in the groups of `calls`, which are 0 so far.
void read_phase_groups(BitReader& in, std::span<text::CalledCopy> calls, std::uint32_t width);

}  // namespace edscan::store
