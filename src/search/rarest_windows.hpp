#pragma once

#include <cstdint>
#include <vector>

#include "search/seed.hpp"

namespace edscan::search {

/// Any k + 1 disjoint windows of a read will do, so a read in a repeat takes those with the fewest anchors.
class RarestWindows {
public:
    void begin(std::uint32_t length, SeedShape shape);
    void count(std::uint32_t row, std::uint64_t anchors) { anchors_before_[row + 1] = anchors; }
    void choose(std::size_t windows);

    /// Whether the seed at `row` belongs to a chosen window.
    [[nodiscard]] bool has(std::uint32_t row) const { return chosen_[row] != 0; }

private:
    std::uint32_t length_ = 0;
    SeedShape shape_;
    std::vector<std::uint64_t> anchors_before_;
    std::vector<std::uint64_t> least_;
    std::vector<std::uint8_t> chosen_;
};

}  // namespace edscan::search
