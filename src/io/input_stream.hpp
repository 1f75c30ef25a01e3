#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/byte_source.hpp"

namespace edscan::io {

/// The bytes of a file, a URL or "-", uncompressed. Truncated or corrupt data is an InputError.
class InputStream {
public:
    explicit InputStream(const std::string& path);
    InputStream(InputStream&&) noexcept;
    InputStream& operator=(InputStream&&) noexcept;
    ~InputStream();

    /// For messages: the path, or "standard input".
    [[nodiscard]] const std::string& name() const;
    /// Up to `count` of the next bytes, fewer only at the end; read() still gives them.
    [[nodiscard]] std::string_view peek(std::size_t count);
    /// Reads what has arrived, waiting for at least one byte. Returns 0 at the end.
    std::size_t read(std::span<char> buffer);
    /// The same bytes, for a parser that works on them in place.
    [[nodiscard]] Lookahead& bytes();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::io
