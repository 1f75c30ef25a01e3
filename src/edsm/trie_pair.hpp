#pragma once

#include <span>
#include <vector>

#include "edsm/geometry.hpp"

namespace edscan::edsm {

/// An entry of a sorted list of words.
struct SortedEntry {
    Index id;
    Index shared;  ///< first letters in common with the entry before
};

/// The reduction to geometry of Sections 3.2 and 3.3. Words of one length lie in a trie T and, reversed, in a
/// trie T^R. Each word is a point: its ranks in the two. A word is within one error of a query exactly if its
/// point lies in one of the query's rectangles.
class TriePair {
public:
    /// Both lists hold each index of `words` that takes part, the second sorted by the reversed words. O(h).
    void assign(Words words, std::span<const SortedEntry> forward, std::span<const SortedEntry> backward);

    /// Appends a rectangle for each place of the error, from left to right, in O(|query|); they are nested
    /// as stab_nested() needs. The query's length is within one of the words'.
    void add_rectangles(Word query, std::vector<Rectangle>& out);

    [[nodiscard]] Points points() const { return points_; }
    [[nodiscard]] Index id_of(Index point) const { return ids_[point]; }

private:
    CompactTrie<Word> forward_;
    CompactTrie<Word> backward_;
    std::vector<Index> points_;
    std::vector<Index> ids_;
    std::vector<Index> y_of_id_;
    std::vector<Ranks> by_prefix_;
    std::vector<Ranks> by_suffix_;
};

}  // namespace edscan::edsm
