#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "store/planes.hpp"

namespace edscan::store {

/// A contig's arrays, ready to be written.
struct Tape {
    TapePosition length = 0;
    std::vector<BasePlanes> planes;
    std::vector<TapeWord> words;
    std::vector<AlleleRecord> alleles;
    std::vector<Detour> detours;
    std::vector<std::uint32_t> rejoins;
    std::vector<LongAllele> long_alleles;
};

[[nodiscard]] Tape lay_tape(std::string_view reference, std::span<const text::Allele> alleles);

}  // namespace edscan::store
