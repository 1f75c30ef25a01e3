#pragma once

#include <vector>

#include "edsm/geometry.hpp"

namespace edscan::edsm {

/// 2d range emptiness by a wavelet matrix: O(h log h) to build and O(log h) a query. It stands in for the
/// structure of Lemma 5, which takes O(h √log h) and O(log log h).
class RangeEmptiness {
public:
    explicit RangeEmptiness(Points points);

    [[nodiscard]] bool holds_a_point(const Rectangle& rectangle) const {
        return count_below(rectangle.x, rectangle.y.end) > count_below(rectangle.x, rectangle.y.begin);
    }

private:
    [[nodiscard]] Index count_below(Ranks x, Index y) const;

    /// For each bit of y, how many of the first i points have a zero there. From the highest bit down, the
    /// points are reordered so that those with a zero come first.
    std::vector<std::vector<Index>> zeros_before_;
};

}  // namespace edscan::edsm
