#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace edscan::builder {

/// Bytes put aside, in a nameless temporary file once they outgrow a small buffer.
class Spool {
public:
    /// The file goes in the folder of `output` if that is an ordinary file, else in TMPDIR.
    explicit Spool(const std::string& output);
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool();

    [[nodiscard]] std::uint64_t size() const { return written_ + tail_.size(); }
    void append(std::string_view bytes);
    /// Threads may read at once, while none appends.
    void read(std::uint64_t offset, std::size_t count, char* out) const;

private:
    void write(std::string_view bytes);
    [[noreturn]] void fail(std::string_view action) const;

    std::string folder_;
    int descriptor_ = -1;
    std::uint64_t written_ = 0;
    std::string tail_;
};

}  // namespace edscan::builder
