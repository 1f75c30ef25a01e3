#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>

#include "screen/assays.hpp"

namespace edscan::screen {

template <class... Values>
void append_html(std::string& page, fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(page), format, std::forward<Values>(values)...);
}

/// Stays text in an element or a quoted attribute.
[[nodiscard]] std::string escaped(std::string_view text);

/// "1,234,567".
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// "1 sample", "1,200 samples".
[[nodiscard]] std::string counted(std::uint64_t number, std::string_view noun);

/// Only all and none are "100%" and "0%".
[[nodiscard]] std::string percent(double share);
/// A range if the bounds differ.
[[nodiscard]] std::string percent(HeldShare share);

/// "chr1:1,001–1,400", 1-based and escaped.
[[nodiscard]] std::string place_html(const Survey& survey, const Locus& locus);

/// The CSS class for how much of an assay may be lost: "loss0" for nothing up to "loss4".
[[nodiscard]] std::string_view loss_class(const Outcome& outcome);

}  // namespace edscan::screen
