#include "edsm/trie_pair.hpp"

#include "edsm/one_error.hpp"

namespace edscan::edsm {
namespace {

/// out[j]: the keys that start with the first j of `letters`, for as long as there are any.
void narrow_down(const CompactTrie<Word>& trie, Word letters, std::vector<Ranks>& out) {
    out.clear();
    trie.spell(letters, [&](Index id, Index) { out.push_back(trie.node(id).keys); });
}

}  // namespace

void TriePair::assign(Words words, std::span<const SortedEntry> forward,
                      std::span<const SortedEntry> backward) {
    y_of_id_.resize(words.size());
    backward_.clear();
    for (const auto [id, shared] : backward) {
        y_of_id_[id] = backward_.size();
        backward_.append(words[id].reversed(), shared);
    }
    backward_.seal();

    forward_.clear();
    points_.clear();
    ids_.clear();
    for (const auto [id, shared] : forward) {
        forward_.append(words[id], shared);
        points_.push_back(y_of_id_[id]);
        ids_.push_back(id);
    }
    forward_.seal();
}

void TriePair::add_rectangles(Word query, std::vector<Rectangle>& out) {
    if (points_.empty()) return;
    const std::size_t kept = kept_letters(query.size(), forward_.key(0).size());
    narrow_down(forward_, query.part(0, kept), by_prefix_);
    narrow_down(backward_, query.reversed().part(0, kept), by_suffix_);
    for (std::size_t prefix = kept + 1 - by_suffix_.size(); prefix < by_prefix_.size(); ++prefix) {
        out.push_back({by_prefix_[prefix], by_suffix_[kept - prefix]});
    }
}

}  // namespace edscan::edsm
