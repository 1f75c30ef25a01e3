#pragma once

#include <string>

#include "screen/findings.hpp"

namespace edscan::screen {

/// One page that needs no other file and no network.
[[nodiscard]] std::string html_report(const Findings& findings);

}  // namespace edscan::screen
