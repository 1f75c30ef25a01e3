#pragma once

#include <algorithm>
#include <vector>

#include "edsm/compact_trie.hpp"

namespace edscan::edsm {

/// The heavy-light decomposition (Definition 3), in linear time: each node's child with the most leaves, or
/// kNone. Ties go to the lowest letter, as in the paper's figure.
template <class Key>
std::vector<Index> heavy_children(const CompactTrie<Key>& trie) {
    std::vector<Index> heavy(trie.node_count(), kNone);
    std::vector<Index> leaves(trie.node_count(), 0);
    trie.walk([](Index, Index) {},
              [&](Index node, Index parent) {
                  leaves[node] = std::max<Index>(leaves[node], 1);
                  if (parent == kNone) return;
                  leaves[parent] += leaves[node];
                  const Index rival = heavy[parent];
                  const Index fork = trie.node(parent).depth;
                  if (rival == kNone || leaves[node] > leaves[rival] ||
                      (leaves[node] == leaves[rival] && trie.letter(node, fork) < trie.letter(rival, fork))) {
                      heavy[parent] = node;
                  }
              });
    return heavy;
}

}  // namespace edscan::edsm
