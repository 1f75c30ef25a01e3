#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "search/extension.hpp"
#include "search/query.hpp"
#include "store/contig.hpp"

namespace edscan::search {

/// All that a filter may say: an occurrence of `query` may have its first base at tape positions [from, to).
struct StartRange {
    std::uint32_t query = 0;
    std::uint32_t contig = 0;
    store::TapePosition from = 0;
    store::TapePosition to = 0;
};

/// Widens `range` to take in `other`, if the two touch. Flanks keep detours from touching anything.
inline bool absorb(StartRange& range, const StartRange& other) {
    if (range.query != other.query || range.contig != other.contig || range.to < other.from ||
        other.to < range.from) {
        return false;
    }
    range.from = std::min(range.from, other.from);
    range.to = std::max(range.to, other.to);
    return true;
}

inline bool covers(const StartRange& range, const StartRange& other) {
    return range.query == other.query && range.contig == other.contig && range.from <= other.from &&
           other.to <= range.to;
}

/// A guess that an alignment has `row` letters of `query` behind it when it comes to the base at `position`.
struct Anchor {
    std::uint32_t query = 0;
    std::uint32_t row = 0;
    std::uint32_t contig = 0;
    store::TapePosition position = 0;
};

/// Turns what filters find in the middle or at the end of an occurrence into places where it may start.
class StartCollector {
public:
    StartCollector(const std::vector<store::Contig>& contigs, const QuerySet& queries)
        : contigs_(&contigs), queries_(&queries) {}

    /// Drops an anchor around which the query cannot fit.
    void add_anchor(const Anchor& anchor);
    /// For occurrences whose last base lies at tape positions [from, to).
    void add_ends(std::uint32_t query, std::uint32_t contig, store::TapePosition from,
                  store::TapePosition to);

    std::vector<StartRange> ranges;

private:
    /// A start lies between `fewest` and `most` bases before `point`, along some path.
    struct Trip {
        std::int64_t point;
        std::int64_t fewest;
        std::int64_t most;
    };

    void walk_back(Trip trip);
    void enter_detours(const store::Contig& contig, Trip& trip);
    void postpone(const Trip& trip);
    /// Adds the starts among the `bases` tape positions before the trip's point.
    void add_starts(const Trip& trip, std::int64_t bases);

    const std::vector<store::Contig>* contigs_;
    const QuerySet* queries_;
    Anchor latest_{.position = ~store::TapePosition{0}};
    Surroundings surroundings_;  ///< of the latest anchor
    std::uint32_t query_ = 0;
    std::uint32_t contig_ = 0;
    std::vector<Trip> pending_;  ///< by point
};

}  // namespace edscan::search
