#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "store/contig.hpp"
#include "text/region.hpp"

namespace edscan::search {

/// A share of the text: the reference bases in `span`, and the alleles that start there. The span may reach
/// one past the contig, for an insertion at its very end.
struct ScanTask {
    std::uint32_t contig = 0;
    text::Interval span;
};

/// Covers all contigs, or what decides the hits in `region` of occurrences up to `longest` bases.
[[nodiscard]] std::vector<ScanTask> scan_tasks(const std::vector<store::Contig>& contigs,
                                               std::uint32_t task_bases,
                                               const std::optional<text::Region>& region = {},
                                               std::uint32_t longest = 0);

}  // namespace edscan::search
