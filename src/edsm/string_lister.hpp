#pragma once

#include <functional>
#include <string_view>

#include "edsm/factored_segments.hpp"

namespace edscan::edsm {

/// Gives each distinct string of a segment, `reference` first, which is the letters of its span. Their
/// number can be exponential in the alleles, so count them first. They are spelled one at a time.
void list_strings(const FactoredSegment& segment, std::string_view reference,
                  const std::function<void(std::string_view)>& sink);

}  // namespace edscan::edsm
