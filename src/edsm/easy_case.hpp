#pragma once

#include <vector>

#include "edsm/indexed_pattern.hpp"

namespace edscan::edsm {

/// The Easy Case (Section 3.1, Lemma 7): an occurrence inside one string, in O(N).
class EasyCase {
public:
    [[nodiscard]] bool occurs_exactly(const IndexedPattern& pattern, Words strings);
    [[nodiscard]] bool occurs_within_one(const TwoWayPattern& pattern, Words strings, Distance distance);

private:
    std::vector<Index> from_start_;
    std::vector<Index> from_end_;
};

}  // namespace edscan::edsm
