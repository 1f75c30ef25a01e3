#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "screen/scheme.hpp"

namespace edscan::screen {

/// What a name such as "nCoV_7_LEFT_alt0" or "RdRp-F2" says.
struct PrimerName {
    Role role = Role::none;
    std::string stem;     ///< "nCoV_7", "RdRp"
    std::string version;  ///< "", "2"
    bool alternative = false;
};

[[nodiscard]] PrimerName parse_primer_name(std::string_view name);

/// Joins the primers into amplicons. `names` has an entry for each.
[[nodiscard]] Scheme pair_primers(std::vector<Primer> primers, std::vector<PrimerName> names,
                                  const Reporter& reporter);

}  // namespace edscan::screen
