#include "search/rarest_windows.hpp"

#include <algorithm>
#include <numeric>

namespace edscan::search {

void RarestWindows::begin(std::uint32_t length, SeedShape shape) {
    length_ = length;
    shape_ = shape;
    anchors_before_.assign(length - shape.length + 2, 0);
    chosen_.assign(length, 0);
}

void RarestWindows::choose(std::size_t windows) {
    std::partial_sum(anchors_before_.begin(), anchors_before_.end(), anchors_before_.begin());
    // least(w, slack): the fewest anchors of w windows with at most `slack` letters before and between them.
    const std::size_t slacks = length_ - windows * shape_.window() + 1;
    least_.assign((windows + 1) * slacks, 0);
    const auto least = [&](std::size_t w, std::size_t slack) -> std::uint64_t& {
        return least_[w * slacks + slack];
    };
    const auto row_of = [&](std::size_t w, std::size_t slack) { return (w - 1) * shape_.window() + slack; };
    for (std::size_t w = 1; w <= windows; ++w) {
        std::uint64_t best = ~std::uint64_t{0};
        for (std::size_t slack = 0; slack < slacks; ++slack) {
            const std::size_t row = row_of(w, slack);
            best = std::min(best,
                            least(w - 1, slack) + anchors_before_[row + shape_.step] - anchors_before_[row]);
            least(w, slack) = best;
        }
    }
    for (std::size_t w = windows, slack = slacks - 1; w > 0; --w) {
        while (slack > 0 && least(w, slack - 1) == least(w, slack)) --slack;
        std::fill_n(&chosen_[row_of(w, slack)], shape_.step, 1);
    }
}

}  // namespace edscan::search
