#pragma once

#include <cstdint>
#include <vector>

#include "edsm/bits.hpp"
#include "edsm/indexed_pattern.hpp"
#include "edsm/length_groups.hpp"

namespace edscan::edsm {

/// The steps of exact EDSM (Lemma 4 and Corollary 3). Given the mirror images of the pattern and the
/// segment, they compute active suffixes (Lemma 3).
class ActivePrefixes {
public:
    explicit ActivePrefixes(const IndexedPattern& pattern);

    /// Active Prefixes Extension, in O(m² + N): adds to `after` each prefix of the pattern that is a member
    /// of `before` followed by a whole string. Returns whether some string starts with the non-empty rest
    /// of the pattern after a member of `before`.
    bool extend(ConstBits before, Words strings, Bits after);

    /// Adds each prefix of the pattern that a string ends with, the empty one too, in O(N).
    void begin(Words strings, Bits after);

private:
    void extend_over(Ranks occurrences, Index length, ConstBits before, Bits after) const;

    const IndexedPattern& pattern_;
    LengthGroups groups_;
    std::uint64_t group_number_ = 0;
    std::vector<std::uint64_t> last_group_at_;  ///< by node of the suffix tree
    std::vector<Index> active_;
    std::vector<Index> match_lengths_;
};

}  // namespace edscan::edsm
