#include "edsm/anchor_case.hpp"

#include <algorithm>

#include "edsm/one_error.hpp"
#include "edsm/range_emptiness.hpp"

namespace edscan::edsm {

AnchorCase::AnchorCase(const TwoWayPattern& pattern, Distance distance)
    : pattern_(pattern), distance_(distance), groups_(pattern.forward.size() + 1) {}

void AnchorCase::extend(std::span<const Index> active, Words strings, Stabber stab, Bits after) {
    begin_segment(active, strings);
    for (const Index length : fragment_lengths_) {
        if (!build_instance(length, {})) continue;
        for (const Index point : stab(points(), rectangles_))
            add(after, starts_[tries_.id_of(point)] + length);
    }
}

bool AnchorCase::joins(std::span<const Index> active, Words strings, ConstBits suffixes) {
    begin_segment(active, strings);
    return std::ranges::any_of(fragment_lengths_, [&](Index length) {
        if (!build_instance(length, suffixes)) return false;
        const RangeEmptiness ranges(points());
        return std::ranges::any_of(rectangles_, [&](const Rectangle& r) { return ranges.holds_a_point(r); });
    });
}

void AnchorCase::begin_segment(std::span<const Index> active, Words strings) {
    fragment_lengths_.clear();
    if (active.empty()) return;
    const IndexedPattern& pattern = pattern_.forward;
    starts_.assign(active.begin(), active.end());
    std::sort(starts_.begin(), starts_.end(),
              [&](Index a, Index b) { return pattern.rank(a) < pattern.rank(b); });
    fragments_.resize(starts_.size());

    groups_.assign(strings);
    for (const Index string_length : groups_.lengths()) {
        const auto [shortest, longest] = lengths_within_one(string_length, distance_);
        for (std::size_t length = shortest; length <= std::min<std::size_t>(longest, pattern.size());
             ++length) {
            fragment_lengths_.push_back(static_cast<Index>(length));
        }
    }
    std::sort(fragment_lengths_.begin(), fragment_lengths_.end());
    fragment_lengths_.erase(std::unique(fragment_lengths_.begin(), fragment_lengths_.end()),
                            fragment_lengths_.end());
}

bool AnchorCase::build_instance(Index length, ConstBits suffixes) {
    const Index m = pattern_.forward.size();
    // Where a fragment starts in the pattern (λ), and where its reverse starts in the reversed pattern (ρ).
    const auto lambda = [&](SortedEntry entry) { return starts_[entry.id]; };
    const auto rho = [&](SortedEntry entry) { return m - lambda(entry) - length; };
    const auto count_shared = [&](std::vector<SortedEntry>& sorted, const IndexedPattern& text, auto start) {
        for (std::size_t i = 1; i < sorted.size(); ++i) {
            sorted[i].shared = std::min(length, text.common_prefix(start(sorted[i - 1]), start(sorted[i])));
        }
    };

    forward_.clear();
    for (SortedEntry entry{0, 0}; entry.id < starts_.size(); ++entry.id) {
        if (lambda(entry) + length > m || (!suffixes.empty() && !has(suffixes, rho(entry)))) continue;
        fragments_[entry.id] = pattern_.forward.word().part(lambda(entry), length);
        forward_.push_back(entry);
    }
    if (forward_.empty()) return false;
    backward_ = forward_;
    std::sort(backward_.begin(), backward_.end(), [&](SortedEntry a, SortedEntry b) {
        return pattern_.backward.rank(rho(a)) < pattern_.backward.rank(rho(b));
    });
    count_shared(forward_, pattern_.forward, lambda);
    count_shared(backward_, pattern_.backward, rho);
    tries_.assign(fragments_, forward_, backward_);

    rectangles_.clear();
    const auto [shortest, longest] = lengths_within_one(length, distance_);
    for (std::size_t string_length = shortest; string_length <= longest; ++string_length) {
        groups_.for_each(string_length, [&](Word string) { tries_.add_rectangles(string, rectangles_); });
    }
    return !rectangles_.empty();
}

}  // namespace edscan::edsm
