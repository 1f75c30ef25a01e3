#include "edsm/corners.hpp"
#include "edsm/geometry.hpp"

namespace edscan::edsm {

// Stands in for the structure of Lemma 6, within its bound. A line sweeps along x, and a Fenwick tree over y
// sums the corners that it has passed.
std::vector<Index> stab_by_sweep(Points points, Rectangles rectangles) {
    const Corners corners(points.size(), rectangles);
    std::vector<std::int64_t> sums(points.size());
    std::vector<Index> stabbing;
    for (Index x = 0; x < points.size(); ++x) {
        corners.at(x, [&](Index y, int weight) {
            for (; y < sums.size(); y |= y + 1) sums[y] += weight;
        });
        std::int64_t around = 0;
        for (Index end = points[x] + 1; end > 0; end &= end - 1) around += sums[end - 1];
        if (around > 0) stabbing.push_back(x);
    }
    return stabbing;
}

}  // namespace edscan::edsm
