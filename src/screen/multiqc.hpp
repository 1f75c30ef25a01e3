#pragma once

#include <string>

#include "screen/findings.hpp"

namespace edscan::screen {

/// MultiQC custom content: a table with a row for each amplicon and lone oligo.
[[nodiscard]] std::string multiqc_json(const Findings& findings);

}  // namespace edscan::screen
