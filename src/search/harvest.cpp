#include "search/harvest.hpp"

#include <algorithm>
#include <numeric>

namespace edscan::search {

CandidatePool::CandidatePool(std::uint32_t first, std::uint32_t last, std::size_t capacity)
    : first_(first), last_(last), capacity_(capacity), closed_(last - first) {}

void CandidatePool::add(std::span<const StartRange> ranges) {
    const std::scoped_lock lock(mutex_);
    std::ranges::copy_if(ranges, std::back_inserter(ranges_),
                         [&](const StartRange& range) { return range.query / 2 < last_; });
    if (ranges_.size() > capacity_ && last_ - first_ > 2) give_up_half();
}

void CandidatePool::give_up_half() {
    const auto middle = ranges_.begin() + static_cast<std::ptrdiff_t>(ranges_.size() / 2);
    std::ranges::nth_element(ranges_, middle, {}, &StartRange::query);
    // An even border keeps mates together.
    const std::uint32_t border = std::max(first_ + 2, middle->query / 4 * 2);
    while (last_ > border) close(--last_);
    std::erase_if(ranges_, [&](const StartRange& range) { return range.query / 2 >= last_; });
}

Candidates CandidatePool::by_pattern() const {
    Candidates sorted{first_, last_, std::vector<StartRange>(ranges_.size()),
                      std::vector<std::size_t>(last_ - first_ + 1)};
    for (const StartRange& range : ranges_) ++sorted.bounds[range.query / 2 - first_];
    std::partial_sum(sorted.bounds.begin(), sorted.bounds.end(), sorted.bounds.begin());
    for (auto range = ranges_.rbegin(); range != ranges_.rend(); ++range) {
        sorted.ranges[--sorted.bounds[range->query / 2 - first_]] = *range;
    }
    return sorted;
}

void Harvest::add(const Anchor& anchor) {
    constexpr std::size_t kRangesAtOnce = 4096;
    if (!pool_->wants(anchor.query / 2)) return;
    starts_.add_anchor(anchor);
    if (prover_ == nullptr) {
        if (starts_.ranges.size() >= kRangesAtOnce) flush();
    } else if (!starts_.ranges.empty() && prover_->any(*queries_, starts_.ranges)) {
        pool_->close(anchor.query / 2);
        flush();
    } else {
        starts_.ranges.clear();
    }
}

void Harvest::flush() {
    pool_->add(starts_.ranges);
    starts_.ranges.clear();
}

}  // namespace edscan::search
