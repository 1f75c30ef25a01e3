#pragma once

#include <cstdint>

#include "store/planes.hpp"

namespace edscan::search {

inline constexpr unsigned kLongestSeed = 31;

/// The text's seeds are the `length` bases, along every path, from about every `step`-th base on. So any
/// window() letters that match exactly hold a seed at one of their first `step` letters.
struct SeedShape {
    unsigned length = 0;
    unsigned step = 1;

    [[nodiscard]] unsigned window() const { return length + step - 1; }
    bool operator==(const SeedShape&) const = default;
};

/// A seed's bases: the high bit of each in the lower half, the low bit in the upper, the first base lowest.
using SeedKey = std::uint64_t;

/// `mask` has a bit for each base of the seed.
inline SeedKey seed_key(std::uint64_t high, std::uint64_t low, std::uint64_t mask) {
    return (high & mask) | (low & mask) << 32;
}

inline SeedKey with_base(SeedKey key, unsigned place, std::uint64_t base) {
    return key | (base >> 1 | (base & 1) << 32) << place;
}

inline unsigned base_of(SeedKey key, unsigned place) {
    return static_cast<unsigned>((key >> place & 1) << 1 | (key >> (32 + place) & 1));
}

inline SeedKey reverse_complement(SeedKey key, unsigned length) {
    const std::uint64_t mirrored = ~store::reverse_bits(key);
    return seed_key(mirrored >> (64 - length), mirrored >> (32 - length), store::low_bits(length));
}

/// Part of the index's file format.
inline std::uint64_t hash_of(SeedKey key) {
    __extension__ using Wide = unsigned __int128;
    const Wide product = Wide{key} * 0x9e3779b97f4a7c15;
    return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

}  // namespace edscan::search
