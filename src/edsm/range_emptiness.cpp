#include "edsm/range_emptiness.hpp"

#include <algorithm>
#include <bit>

namespace edscan::edsm {

RangeEmptiness::RangeEmptiness(Points points) : zeros_before_(std::bit_width(points.size())) {
    std::vector<Index> ys(points.begin(), points.end());
    for (std::size_t bit = zeros_before_.size(); bit-- > 0;) {
        const auto is_zero = [bit](Index y) { return (y >> bit & 1) == 0; };
        std::vector<Index>& zeros = zeros_before_[bit];
        zeros.resize(ys.size() + 1);
        for (std::size_t i = 0; i < ys.size(); ++i) zeros[i + 1] = zeros[i] + (is_zero(ys[i]) ? 1 : 0);
        std::stable_partition(ys.begin(), ys.end(), is_zero);
    }
}

Index RangeEmptiness::count_below(Ranks x, Index y) const {
    Index count = 0;
    for (std::size_t bit = zeros_before_.size(); bit-- > 0;) {
        const std::vector<Index>& zeros = zeros_before_[bit];
        const Ranks with_zero{zeros[x.begin], zeros[x.end]};
        if ((y >> bit & 1) == 0) {
            x = with_zero;
        } else {
            count += with_zero.end - with_zero.begin;
            x = {zeros.back() + x.begin - with_zero.begin, zeros.back() + x.end - with_zero.end};
        }
    }
    return count;
}

}  // namespace edscan::edsm
