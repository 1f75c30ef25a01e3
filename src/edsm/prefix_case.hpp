#pragma once

#include <vector>

#include "edsm/bits.hpp"
#include "edsm/prefix_groups.hpp"

namespace edscan::edsm {

/// The Prefix Case and its mirror image, the Suffix Case (Section 3.3), in O(m² + N) by Lemma 11.
class PrefixCase {
public:
    explicit PrefixCase(Distance distance) : distance_(distance) {}

    /// Whether the rest of the pattern after a non-empty member of `active` is within one error of a
    /// non-empty prefix of a string. Given mirror images and active suffixes, this decides the Suffix Case.
    [[nodiscard]] bool completes(Word pattern, ConstBits active, Words strings);

    /// The Suffix Case, given mirror images: adds to `after` each prefix of the pattern that is within one
    /// error of a non-empty suffix of a string.
    void begin(Word reversed_pattern, Words reversed_strings, Bits after);

private:
    /// Calls `found(length)`, until that returns true, for each suffix of the pattern of at most `longest`
    /// letters that is `wanted(length)` and within one error of a non-empty prefix of a string.
    template <class Wanted, class Found>
    bool search(Word pattern, Words strings, std::size_t longest, Wanted wanted, Found found);

    Distance distance_;
    PrefixGroups groups_;
    TriePair tries_;
    std::vector<Rectangle> rectangles_;
    std::vector<Index> active_;
};

}  // namespace edscan::edsm
