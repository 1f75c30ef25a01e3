#include "edsm/bit_parallel.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace edscan::edsm {
namespace {

/// One word of a shift by one bit, from the lowest word up.
std::uint64_t shift_up(std::uint64_t word, std::uint64_t& carry) {
    return word << 1 | std::exchange(carry, word >> 63);
}

}  // namespace

BitParallel::BitParallel(std::string_view pattern, Letters letters, unsigned k, Distance distance)
    : m_(pattern.size()),
      words_(words_up_to(m_)),
      k_(k),
      distance_(distance),
      masks_(words_, letters),
      current_((k + 1) * words_),
      united_(current_.size()),
      overwritten_(words_) {
    for (std::size_t i = 0; i < m_; ++i) masks_.place(pattern[i], i + 1);
}

bool BitParallel::cross(Bits state, Strings strings) {
    return cross_within(std::numeric_limits<std::uint64_t>::max(), state, strings) == true;
}

std::optional<bool> BitParallel::cross_within(std::uint64_t budget, Bits state, Strings strings) {
    const std::size_t live_before = live_words(state, words_);
    std::ranges::fill(united_, 0);
    bool found = false;
    std::uint64_t spent = 0;
    for (const std::string_view string : strings) {
        std::size_t live = live_before;
        for (std::size_t set = 0; set < state.size(); set += words_)
            std::copy_n(&state[set], live, &current_[set]);
        for (const char letter : string) {
            spent += live;
            if (spent > budget) break;
            read_letter(masks_.row(letter), live);
            found |= has(current_, 64 * (k_ * words_) + m_);
            live = live_words(current_, live);
        }
        for (std::size_t set = 0; set < state.size(); set += words_) {
            for (std::size_t i = set; i < set + live; ++i) united_[i] |= std::exchange(current_[i], 0);
        }
        if (spent > budget) return std::nullopt;
    }
    for (std::size_t last = words_ - 1; last < united_.size(); last += words_) {
        united_[last] &= (std::uint64_t{2} << m_ % 64) - 1;
    }
    std::ranges::copy(united_, state.begin());
    return found;
}

// The set with k errors holds all the others, and a letter lengthens its longest member by at most one.
std::size_t BitParallel::live_words(ConstBits state, std::size_t live) const {
    const ConstBits widest = state.last(words_);
    while (live > 1 && widest[live - 1] == 0) --live;
    return std::min(words_, live + (widest[live - 1] >> 63));
}

void BitParallel::read_letter(const std::uint64_t* matches, std::size_t live) {
    const std::uint64_t gaps = distance_ == Distance::edit ? ~std::uint64_t{0} : 0;
    const std::size_t words = words_;
    std::uint64_t* set = current_.data();
    std::uint64_t* fewer_before = overwritten_.data();
    for (std::uint64_t i = 0, carry = 0; i < live; ++i) {
        fewer_before[i] = set[i];
        set[i] = shift_up(set[i], carry) & matches[i];
    }
    set[0] |= 1;
    for (unsigned errors = 1; errors <= k_; ++errors) {
        const std::uint64_t* fewer_after = std::exchange(set, set + words);
        for (std::uint64_t i = 0, carry = 0, error_carry = 0; i < live; ++i) {
            const std::uint64_t inserted = fewer_before[i] & gaps;
            const std::uint64_t replaced_or_deleted =
                shift_up(fewer_before[i] | (fewer_after[i] & gaps), error_carry);
            fewer_before[i] = set[i];
            set[i] = (shift_up(set[i], carry) & matches[i]) | inserted | replaced_or_deleted;
        }
        set[0] |= 1;
    }
}

}  // namespace edscan::edsm
