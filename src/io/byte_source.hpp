#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace edscan::io {

class ByteSource {
public:
    virtual ~ByteSource() = default;
    /// Reads what has arrived, waiting for at least one byte. Returns 0 at the end.
    virtual std::size_t read(std::span<char> buffer) = 0;
};

/// A source whose next bytes can be looked at before they are taken.
class Lookahead final : public ByteSource {
public:
    explicit Lookahead(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

    /// What has arrived and is not yet taken; valid until more is asked for.
    [[nodiscard]] std::string_view arrived() const { return {buffer_.get() + begin_, end_ - begin_}; }
    void take(std::size_t count) { begin_ += count; }
    /// Waits for more bytes. Returns false at the end.
    bool await_more();
    /// All that has arrived once that is `count` bytes, or fewer at the end.
    std::string_view await(std::size_t count) {
        while (end_ - begin_ < count && await_more()) {
        }
        return arrived();
    }
    /// Waits no longer than it takes to tell, since a pipe's writer may be waiting for our answer.
    bool starts_with(std::string_view prefix);

    std::size_t read(std::span<char> buffer) override;

private:
    std::unique_ptr<ByteSource> source_;
    std::unique_ptr<char[]> buffer_;
    std::size_t capacity_ = 0;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    bool ended_ = false;
};

/// Only a path with a scheme and "://" is handed to HTSlib, so no other can reach the network.
[[nodiscard]] bool is_url(std::string_view path);

/// The bytes of a file, a URL or "-" as they are. Errors call it `name`.
[[nodiscard]] std::unique_ptr<ByteSource> open_bytes(const std::string& path, const std::string& name);

}  // namespace edscan::io
