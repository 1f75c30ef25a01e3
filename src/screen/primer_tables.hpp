#pragma once

#include <string>
#include <string_view>

#include "screen/findings.hpp"

namespace edscan::screen {

/// A name from an input file as a cell that no spreadsheet takes for a formula.
[[nodiscard]] std::string inert_cell(std::string_view name);

/// Six digits, but never a 1 for a share below 1.
[[nodiscard]] std::string share_text(double share);

[[nodiscard]] std::string variant_label(const Survey& survey, std::uint32_t contig, text::AlleleId allele);

[[nodiscard]] std::string primers_table(const Findings& findings);
[[nodiscard]] std::string amplicons_table(const Findings& findings);
[[nodiscard]] std::string off_targets_bed(const Findings& findings);

}  // namespace edscan::screen
