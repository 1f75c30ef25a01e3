#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "io/line_reader.hpp"

namespace edscan::io {

/// Streams a reference or an alignment without holding a whole sequence.
class FastaReader {
public:
    explicit FastaReader(const std::string& path);

    /// Moves to the next sequence, once the last has been read, and gives its name up to the first space.
    std::optional<std::string> next_name();
    /// The next piece of the sequence: letters and the signs - . * ? ~ and no more. Valid until the next
    /// call.
    std::optional<std::string_view> next_letters();

    /// How many of those signs have been read.
    [[nodiscard]] std::uint64_t gap_signs() const { return gap_signs_; }
    [[nodiscard]] const std::string& name() const { return lines_.name(); }
    [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }

private:
    bool join_even_lines();
    std::string_view without_spaces(std::string_view line);

    LineReader lines_;
    std::optional<std::string_view> header_;
    std::string cleaned_;
    std::size_t width_ = 0;  ///< of the line last read alone
    std::size_t bytes_to_try_ = 0;
    std::uint64_t gap_signs_ = 0;
};

}  // namespace edscan::io
