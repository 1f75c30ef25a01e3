#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/input_stream.hpp"

namespace edscan::io {

/// The lines of a text as any system saves it: LF, CRLF or CR; UTF-8 or UTF-16; with or without a BOM.
class LineReader {
public:
    explicit LineReader(InputStream input);
    LineReader(LineReader&&) noexcept;
    ~LineReader();

    /// The next line in UTF-8, without its ending, valid until the next call.
    std::optional<std::string_view> next();
    /// The ending that the line last returned had, if any; valid as long as the line.
    [[nodiscard]] std::string_view ending() const;
    /// The first byte of the next line, or nothing at the end. It ends the life of the line last returned.
    [[nodiscard]] std::optional<char> peek();
    /// For a parser that takes several lines at once: the text that has arrived, up to its first CR.
    [[nodiscard]] std::string_view arrived() const;
    /// Passes over `lines` whole lines of arrived(), which hold `bytes` bytes.
    void skip(std::size_t bytes, unsigned lines);
    /// Makes a line of over `bytes` an error with this `cause`, before it can fill the memory.
    void limit_lines(std::size_t bytes, std::string cause);

    [[nodiscard]] const std::string& name() const;
    /// Of the line last returned, from 1.
    [[nodiscard]] std::uint64_t line_number() const;
    /// Throws an InputError that names the file and the line last returned.
    [[noreturn]] void fail(std::string_view cause) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::io
