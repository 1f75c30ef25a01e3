#include "edsm/prefix_groups.hpp"

#include <algorithm>
#include <utility>

namespace edscan::edsm {

void PrefixGroups::assign(Words strings, std::size_t longest) {
    strings_ = strings;
    length_ = 0;
    prefixes_.resize(strings.size());
    backward_.clear();
    for (Index id = 0; id < strings.size(); ++id) backward_.push_back({id, 0});
    sort_forward(longest);
}

// Any depth-first order will do: a trie only needs the words under each node to be neighbours.
void PrefixGroups::sort_forward(std::size_t longest) {
    sorter_.clear();
    for (const Word string : strings_) sorter_.insert(string.part(0, longest));
    forward_.clear();
    Index shared = 0;
    sorter_.walk(
        [&](Index node, Index) {
            sorter_.keys_at(node, [&](Index id) {
                forward_.push_back({id, std::exchange(shared, sorter_.node(node).depth)});
            });
        },
        [&](Index, Index parent) {
            if (parent != kNone) shared = sorter_.node(parent).depth;
        });
}

bool PrefixGroups::advance() {
    advance_forward();
    advance_backward();
    ++length_;
    return !forward_.empty();
}

void PrefixGroups::advance_forward() {
    std::size_t kept = 0;
    Index shared = 0;
    for (const SortedEntry entry : forward_) {
        shared = std::min(shared, entry.shared);
        if (strings_[entry.id].size() > length_) forward_[kept++] = {entry.id, std::exchange(shared, kNone)};
    }
    forward_.resize(kept);
}

void PrefixGroups::advance_backward() {
    std::size_t used = 0;
    for (const SortedEntry entry : backward_) {
        for (std::size_t i = 0; i < used; ++i)
            buckets_[i].shared = std::min(buckets_[i].shared, entry.shared);
        if (strings_[entry.id].size() <= length_) continue;
        const unsigned char letter = strings_[entry.id][length_];
        std::size_t slot = 0;
        while (slot < used && buckets_[slot].letter != letter) ++slot;
        if (slot == used && ++used > buckets_.size()) buckets_.emplace_back();
        Bucket& bucket = buckets_[slot];
        bucket.entries.push_back({entry.id, bucket.entries.empty() ? 0 : bucket.shared + 1});
        bucket.letter = letter;
        bucket.shared = kNone;
    }
    backward_.clear();
    for (std::size_t i = 0; i < used; ++i) {
        for (const SortedEntry entry : buckets_[i].entries) backward_.push_back(entry);
        buckets_[i].entries.clear();
    }
}

void PrefixGroups::build(TriePair& tries) {
    cut_forward_.clear();
    for (const auto [id, shared] : forward_) {
        prefixes_[id] = strings_[id].part(0, length_);
        cut_forward_.push_back({id, std::min(shared, length_)});
    }
    tries.assign(prefixes_, cut_forward_, backward_);
}

}  // namespace edscan::edsm
