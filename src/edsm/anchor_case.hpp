#pragma once

#include <span>
#include <vector>

#include "edsm/bits.hpp"
#include "edsm/indexed_pattern.hpp"
#include "edsm/length_groups.hpp"
#include "edsm/trie_pair.hpp"

namespace edscan::edsm {

/// The Anchor Case (Section 3.2): a whole string, with the error, follows an active prefix.
///
/// There is one geometric instance for each length μ of a fragment of the pattern. Its points are the
/// fragments that follow an active prefix. Its rectangles come from the strings of μ letters (a replacement)
/// and, under edit distance, of μ - 1 (a deletion) and μ + 1 (an insertion).
class AnchorCase {
public:
    AnchorCase(const TwoWayPattern& pattern, Distance distance);

    /// The reporting version: adds to `after` each prefix that a member of `active` and a string reach with
    /// at most one error.
    void extend(std::span<const Index> active, Words strings, Stabber stab, Bits after);

    /// The decision version: whether a member of `active`, a string and an active suffix, whose lengths are
    /// `suffixes`, make up the pattern with at most one error.
    [[nodiscard]] bool joins(std::span<const Index> active, Words strings, ConstBits suffixes);

    /// The instance that was solved last.
    [[nodiscard]] Points points() const { return tries_.points(); }
    [[nodiscard]] Rectangles rectangles() const { return rectangles_; }

private:
    void begin_segment(std::span<const Index> active, Words strings);
    /// Builds T_μ and T^R_μ and collects the rectangles; false if there are none. If `suffixes` is given,
    /// only fragments that one of them follows are points.
    bool build_instance(Index length, ConstBits suffixes);

    const TwoWayPattern& pattern_;
    Distance distance_;
    LengthGroups groups_;
    std::vector<Index> starts_;  ///< the active prefixes, by the rank of the suffix after each
    std::vector<Index> fragment_lengths_;
    std::vector<Word> fragments_;
    std::vector<SortedEntry> forward_;
    std::vector<SortedEntry> backward_;
    TriePair tries_;
    std::vector<Rectangle> rectangles_;
};

}  // namespace edscan::edsm
