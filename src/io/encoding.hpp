#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "io/byte_source.hpp"

namespace edscan::io {

/// If `bytes` are UTF-16, their text as UTF-8; else null. `bytes` must outlive the result.
[[nodiscard]] std::unique_ptr<ByteSource> utf8_from_utf16(Lookahead& bytes, const std::string& name);

/// `text` if it is UTF-8; else it is taken for Windows-1252, in which spreadsheets save CSV, and converted.
[[nodiscard]] std::string as_utf8(std::string_view text);

/// The first character of UTF-8 `text`, or its first byte if that begins none.
[[nodiscard]] std::string_view first_character(std::string_view text);

/// Without white space at either end, no-break and zero-width spaces included.
[[nodiscard]] std::string_view without_padding(std::string_view text);

/// The bytes of the white space character that `text` starts with, or 0.
[[nodiscard]] std::size_t leading_space(std::string_view text);

/// The start of `text` in quotes, safe to show in a one-line message.
[[nodiscard]] std::string excerpt_of(std::string_view text, std::size_t most_bytes = 60);

}  // namespace edscan::io
