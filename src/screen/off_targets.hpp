#pragma once

#include <vector>

#include "screen/findings.hpp"
#include "search/call_cache.hpp"

namespace edscan::screen {

/// Finds what else the primers of an amplicon amplify. Threads may share it.
class OffTargetFinder {
public:
    explicit OffTargetFinder(const Survey& survey);

    /// By contig, start and end.
    [[nodiscard]] std::vector<OffTarget> find(const Amplicon& amplicon, search::CallCache& cache) const;

private:
    class Search;

    const Survey& survey_;
    /// For each contig, in order, the deletions that can bring far sites together.
    std::vector<std::vector<text::Replacement>> long_deletions_;
};

}  // namespace edscan::screen
