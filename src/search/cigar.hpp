#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "text/alphabet.hpp"

namespace edscan::search {

void append_cigar_run(std::size_t length, char operation, std::string& out);

/// The alignment of lowest distance, then fewest gaps, with its gaps leftmost. It is known to have `gaps`.
void append_cigar(std::span<const text::BaseSet> pattern, std::string_view piece, unsigned gaps,
                  std::string& out);

}  // namespace edscan::search
