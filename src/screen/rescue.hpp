#pragma once

#include <functional>
#include <optional>

#include "screen/findings.hpp"

namespace edscan::screen {

/// The share of haplotypes that are sure to hold, going by a grader.
using ShareMeter = std::function<double(const Grader&)>;

/// The degenerate or extra primer that brings back most haplotypes, if any brings back one.
[[nodiscard]] std::optional<Rescue> best_rescue(SiteJudge& judge, const PrimerFinding& finding,
                                                const ShareMeter& held_share);

}  // namespace edscan::screen
