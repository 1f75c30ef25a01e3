#include "edsm/prefix_case.hpp"

#include <algorithm>
#include <utility>

#include "edsm/one_error.hpp"

namespace edscan::edsm {

// G_μ meets the pattern's suffix of μ letters (a replacement) and, under edit distance, those of μ + 1 (a
// deletion) and μ - 1 (an insertion).
template <class Wanted, class Found>
bool PrefixCase::search(Word pattern, Words strings, std::size_t longest, Wanted wanted, Found found) {
    const std::size_t last_group = lengths_within_one(longest, distance_).longest;
    groups_.assign(strings, last_group);
    while (groups_.length() < last_group && groups_.advance()) {
        const LengthRange lengths = lengths_within_one(groups_.length(), distance_);
        bool built = false;
        for (std::size_t length = lengths.shortest; length <= std::min(lengths.longest, longest); ++length) {
            if (!wanted(length)) continue;
            if (!std::exchange(built, true)) groups_.build(tries_);
            rectangles_.clear();
            tries_.add_rectangles(pattern.part(pattern.size() - length), rectangles_);
            if (!stab_nested(tries_.points(), rectangles_).empty() && found(length)) return true;
        }
    }
    return false;
}

bool PrefixCase::completes(Word pattern, ConstBits active, Words strings) {
    list_members(active, active_, 1);
    if (active_.empty()) return false;
    const std::size_t shortest_rest = lengths_within_one(pattern.size() - active_.back(), distance_).shortest;
    if (std::ranges::none_of(strings, [&](Word string) { return string.size() >= shortest_rest; }))
        return false;
    return search(
        pattern, strings, pattern.size() - active_.front(),
        [&](std::size_t length) { return has(active, pattern.size() - length); },
        [](std::size_t) { return true; });
}

void PrefixCase::begin(Word reversed_pattern, Words reversed_strings, Bits after) {
    search(
        reversed_pattern, reversed_strings, reversed_pattern.size(),
        [&](std::size_t length) { return !has(after, length); },
        [&](std::size_t length) {
            add(after, length);
            return false;
        });
}

}  // namespace edscan::edsm
