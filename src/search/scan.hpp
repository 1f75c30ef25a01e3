#pragma once

#include <cstdint>

#include "search/batch.hpp"
#include "search/context.hpp"
#include "search/harvest.hpp"

namespace edscan::search {

/// Scans the text, on all threads, for the patterns in [first, last) that are routed to a scan. It may end
/// before `last`, and reroutes those that are better off alone. With `first_only`, one occurrence will do.
[[nodiscard]] Candidates scan(const Context& context, Batch& batch, std::uint32_t first, std::uint32_t last,
                              bool first_only);

}  // namespace edscan::search
