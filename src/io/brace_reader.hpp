#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/input_stream.hpp"

namespace edscan::io {

/// Throws a UsageError unless `letter` can stand for the empty string in brace format.
void check_empty_letter(std::optional<char> letter);

/// White space, which the brace format ignores.
constexpr bool is_brace_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

/// Streams an ED text such as `GAAT{A,C,}ATT`, holding one segment at a time.
class BraceReader {
public:
    /// A string of just `empty_letter` is the empty string. `before_waiting` is called whenever all the
    /// input that has arrived is used up.
    BraceReader(InputStream& input, std::optional<char> empty_letter, std::function<void()> before_waiting);

    /// The strings of the next segment, valid until the next call; none at the end. It reads no further
    /// than it must to see the segment end.
    std::span<const std::string_view> next();

private:
    /// Gathers letters up to the next brace or comma, and returns that without taking it; nothing at the end.
    std::optional<char> gather_letters();
    void read_braces();
    void take(std::size_t bytes);
    [[noreturn]] void fail(std::uint64_t offset, std::string_view cause) const;

    std::string name_;
    std::unique_ptr<Lookahead> converted_;
    Lookahead* text_;
    std::optional<char> empty_letter_;
    std::function<void()> before_waiting_;
    std::uint64_t offset_ = 0;
    std::string letters_;
    std::vector<std::size_t> ends_;
    std::vector<std::string_view> strings_;
};

}  // namespace edscan::io
