#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace edscan::io {

struct OligoFault {
    std::size_t offset;  ///< into what was typed
    std::string cause;
};

/// Puts the upper-case IUPAC letters of an oligo as people type it into `letters`, or says what is wrong.
[[nodiscard]] std::optional<OligoFault> spell_oligo(std::string_view typed, std::string& letters);

/// Whether `typed` holds only A, C, G, T and N, as nearly every read does, and so needs no spelling.
[[nodiscard]] bool is_plain_dna(std::string_view typed);

/// The cause and remedy for a pattern or read past kMaxPatternLength.
[[nodiscard]] std::string pattern_too_long();

}  // namespace edscan::io
