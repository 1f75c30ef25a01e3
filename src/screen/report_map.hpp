#pragma once

#include <span>
#include <string>

#include "screen/assays.hpp"

namespace edscan::screen {

/// A picture of the assays along each contig. They come worst first, and number i links to the element
/// "a<i>".
void append_map(const Survey& survey, std::span<const Assay> assays, std::string& page);

}  // namespace edscan::screen
