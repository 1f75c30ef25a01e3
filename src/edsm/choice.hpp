#pragma once

#include <memory>
#include <string_view>

#include "edscan/edsm.hpp"
#include "edsm/letter_masks.hpp"
#include "edsm/matcher.hpp"

namespace edscan::edsm {

/// Throws a UsageError, naming those that can, if the algorithm cannot serve this k and distance.
void check_options(const EdsmOptions& options);

/// As --algorithm spells it.
[[nodiscard]] std::string_view name_of(Algorithm algorithm);

[[nodiscard]] inline bool is_from_paper(Algorithm algorithm) {
    return algorithm != Algorithm::automatic && algorithm != Algorithm::bit_parallel;
}

/// For any on-line algorithm. The paper's take only literal letters.
[[nodiscard]] std::unique_ptr<Matcher> make_matcher(std::string_view pattern, Letters letters,
                                                    const EdsmOptions& options);

}  // namespace edscan::edsm
