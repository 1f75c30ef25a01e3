#pragma once

#include <string>

#include "screen/findings.hpp"

namespace edscan::screen {

/// A primer's site, its alignment with each distinct haplotype, and its rescue.
void append_primer(const Findings& findings, std::size_t primer, std::string& page);

}  // namespace edscan::screen
