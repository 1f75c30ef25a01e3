#pragma once

#include "screen/findings.hpp"
#include "search/call_cache.hpp"

namespace edscan::screen {

[[nodiscard]] PrimerFinding assess_primer(const Survey& survey, std::size_t primer, search::CallCache& cache);

/// All but the off-target products.
[[nodiscard]] AmpliconFinding assess_amplicon(const Survey& survey, const Amplicon& amplicon,
                                              search::CallCache& cache);

}  // namespace edscan::screen
