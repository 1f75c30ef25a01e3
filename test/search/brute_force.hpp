#pragma once

#include <set>
#include <string>
#include <vector>

#include "edscan/search.hpp"
#include "search/random_text.hpp"

namespace edscan::test {

struct ExpectedHit {
    std::size_t contig;
    std::size_t start;
    std::size_t end;
    bool reverse;
    unsigned distance;
    std::size_t alleles;
    unsigned gaps;
    std::set<std::string> sequences;  ///< of the occurrences that tie
};

/// docs/hits.md by brute force: aligns the pattern along every path from every base. It heeds the options
/// for k, distance, paths, strands and ambiguity.
[[nodiscard]] std::vector<ExpectedHit> expected_hits(const PlainText& text, const std::string& pattern,
                                                     const SearchOptions& options);

/// Says how `hits` differ from what is expected, their CIGARs included; empty if they do not.
[[nodiscard]] std::string difference(const std::vector<ExpectedHit>& expected, const std::vector<Hit>& hits,
                                     const std::string& pattern, const SearchOptions& options);

}  // namespace edscan::test
