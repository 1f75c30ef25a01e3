#include "edsm/errata_tree.hpp"

#include <algorithm>
#include <utility>

#include "edsm/heavy_light.hpp"

namespace edscan::edsm {

const CompactTrie<ErrataLabel>& ErrataTree::build(std::span<const Index> active, Words strings) {
    suffixes_.clear();
    for (const Index start : active) suffixes_.push_back({pattern_.word().part(start), start});
    strings_.clear();
    for (const Word string : strings) {
        if (string.size() <= pattern_.size()) strings_.push_back({string});
    }
    plant();                                  // Step 1: T_0
    add_replacements(heavy_children(tree_));  // Steps 2 and 3
    plant();
    return tree_;
}

// The suffixes have O(m² log m) letters in all, so they are sorted and added without being read. The
// segment's strings are spelled out, each once for every light edge above it.
void ErrataTree::plant() {
    std::sort(suffixes_.begin(), suffixes_.end(), [&](const ErrataLabel& a, const ErrataLabel& b) {
        const Index shared = common_prefix(a, b);
        return shared < b.size() && (shared == a.size() || a[shared] < b[shared]);
    });
    tree_.clear();
    for (std::size_t i = 0; i < suffixes_.size(); ++i) {
        tree_.append(suffixes_[i], i == 0 ? 0 : common_prefix(suffixes_[i - 1], suffixes_[i]));
    }
    for (const ErrataLabel& string : strings_) tree_.insert(string);
}

// A string leaves a heavy path at each light edge above it; its replacement there follows the heavy path.
void ErrataTree::add_replacements(std::span<const Index> heavy_child) {
    std::vector<std::pair<Index, unsigned char>> replacements;
    const auto is_light = [&](Index node, Index parent) {
        return parent != kNone && heavy_child[parent] != node;
    };
    tree_.walk(
        [&](Index node, Index parent) {
            if (is_light(node, parent)) {
                const Index fork = tree_.node(parent).depth;
                replacements.emplace_back(fork + 1, tree_.letter(heavy_child[parent], fork));
            }
            tree_.keys_at(node, [&](Index number) {
                const ErrataLabel& label = tree_.key(number);
                for (const auto& [position, letter] : replacements) {
                    (label.of_pattern() ? suffixes_ : strings_)
                        .push_back({label.source, label.start, position, letter});
                }
            });
        },
        [&](Index node, Index parent) {
            if (is_light(node, parent)) replacements.pop_back();
        });
}

// At most three jumps: up to each replaced letter, and past the last.
Index ErrataTree::common_prefix(const ErrataLabel& a, const ErrataLabel& b) const {
    const auto shorter = static_cast<Index>(std::min(a.size(), b.size()));
    for (Index shared = 0;; ++shared) {
        Index agreed = shared + pattern_.common_prefix(a.start + shared, b.start + shared);
        for (const Index position : {a.position, b.position}) {
            if (position > shared) agreed = std::min(agreed, position - 1);
        }
        shared = agreed;
        if (shared == shorter || a[shared] != b[shared]) return shared;
    }
}

}  // namespace edscan::edsm
