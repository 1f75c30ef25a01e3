#pragma once

#include <memory>
#include <string_view>

#include "edsm/matcher.hpp"

namespace edscan::edsm {

/// One of the paper's on-line algorithms: exact, stabbing, grid or errata.
[[nodiscard]] std::unique_ptr<Matcher> make_online_matcher(Algorithm algorithm, std::string_view pattern,
                                                           Distance distance);

}  // namespace edscan::edsm
