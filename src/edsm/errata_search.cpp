#include "edsm/errata_search.hpp"

#include <algorithm>
#include <vector>

namespace edscan::edsm {

// By Lemma 13, a string matches the start of a suffix if it has a label above one of the suffix's, and the
// two have the same position or either has none. The vectors hold the lengths of the strings whose labels
// lie above the node at hand.
void search_errata(const CompactTrie<ErrataLabel>& tree, Bits after) {
    std::size_t longest = 0;
    for (Index number = 0; number < tree.size(); ++number) {
        if (!tree.key(number).of_pattern()) longest = std::max(longest, tree.key(number).size());
    }
    BitVector any(words_up_to(longest));              // V_ANY
    std::vector<BitVector> by_position(longest + 1);  // V_# and each V_p; empty until first used

    const auto mark_strings = [&](Index node, void (*change)(Bits, std::size_t)) {
        tree.keys_at(node, [&](Index number) {
            const ErrataLabel& string = tree.key(number);
            if (string.of_pattern()) return;
            by_position[string.position].resize(any.size());
            change(by_position[string.position], string.size());
            change(any, string.size());
        });
    };
    const auto extend_suffix = [&](Index number) {
        const ErrataLabel& suffix = tree.key(number);
        if (!suffix.of_pattern()) return;
        if (suffix.position == ErrataLabel::kUnchanged) {
            unite_shifted(after, any, suffix.start);
            return;
        }
        unite_shifted(after, by_position[ErrataLabel::kUnchanged], suffix.start);
        if (suffix.position <= longest) unite_shifted(after, by_position[suffix.position], suffix.start);
    };
    tree.walk(
        [&](Index node, Index) {
            mark_strings(node, add);
            tree.keys_at(node, extend_suffix);
        },
        [&](Index node, Index) { mark_strings(node, drop); });
}

}  // namespace edscan::edsm
