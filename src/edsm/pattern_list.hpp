#pragma once

#include <string>
#include <vector>

#include "edscan/edsm.hpp"

namespace edscan::edsm {

struct PatternList {
    std::vector<std::string> names;
    std::vector<std::string> sequences;
};

/// A job's patterns, without the white space that no text holds. Empty ones are skipped with a warning.
[[nodiscard]] PatternList read_patterns(const EdsmJob& job, const Reporter& reporter);

}  // namespace edscan::edsm
