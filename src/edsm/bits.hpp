#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "edsm/word.hpp"

// Sets of small numbers as bit vectors. In a set of active prefixes, bit j stands for the prefix of j
// letters, from 0 to m.
namespace edscan::edsm {

using Bits = std::span<std::uint64_t>;
using ConstBits = std::span<const std::uint64_t>;
using BitVector = std::vector<std::uint64_t>;

/// The words of a set that can hold 0 to `largest`.
constexpr std::size_t words_up_to(std::size_t largest) { return largest / 64 + 1; }

inline bool has(ConstBits set, std::size_t member) { return (set[member / 64] >> member % 64 & 1) != 0; }
inline void add(Bits set, std::size_t member) { set[member / 64] |= std::uint64_t{1} << member % 64; }
inline void drop(Bits set, std::size_t member) { set[member / 64] &= ~(std::uint64_t{1} << member % 64); }

inline void unite(Bits set, ConstBits more) {
    for (std::size_t i = 0; i < more.size(); ++i) set[i] |= more[i];
}

/// Adds `shift` plus each member of `more`. Every sum must fit in `set`.
inline void unite_shifted(Bits set, ConstBits more, std::size_t shift) {
    for (std::size_t i = 0; i < more.size(); ++i) {
        if (more[i] == 0) continue;
        set[i + shift / 64] |= more[i] << shift % 64;
        if (const std::uint64_t carry = more[i] >> 1 >> (63 - shift % 64)) set[i + shift / 64 + 1] |= carry;
    }
}

/// Replaces `out` with the members from `least` on, in ascending order.
inline void list_members(ConstBits set, std::vector<Index>& out, Index least = 0) {
    out.clear();
    for (std::size_t i = 0; i < set.size(); ++i) {
        for (std::uint64_t rest = set[i]; rest != 0; rest &= rest - 1) {
            const auto member = static_cast<Index>(64 * i + std::countr_zero(rest));
            if (member >= least) out.push_back(member);
        }
    }
}

}  // namespace edscan::edsm
