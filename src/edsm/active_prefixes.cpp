#include "edsm/active_prefixes.hpp"

#include <utility>

namespace edscan::edsm {

ActivePrefixes::ActivePrefixes(const IndexedPattern& pattern)
    : pattern_(pattern), groups_(pattern.size()), last_group_at_(pattern.suffix_tree().node_count()) {}

// Distinct strings of one length occur at distinct places of the pattern, so a group costs O(m) once its
// repeats are passed over, and there are at most m + 1 groups.
bool ActivePrefixes::extend(ConstBits before, Words strings, Bits after) {
    const CompactTrie<Word>& tree = pattern_.suffix_tree();
    bool completed = false;
    const auto spell = [&](Word string) {
        return tree.spell(string, [&](Index id, Index depth) {
            const bool is_suffix =
                depth > 0 && tree.node(id).depth == depth && tree.node(id).first_key != kNone;
            if (is_suffix && has(before, pattern_.size() - depth)) completed = true;
        });
    };
    for (const Word string : strings) {
        if (string.size() > pattern_.size()) spell(string);
    }
    list_members(before, active_);
    groups_.assign(strings);
    for (const Index length : groups_.lengths()) {
        ++group_number_;
        groups_.for_each(length, [&](Word string) {
            const auto [id, depth] = spell(string);
            if (depth == length && std::exchange(last_group_at_[id], group_number_) != group_number_) {
                extend_over(tree.node(id).keys, length, before, after);
            }
        });
    }
    return completed;
}

void ActivePrefixes::extend_over(Ranks occurrences, Index length, ConstBits before, Bits after) const {
    if (active_.size() < occurrences.end - occurrences.begin) {
        for (const Index start : active_) {
            if (occurrences.holds(pattern_.rank(start))) add(after, start + length);
        }
        return;
    }
    for (Index rank = occurrences.begin; rank < occurrences.end; ++rank) {
        if (has(before, pattern_.start(rank))) add(after, pattern_.start(rank) + length);
    }
}

void ActivePrefixes::begin(Words strings, Bits after) {
    add(after, 0);
    for (const Word string : strings) {
        const Word tail = string.reversed().part(0, pattern_.size()).reversed();
        pattern_.match_lengths(tail, match_lengths_);
        for (std::size_t i = 0; i < tail.size(); ++i) {
            if (i + match_lengths_[i] == tail.size()) add(after, match_lengths_[i]);
        }
    }
}

}  // namespace edscan::edsm
