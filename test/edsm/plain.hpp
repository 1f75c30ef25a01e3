#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "edsm/bits.hpp"

// Random input, and the paper's definitions by brute force.
namespace edscan::test {

using Segment = std::vector<std::string>;
using EdText = std::vector<Segment>;
using Lengths = std::set<std::size_t>;

class Dice {
public:
    explicit Dice(unsigned seed) : random_(seed) {}

    std::size_t below(std::size_t bound) { return random_() % bound; }
    std::size_t one_of(std::initializer_list<std::size_t> choices) {
        return choices.begin()[below(choices.size())];
    }

    /// The last has the bytes that a signed char or a C string would get wrong.
    std::string_view alphabet() {
        using namespace std::string_view_literals;
        return std::vector{"ab"sv, "ab"sv, "aaaaab"sv, "ACGT"sv, "\0\xff\x80"sv}[below(5)];
    }
    std::string word(std::string_view letters, std::size_t length) {
        std::string spelled(length, ' ');
        for (char& letter : spelled) letter = letters[below(letters.size())];
        return spelled;
    }
    std::string edited(std::string string, std::string_view letters, std::size_t edits) {
        for (; edits > 0; --edits)
            string.replace(below(string.size() + 1), below(2), word(letters, below(2)));
        return string;
    }
    /// Short random strings, and pieces of the pattern with an error or none; some repeat or are empty.
    Segment segment(const std::string& pattern, std::string_view letters) {
        Segment strings(one_of({1, 1, 2, 3, 7}));
        for (std::string& string : strings) {
            const std::size_t start = below(2) * below(pattern.size());
            const std::string piece =
                pattern.substr(start, one_of({pattern.size(), below(pattern.size() + 1)}));
            string = below(2) == 0 ? word(letters, one_of({0, 1, 1, 2, 3, 5}))
                                   : word(letters, one_of({0, 0, 2})) + edited(piece, letters, below(3));
        }
        return strings;
    }
    Lengths subset(std::size_t least, std::size_t most) {
        Lengths members;
        const std::size_t rarity = one_of({1, 2, 5});
        for (std::size_t member = least; member <= most; ++member) {
            if (below(rarity) == 0) members.insert(member);
        }
        return members;
    }

private:
    std::mt19937 random_;
};

/// A segment in the forms that the algorithms take.
struct SegmentViews : edsm::TwoWaySegment {
    explicit SegmentViews(const Segment& segment) : strings(segment.begin(), segment.end()) {
        assign(strings);
    }
    std::vector<std::string_view> strings;
};

inline edsm::BitVector as_bits(const Lengths& members, std::size_t largest) {
    edsm::BitVector bits(edsm::words_up_to(largest));
    for (const std::size_t member : members) edsm::add(bits, member);
    return bits;
}

inline Lengths as_lengths(edsm::ConstBits bits) {
    std::vector<edsm::Index> members;
    edsm::list_members(bits, members);
    return {members.begin(), members.end()};
}

/// Definition 1: skips the common start, and tries each operation there.
inline bool within_one(std::string_view a, std::string_view b, Distance distance) {
    while (!a.empty() && !b.empty() && a[0] == b[0]) {
        a.remove_prefix(1);
        b.remove_prefix(1);
    }
    const auto rest = [](std::string_view string) { return string.substr(string.empty() ? 0 : 1); };
    if (a.size() == b.size()) return rest(a) == rest(b);
    return distance == Distance::edit && (rest(a) == b || a == rest(b));
}

/// The textbook table: for each prefix of the pattern, its least distance to a suffix of the text so far.
class PlainMatcher {
public:
    PlainMatcher(std::string pattern, Distance distance)
        : pattern_(std::move(pattern)), distance_(distance), column_(pattern_.size() + 1, kFar) {
        for (std::size_t j = 0; j < (distance == Distance::edit ? column_.size() : 1); ++j) column_[j] = j;
    }

    /// The least distance of an occurrence whose last letter is in this segment.
    std::size_t cross(const Segment& segment) {
        std::size_t least = kFar;
        std::vector<std::size_t> united(column_.size(), kFar);
        for (const std::string& string : segment) {
            std::vector<std::size_t> column = column_;
            for (const char letter : string) least = std::min(least, read(column, letter));
            for (std::size_t j = 0; j < column.size(); ++j) united[j] = std::min(united[j], column[j]);
        }
        column_ = std::move(united);
        return least;
    }

    [[nodiscard]] Lengths active_prefixes(std::size_t errors) const {
        Lengths active;
        for (std::size_t j = 0; j < column_.size(); ++j) {
            if (column_[j] <= errors) active.insert(j);
        }
        return active;
    }

private:
    static constexpr std::size_t kFar = 1'000'000;

    std::size_t read(std::vector<std::size_t>& column, char letter) const {
        std::size_t diagonal = 0;
        for (std::size_t j = 1; j < column.size(); ++j) {
            std::size_t cost = diagonal + (pattern_[j - 1] == letter ? 0 : 1);
            diagonal = column[j];
            if (distance_ == Distance::edit) cost = std::min(cost, std::min(column[j], column[j - 1]) + 1);
            column[j] = cost;
        }
        return column.back();
    }

    std::string pattern_;
    Distance distance_;
    std::vector<std::size_t> column_;
};

}  // namespace edscan::test
