#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "store/layout.hpp"

namespace edscan::search {

inline constexpr unsigned kMostPlaneErrors = 3;

/// Compares pieces with every place of the tape at once, one bit a place.
///
///     tape            G A T T A C A        a piece matches where all its slots have a bit
///     slot (T, 0)     . . 1 1 . . .
///     slot (A, 1)     1 . . 1 . 1 .
///     piece TA        . . . 1 . . .
///
/// SNPs and IUPAC codes cost nothing, as they only set more bits. All pieces share the slots.
struct PlaneProgram {
    /// Where one of `bases` can stand `shift` places further on.
    struct Slot {
        text::BaseSet bases;
        std::uint8_t shift;
    };

    struct Probe {
        std::uint32_t first_operand;
        std::uint8_t length;
        std::uint8_t errors;
    };

    bool hamming = false;
    std::vector<Slot> slots;
    std::vector<Probe> probes;
    /// For each letter of each probe, its slot on each diagonal, lowest first.
    std::vector<std::uint8_t> operands;
};

struct PlaneMatch {
    std::uint32_t probe;
    std::uint32_t word;
    std::uint64_t starts;
};

/// Appends where probes match, starting in any of `words` but the last.
void run_program(const PlaneProgram& program, std::span<const store::BasePlanes> words,
                 std::vector<PlaneMatch>& matches);

}  // namespace edscan::search
