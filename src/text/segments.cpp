#include "text/segments.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace edscan::text {
namespace {

constexpr std::uint64_t kSaturated = std::numeric_limits<std::uint64_t>::max();

std::uint64_t saturating_sum(std::uint64_t a, std::uint64_t b) {
    return a > kSaturated - b ? kSaturated : a + b;
}

std::uint64_t saturating_product(std::uint64_t a, std::uint64_t b) {
    std::uint64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? kSaturated : product;
}

/// The strings that lead from a segment's start to some point in it.
struct StringTally {
    std::uint64_t strings = 0;
    std::uint64_t letters = 0;
    std::uint64_t empty = 0;

    [[nodiscard]] StringTally extended(std::uint64_t bases) const {
        return {strings, saturating_sum(letters, saturating_product(strings, bases)), bases == 0 ? empty : 0};
    }
    void add(const StringTally& other) {
        *this = {saturating_sum(strings, other.strings), saturating_sum(letters, other.letters),
                 saturating_sum(empty, other.empty)};
    }
    [[nodiscard]] TextSize as_segment() const { return {1, saturating_sum(letters, empty), strings}; }
};

constexpr StringTally kEmptyString{1, 0, 1};

/// Counts a cluster's combinations without listing them: one sweep that adds tallies where branches join.
class ClusterSweep {
public:
    explicit ClusterSweep(Position start) : point_(start) {}

    /// `alleles` are all those of one start. `own_segment` sets their insertions aside.
    void branch(std::span<const Allele> alleles, bool own_segment) {
        advance(alleles.front().start);
        const StringTally before_insertions = here_;
        for (const Allele& allele : alleles) {
            if (allele.start == allele.end) here_.add(before_insertions.extended(allele.bases.size()));
        }
        if (own_segment) {
            size_ = here_.as_segment();
            here_ = before_insertions;
        }
        for (const Allele& allele : alleles) {
            if (allele.start == allele.end) continue;
            const StringTally& from = allele.shape().changes_length() ? before_insertions : here_;
            arrivals_[allele.end].add(from.extended(allele.bases.size()));
        }
    }

    TextSize finish(Position end) {
        advance(end);
        add_size(size_, here_.as_segment());
        return size_;
    }

private:
    void advance(Position point) {
        here_ = here_.extended(point - point_);
        point_ = point;
        for (auto next = arrivals_.begin(); next != arrivals_.end() && next->first <= point;) {
            here_.add(next->second.extended(point - next->first));
            next = arrivals_.erase(next);
        }
    }

    Position point_;
    StringTally here_ = kEmptyString;
    std::map<Position, StringTally> arrivals_;
    TextSize size_;
};

TextSize measure_cluster(std::span<const Allele> cluster, Position end) {
    if (cluster.size() == 1) {
        StringTally both = kEmptyString.extended(end - cluster[0].start);
        both.add(kEmptyString.extended(cluster[0].bases.size()));
        return both.as_segment();
    }
    ClusterSweep sweep(cluster[0].start);
    for (std::size_t from = 0, to = 0; from < cluster.size(); from = to) {
        while (to < cluster.size() && cluster[to].start == cluster[from].start) ++to;
        const auto together = cluster.subspan(from, to - from);
        const bool own_segment = from == 0 && together.back().start == together.back().end &&
                                 together.front().start != together.front().end &&
                                 std::ranges::none_of(together, [](const Allele& allele) {
                                     return allele.start != allele.end && allele.shape().changes_length();
                                 });
        sweep.branch(together, own_segment);
    }
    return sweep.finish(end);
}

}  // namespace

std::size_t cluster_size(std::span<const Allele> alleles) {
    std::size_t size = 1;
    for (Position end = alleles[0].end; size < alleles.size(); ++size) {
        if (alleles[size].start >= end && alleles[size].start != alleles[size - 1].start) break;
        end = std::max(end, alleles[size].end);
    }
    return size;
}

TextSize measure_text(Position length, std::span<const Allele> alleles) {
    TextSize size;
    Position done = 0;
    const auto add_reference = [&](Position to) {
        if (to > done) add_size(size, {1, to - done, 1});
    };
    while (!alleles.empty()) {
        const auto cluster = alleles.first(cluster_size(alleles));
        add_reference(cluster[0].start);
        done = std::ranges::max(cluster, {}, &Allele::end).end;
        add_size(size, measure_cluster(cluster, done));
        alleles = alleles.subspan(cluster.size());
    }
    add_reference(length);
    return size;
}

void add_size(TextSize& total, const TextSize& more) {
    total = {saturating_sum(total.segments, more.segments), saturating_sum(total.letters, more.letters),
             saturating_sum(total.strings, more.strings)};
}

}  // namespace edscan::text
