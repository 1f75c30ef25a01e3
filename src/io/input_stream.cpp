#include "io/input_stream.hpp"

#include "io/byte_source.hpp"
#include "io/decompress.hpp"

namespace edscan::io {

struct InputStream::State {
    std::string name;
    std::unique_ptr<Lookahead> bytes;
    bool begun = false;

    // Opening reads nothing, because the writer of two FIFOs may open both before it fills either.
    Lookahead& plain() {
        if (!begun) bytes = decompressed(std::move(bytes), name);
        begun = true;
        return *bytes;
    }
};

InputStream::InputStream(const std::string& path) : state_(std::make_unique<State>()) {
    state_->name = path == "-" ? "standard input" : path;
    state_->bytes = std::make_unique<Lookahead>(open_bytes(path, state_->name));
}

InputStream::InputStream(InputStream&&) noexcept = default;
InputStream& InputStream::operator=(InputStream&&) noexcept = default;
InputStream::~InputStream() = default;

const std::string& InputStream::name() const { return state_->name; }

std::string_view InputStream::peek(std::size_t count) { return bytes().await(count).substr(0, count); }

std::size_t InputStream::read(std::span<char> buffer) { return bytes().read(buffer); }

Lookahead& InputStream::bytes() { return state_->plain(); }

}  // namespace edscan::io
