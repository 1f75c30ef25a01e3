#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "edsm/compact_trie.hpp"
#include "edsm/word.hpp"

namespace edscan::edsm {

/// A pattern with its suffix tree, and constant-time comparison of its suffixes. A suffix is named by its
/// start, from 0 to m. Built once, in O(m log² m) time and O(m log m) space.
class IndexedPattern {
public:
    explicit IndexedPattern(std::string letters);
    IndexedPattern(const IndexedPattern&) = delete;
    IndexedPattern& operator=(const IndexedPattern&) = delete;

    [[nodiscard]] Index size() const { return static_cast<Index>(letters_.size()); }
    [[nodiscard]] Word word() const { return Word(letters_); }

    /// A key's number is its suffix's rank.
    [[nodiscard]] const CompactTrie<Word>& suffix_tree() const { return tree_; }
    [[nodiscard]] Index rank(Index start) const { return ranks_[start]; }
    [[nodiscard]] Index start(Index rank) const { return starts_[rank]; }
    /// The length of the longest common prefix of two suffixes.
    [[nodiscard]] Index common_prefix(Index start, Index other_start) const;

    /// For each offset of `text`, how many letters from there on agree with the pattern; O(|text|).
    void match_lengths(Word text, std::vector<Index>& out) const;

private:
    void sort_suffixes();
    void tabulate_common_prefixes();

    std::string letters_;
    std::vector<Index> starts_;
    std::vector<Index> ranks_;
    /// [j][r]: the fewest letters that a suffix of rank r to r + 2^j - 1 shares with the one before it.
    std::vector<std::vector<Index>> least_shared_;
    std::vector<Index> self_matches_;
    CompactTrie<Word> tree_;
};

/// A pattern and its mirror image.
struct TwoWayPattern {
    explicit TwoWayPattern(std::string_view letters)
        : forward(std::string(letters)), backward(std::string(letters.rbegin(), letters.rend())) {}

    IndexedPattern forward;
    IndexedPattern backward;
};

}  // namespace edscan::edsm
