#pragma once

#include <utility>
#include <vector>

#include "edsm/word.hpp"

namespace edscan::edsm {

/// The ranks [begin, end).
struct Ranks {
    Index begin = 0;
    Index end = 0;

    [[nodiscard]] bool holds(Index rank) const { return begin <= rank && rank < end; }
    bool operator==(const Ranks&) const = default;
};

/// A compacted trie of keys: anything with size() and operator[]. Keys are numbered as they are added, and
/// equal keys share a node. An edge stores no letters; they are read from a key below it.
template <class Key>
class CompactTrie {
public:
    struct Node {
        Index depth = 0;
        /// `begin` is a key below this node. If all keys came through append(), these are all below it.
        Ranks keys;
        Index first_child = kNone;
        Index next_sibling = kNone;
        Index first_key = kNone;  ///< of those that end here
    };
    static constexpr Index kRoot = 0;

    CompactTrie() { clear(); }

    void clear() {
        nodes_.assign(1, Node{});
        keys_.clear();
        last_path_.assign(1, kRoot);
    }

    /// Adds the next key of a sorted list, which has `shared` first letters in common with the one before,
    /// in amortised constant time. seal() ends the list.
    void append(const Key& key, Index shared) {
        while (last_path_.size() > 1 && nodes_[last_path_[last_path_.size() - 2]].depth >= shared) {
            nodes_[last_path_.back()].keys.end = size();
            last_path_.pop_back();
        }
        const Index fork = last_path_.back();
        if (const Index end = attach(key, fork, shared); end != fork) last_path_.push_back(end);
    }
    void seal() {
        for (const Index id : last_path_) nodes_[id].keys.end = size();
    }

    /// Adds any key, in time linear in its length. No append() may follow.
    void insert(const Key& key) {
        const auto [id, shared] = spell(key, [](Index, Index) {});
        attach(key, id, shared);
    }

    /// A place in the trie: `depth` letters down, on the edge into `node` or at that node.
    struct Locus {
        Index node;
        Index depth;
    };

    /// Follows `letters` as far as they go, calling `visit(node, depth)` at each locus from the root on.
    template <class Letters, class Visit>
    Locus spell(const Letters& letters, Visit visit) const {
        Locus at{kRoot, 0};
        for (; visit(at.node, at.depth), at.depth < letters.size(); ++at.depth) {
            const bool at_node = at.depth == nodes_[at.node].depth;
            Index next = at_node ? nodes_[at.node].first_child : at.node;
            while (next != kNone && letter(next, at.depth) != letters[at.depth]) {
                next = at_node ? nodes_[next].next_sibling : kNone;
            }
            if (next == kNone) break;
            at.node = next;
        }
        return at;
    }

    /// Depth first: `enter(node, parent)` before a node's subtree and `leave(node, parent)` after it. The
    /// root's parent is kNone. A trie can be m nodes deep, so this does not recurse.
    template <class Enter, class Leave>
    void walk(Enter enter, Leave leave) const {
        std::vector<Index> path{kNone};
        for (Index id = kRoot; id != kNone || path.size() > 1;) {
            if (id != kNone) {
                enter(id, path.back());
                path.push_back(id);
                id = nodes_[id].first_child;
            } else {
                const Index done = path.back();
                path.pop_back();
                leave(done, path.back());
                id = nodes_[done].next_sibling;
            }
        }
    }

    /// Calls `visit(number)` for each key that ends at a node.
    template <class Visit>
    void keys_at(Index id, Visit visit) const {
        for (Index number = nodes_[id].first_key; number != kNone; number = keys_[number].second)
            visit(number);
    }

    [[nodiscard]] Index size() const { return static_cast<Index>(keys_.size()); }
    [[nodiscard]] const Key& key(Index number) const { return keys_[number].first; }
    [[nodiscard]] std::size_t node_count() const { return nodes_.size(); }
    [[nodiscard]] const Node& node(Index id) const { return nodes_[id]; }
    /// The letter at `offset` on the way to a node.
    [[nodiscard]] unsigned char letter(Index id, Index offset) const {
        return key(nodes_[id].keys.begin)[offset];
    }

private:
    Index add_node(Node added) {
        nodes_.push_back(added);
        return static_cast<Index>(nodes_.size() - 1);
    }

    /// Lets `key` leave the trie at a locus, and returns the node where it ends. When an edge is split, its
    /// upper half keeps the node's number, so no link from above changes.
    Index attach(const Key& added, Index id, Index depth) {
        if (depth < nodes_[id].depth) {
            Node lower = nodes_[id];
            lower.keys.end = size();
            const Index sibling = std::exchange(lower.next_sibling, kNone);
            const Index child = add_node(lower);
            nodes_[id] = {depth, lower.keys, child, sibling, kNone};
        }
        if (depth < added.size()) {
            const Index leaf =
                add_node({static_cast<Index>(added.size()), {size(), 0}, kNone, nodes_[id].first_child});
            id = nodes_[id].first_child = leaf;
        }
        keys_.emplace_back(added, std::exchange(nodes_[id].first_key, size()));
        return id;
    }

    std::vector<Node> nodes_;
    std::vector<std::pair<Key, Index>> keys_;  ///< each with the next that ends at its node
    std::vector<Index> last_path_;
};

}  // namespace edscan::edsm
