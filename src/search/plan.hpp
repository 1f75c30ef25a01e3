#pragma once

#include <cstddef>
#include <span>

#include "edscan/search.hpp"
#include "search/query.hpp"
#include "search/tuning.hpp"

namespace edscan::search {

/// Patterns that the planner cannot tell apart, and how they are to be scanned.
struct PatternClass {
    PatternTraits traits;
    std::size_t queries = 0;
    Method method;
    Method alone;  ///< for a pattern whose seeds turn out to be too many
};

/// Chooses the methods that take least time for all classes together. A scan for seeds costs much, but
/// little more for each pattern that shares it; the other methods cost by the pattern.
void plan_scans(std::span<PatternClass> classes, const StoreInfo& text, const SearchOptions& options);

/// About how many seeds one query of a class has.
[[nodiscard]] double seeds_per_query(const PatternTraits& pattern, const Method& method, Distance distance);

}  // namespace edscan::search
