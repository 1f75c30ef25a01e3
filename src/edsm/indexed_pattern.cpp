#include "edsm/indexed_pattern.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace edscan::edsm {

IndexedPattern::IndexedPattern(std::string letters) : letters_(std::move(letters)) {
    sort_suffixes();
    tabulate_common_prefixes();
    for (Index r = 0; r <= size(); ++r) {
        tree_.append(word().part(starts_[r]), least_shared_[0][r]);
        self_matches_.push_back(common_prefix(0, r));
    }
    tree_.seal();
}

// Prefix doubling: ranks by the first `known` letters give ranks by twice as many.
void IndexedPattern::sort_suffixes() {
    starts_.resize(size() + 1);
    std::iota(starts_.begin(), starts_.end(), 0);
    ranks_.assign(size() + 1, 0);
    for (Index i = 0; i < size(); ++i) ranks_[i] = word()[i] + 1U;
    std::vector<Index> refined(ranks_.size());
    for (Index known = 1;; known *= 2) {
        const auto key = [&](Index i) {
            return std::uint64_t{ranks_[i]} << 32 | ranks_[std::min(i + known, size())];
        };
        std::sort(starts_.begin(), starts_.end(), [&](Index a, Index b) { return key(a) < key(b); });
        refined[starts_[0]] = 0;
        for (Index r = 1; r <= size(); ++r) {
            refined[starts_[r]] = refined[starts_[r - 1]] + (key(starts_[r]) != key(starts_[r - 1]) ? 1 : 0);
        }
        ranks_.swap(refined);
        if (ranks_[starts_.back()] == size()) return;
    }
}

// Dropping a suffix's first letter loses at most one shared letter (Kasai et al.).
void IndexedPattern::tabulate_common_prefixes() {
    std::vector<Index>& neighbours = least_shared_.emplace_back(size() + 1);
    for (Index i = 0, shared = 0; i < size(); ++i) {
        const Index before = starts_[ranks_[i] - 1];
        while (std::max(i, before) + shared < size() && letters_[i + shared] == letters_[before + shared])
            ++shared;
        neighbours[ranks_[i]] = shared;
        if (shared > 0) --shared;
    }
    for (Index half = 1; 2 * half <= size(); half *= 2) {
        const std::vector<Index>& halves = least_shared_.back();
        std::vector<Index> wholes(halves.size() - half);
        for (std::size_t r = 0; r < wholes.size(); ++r) wholes[r] = std::min(halves[r], halves[r + half]);
        least_shared_.push_back(std::move(wholes));
    }
}

Index IndexedPattern::common_prefix(Index start, Index other_start) const {
    if (start == other_start) return size() - start;
    const auto [low, high] = std::minmax(ranks_[start], ranks_[other_start]);
    const Index reach = std::bit_floor(high - low);
    const std::vector<Index>& least = least_shared_[std::countr_zero(reach)];
    return std::min(least[low + 1], least[high + 1 - reach]);
}

// The Z algorithm: text[from, to) is the match that reaches furthest, and is never read again.
void IndexedPattern::match_lengths(Word text, std::vector<Index>& out) const {
    out.resize(text.size());
    const Word pattern = word();
    for (std::size_t i = 0, from = 0, to = 0; i < text.size(); ++i) {
        if (i < to && i + self_matches_[i - from] < to) {
            out[i] = self_matches_[i - from];
            continue;
        }
        from = i;
        to = std::max(to, i);
        const std::size_t limit = std::min(text.size(), i + pattern.size());
        while (to < limit && text[to] == pattern[to - i]) ++to;
        out[i] = static_cast<Index>(to - i);
    }
}

}  // namespace edscan::edsm
