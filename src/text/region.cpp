#include "text/region.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edscan/common.hpp"
#include "edscan/error.hpp"

namespace edscan::text {
namespace {

/// Nothing if `digits` is no number; a number past the longest contig stays just past it.
std::optional<std::uint64_t> region_coordinate(std::string_view digits, std::uint64_t if_empty) {
    if (digits.empty()) return if_empty;
    std::uint64_t value = 0;
    for (const char digit : digits) {
        if (digit == ',') continue;
        if (digit < '0' || digit > '9') return std::nullopt;
        value = std::min<std::uint64_t>(value * 10 + (digit - '0'), std::uint64_t{kMaxContigLength} + 1);
    }
    return value;
}

}  // namespace

std::optional<Region> parse_region(
    std::string_view typed, const std::function<std::optional<std::size_t>(std::string_view)>& find_contig) {
    if (const auto whole = find_contig(typed)) return Region{*whole, {0, kMaxContigLength}};
    const std::size_t colon = typed.rfind(':');
    if (colon == std::string_view::npos) return std::nullopt;
    const auto contig = find_contig(typed.substr(0, colon));
    if (!contig) return std::nullopt;

    const std::string_view range = typed.substr(colon + 1);
    const std::size_t dash = range.find('-');
    const auto from = region_coordinate(range.substr(0, dash), 1);
    const auto to = region_coordinate(dash == std::string_view::npos ? "" : range.substr(dash + 1),
                                      std::uint64_t{kMaxContigLength} + 1);
    if (!from || !to || *to == 0 || *from > *to) {
        throw UsageError(fmt::format("region '{}' is not CONTIG:FROM-TO with 1 <= FROM <= TO", typed));
    }
    return Region{*contig,
                  {static_cast<Position>(std::max<std::uint64_t>(*from, 1) - 1),
                   static_cast<Position>(std::min<std::uint64_t>(*to, kMaxContigLength))}};
}

}  // namespace edscan::text
