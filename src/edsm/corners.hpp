#pragma once

#include <utility>
#include <vector>

#include "edsm/geometry.hpp"

namespace edscan::edsm {

/// Each rectangle as +1 at two opposite corners and -1 at the other two, grouped by x. The corners at or
/// before a point on both axes then sum to the number of rectangles around it (proof of Lemma 9).
class Corners {
public:
    Corners(std::size_t side, Rectangles rectangles) : rectangles_(rectangles), first_(side + 1, kEnd) {
        next_.reserve(2 * rectangles.size());
        for (const Rectangle& rectangle : rectangles) {
            for (const Index x : {rectangle.x.begin, rectangle.x.end}) {
                next_.push_back(std::exchange(first_[x], next_.size()));
            }
        }
    }

    /// Calls `visit(y, weight)` for the corners of one x; y may equal the grid's side.
    template <class Visit>
    void at(Index x, Visit visit) const {
        for (std::size_t edge = first_[x]; edge != kEnd; edge = next_[edge]) {
            const int weight = edge % 2 == 0 ? 1 : -1;
            visit(rectangles_[edge / 2].y.begin, weight);
            visit(rectangles_[edge / 2].y.end, -weight);
        }
    }

private:
    static constexpr std::size_t kEnd = ~std::size_t{0};

    Rectangles rectangles_;
    std::vector<std::size_t> first_;
    std::vector<std::size_t> next_;  ///< for each rectangle its left edge, then its right
};

}  // namespace edscan::edsm
