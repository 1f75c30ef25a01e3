#pragma once

#include <vector>

#include "edsm/trie_pair.hpp"

namespace edscan::edsm {

/// The groups G_μ of Section 3.3, for μ = 1, 2, ...: the prefixes of μ letters of a segment's strings, sorted
/// forwards and backwards. All groups together take O(N) for an alphabet of bytes.
///
/// This stands in for Lemma 8 and the generalised suffix tree. The forward order is the same for every μ. The
/// backward order of G_μ is that of G_(μ-1), stably sorted by one more letter.
class PrefixGroups {
public:
    /// Starts before G_1. No group past G_`longest` will be asked for.
    void assign(Words strings, std::size_t longest);

    /// Moves on to the next group. Returns false if that is empty.
    bool advance();
    [[nodiscard]] Index length() const { return length_; }

    /// Builds the group's two tries, in O(|G_μ|).
    void build(TriePair& tries);

private:
    struct Bucket {
        unsigned char letter = 0;
        Index shared = 0;  ///< between this bucket's last entry and the entry at hand, before the new letter
        std::vector<SortedEntry> entries;
    };

    void sort_forward(std::size_t longest);
    void advance_forward();
    void advance_backward();

    Words strings_;
    Index length_ = 0;
    std::vector<SortedEntry> forward_;  ///< `shared` is not cut to the group's length
    std::vector<SortedEntry> backward_;
    CompactTrie<Word> sorter_;
    std::vector<Bucket> buckets_;
    std::vector<Word> prefixes_;
    std::vector<SortedEntry> cut_forward_;
};

}  // namespace edscan::edsm
