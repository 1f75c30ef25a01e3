#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>

#include "text/allele.hpp"

namespace edscan::text {

struct Region {
    std::size_t contig = 0;
    Interval span;
};

/// Reads `contig[:from[-to]]` as samtools does: 1-based, inclusive, commas allowed, and a whole name wins
/// over one with a range. An open end is kMaxContigLength. Returns nothing if `find_contig` knows no such
/// name; a malformed range is a UsageError.
[[nodiscard]] std::optional<Region> parse_region(
    std::string_view typed, const std::function<std::optional<std::size_t>(std::string_view)>& find_contig);

}  // namespace edscan::text
