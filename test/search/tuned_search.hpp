#pragma once

#include <string>
#include <vector>

#include "edscan/search.hpp"
#include "search/tuning.hpp"

namespace edscan::test {

using HitsByPattern = std::vector<std::vector<Hit>>;

[[nodiscard]] HitsByPattern tuned_hits(const Store& store, const std::vector<std::string>& patterns,
                                       const SearchOptions& options, const search::Tuning& tuning = {});

/// Reads the patterns as pairs, and checks that no pair is parted.
[[nodiscard]] std::vector<bool> tuned_verdicts(const Store& store, const std::vector<std::string>& patterns,
                                               const SearchOptions& options, const search::Tuning& tuning);

/// Every field of every hit, a line each.
[[nodiscard]] std::string spelled_out(const HitsByPattern& hits);

}  // namespace edscan::test
