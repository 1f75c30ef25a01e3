#pragma once

#include <span>
#include <vector>

#include "edsm/compact_trie.hpp"

namespace edscan::edsm {

/// h points on an h by h grid, one in each row and column: point x is (x, points[x]).
using Points = std::span<const Index>;

/// Never empty.
struct Rectangle {
    Ranks x;
    Ranks y;

    bool operator==(const Rectangle&) const = default;
};

using Rectangles = std::span<const Rectangle>;

/// 2d rectangle stabbing: the points that lie in some rectangle, in no order.
using Stabber = std::vector<Index> (*)(Points, Rectangles);

/// Lemma 6, for queries known in advance: O((h + r) log h).
[[nodiscard]] std::vector<Index> stab_by_sweep(Points points, Rectangles rectangles);

/// Lemma 9: O(h² + r).
[[nodiscard]] std::vector<Index> stab_by_grid(Points points, Rectangles rectangles);

/// Lemma 10: O(h + r), if each rectangle's x range lies within the last one's and its y range around it.
[[nodiscard]] std::vector<Index> stab_nested(Points points, Rectangles rectangles);

}  // namespace edscan::edsm
