#include <numeric>

#include "edsm/corners.hpp"
#include "edsm/geometry.hpp"

namespace edscan::edsm {

// Lemma 9: the 2d prefix sums Γ of the corners. Row x follows from the column sums so far and serves only
// point x, so one row is held at a time, and a long pattern does not need m² words.
std::vector<Index> stab_by_grid(Points points, Rectangles rectangles) {
    const Corners corners(points.size(), rectangles);
    std::vector<std::int64_t> column_sums(points.size() + 1);
    std::vector<std::int64_t> gamma(column_sums.size());
    std::vector<Index> stabbing;
    for (Index x = 0; x < points.size(); ++x) {
        corners.at(x, [&](Index y, int weight) { column_sums[y] += weight; });
        std::partial_sum(column_sums.begin(), column_sums.end(), gamma.begin());
        if (gamma[points[x]] > 0) stabbing.push_back(x);
    }
    return stabbing;
}

}  // namespace edscan::edsm
