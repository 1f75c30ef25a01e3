#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "store/layout.hpp"
#include "text/alphabet.hpp"

namespace edscan::store {

inline text::BaseSet bases_at(const BasePlanes& planes, unsigned bit) {
    unsigned set = 0;
    for (unsigned base = 0; base < 4; ++base) set |= static_cast<unsigned>(planes[base] >> bit & 1) << base;
    return static_cast<text::BaseSet>(set);
}

/// The base itself, without its SNVs; empty for N.
inline text::BaseSet own_base(const BasePlanes& planes, const TapeWord& word, unsigned bit) {
    const auto code = static_cast<unsigned>((word.high >> bit & 1) * 2 + (word.low >> bit & 1));
    return static_cast<text::BaseSet>((planes[code] >> bit & 1) << code);
}

/// The 64 bits from bit `offset` of `low` on, continued in `high`.
inline std::uint64_t funnel(std::uint64_t low, std::uint64_t high, unsigned offset) {
    __extension__ using Wide = unsigned __int128;
    return static_cast<std::uint64_t>((Wide{high} << 64 | low) >> (offset & 63));
}

/// The lowest `count` bits, for a count of up to 64.
inline std::uint64_t low_bits(std::uint64_t count) {
    return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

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
