#include "edsm/geometry.hpp"

namespace edscan::edsm {

// Lemma 10. The first rectangle whose y range reaches a point has the widest x range of all that do, so each
// point is tried once. The proof's bit vector H is always one interval, that x range.
std::vector<Index> stab_nested(Points points, Rectangles rectangles) {
    std::vector<Index> stabbing;
    if (rectangles.empty()) return stabbing;
    std::vector<Index> x_of(points.size());
    for (Index x = 0; x < points.size(); ++x) x_of[points[x]] = x;

    Ranks tried{rectangles[0].y.begin, rectangles[0].y.begin};
    for (const Rectangle& rectangle : rectangles) {
        const auto try_point = [&](Index y) {
            if (rectangle.x.holds(x_of[y])) stabbing.push_back(x_of[y]);
        };
        while (tried.begin > rectangle.y.begin) try_point(--tried.begin);
        while (tried.end < rectangle.y.end) try_point(tried.end++);
    }
    return stabbing;
}

}  // namespace edscan::edsm
