#pragma once

#include <optional>

#include "search/query.hpp"
#include "store/contig.hpp"

namespace edscan::search {

/// The most errors that an occurrence through an anchor can have before it, or nothing if there can be no
/// such occurrence. It looks up to 64 bases each way, takes every SNV as given, and gives the benefit of the
/// doubt at a junction.
[[nodiscard]] std::optional<unsigned> errors_left_before(const Query& query, std::uint32_t row,
                                                         const store::Contig& contig,
                                                         store::TapePosition position);

}  // namespace edscan::search
