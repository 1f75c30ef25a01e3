#pragma once

#include <cstdint>

#include "store/layout.hpp"
#include "text/alphabet.hpp"

// Bit work on planes: bit i of a word is position i.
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

inline BasePlanes funnel(const BasePlanes& low, const BasePlanes& high, unsigned offset) {
    return {funnel(low[0], high[0], offset), funnel(low[1], high[1], offset), funnel(low[2], high[2], offset),
            funnel(low[3], high[3], offset)};
}

inline void add_bases(BasePlanes& planes, unsigned bit, unsigned bases) {
    for (unsigned base = 0; base < 4; ++base) planes[base] |= std::uint64_t{bases >> base & 1} << bit;
}

inline std::uint64_t any_base(const BasePlanes& planes) {
    return planes[0] | planes[1] | planes[2] | planes[3];
}

inline std::uint64_t reverse_bits(std::uint64_t bits) {
    bits = __builtin_bswap64(bits);
    bits = (bits >> 4 & 0x0f0f0f0f0f0f0f0f) | (bits & 0x0f0f0f0f0f0f0f0f) << 4;
    bits = (bits >> 2 & 0x3333333333333333) | (bits & 0x3333333333333333) << 2;
    return (bits >> 1 & 0x5555555555555555) | (bits & 0x5555555555555555) << 1;
}

}  // namespace edscan::store
