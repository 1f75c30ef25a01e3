#pragma once

#include <span>
#include <vector>

#include "edsm/compact_trie.hpp"
#include "edsm/indexed_pattern.hpp"

namespace edscan::edsm {

/// The label (ι(X), p) of Section 4, and the string that it stands for: X with its p-th letter replaced.
struct ErrataLabel {
    static constexpr Index kUnchanged = 0;  ///< the paper's #

    Word source;                  ///< X
    Index start = kNone;          ///< where X starts in the pattern; kNone for a string of the segment
    Index position = kUnchanged;  ///< p, from 1
    unsigned char letter = 0;

    [[nodiscard]] bool of_pattern() const { return start != kNone; }
    [[nodiscard]] std::size_t size() const { return source.size(); }
    [[nodiscard]] unsigned char operator[](std::size_t i) const {
        return i + 1 == position ? letter : source[i];
    }
};

/// The tree T_1(P, T[i]) of Section 4: the segment's strings and the suffixes after the active prefixes, each
/// also with one letter replaced for every light edge above it (Lemma 12).
class ErrataTree {
public:
    explicit ErrataTree(const IndexedPattern& pattern) : pattern_(pattern) {}

    /// Strings longer than the pattern are left out.
    const CompactTrie<ErrataLabel>& build(std::span<const Index> active, Words strings);

private:
    void plant();
    void add_replacements(std::span<const Index> heavy_child);
    [[nodiscard]] Index common_prefix(const ErrataLabel& a, const ErrataLabel& b) const;

    const IndexedPattern& pattern_;
    std::vector<ErrataLabel> suffixes_;
    std::vector<ErrataLabel> strings_;
    CompactTrie<ErrataLabel> tree_;
};

}  // namespace edscan::edsm
