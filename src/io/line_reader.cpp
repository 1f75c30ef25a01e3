#include "io/line_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edscan/common.hpp"
#include "edscan/error.hpp"
#include "io/encoding.hpp"

namespace edscan::io {
namespace {

constexpr std::string_view kByteOrderMark = "\ufeff";

}  // namespace

struct LineReader::State {
    InputStream input;
    std::unique_ptr<Lookahead> converted;
    Lookahead* text;
    /// How many of the next bytes are known to hold no CR; one search serves a whole buffer of lines.
    std::size_t before_cr = 0;
    std::string_view ending;
    std::uint64_t line = 0;
    std::size_t longest_line = kMaxContigLength;
    std::string too_long = fmt::format("the line has over {} letters, the limit", kMaxContigLength);

    explicit State(InputStream stream) : input(std::move(stream)), text(&input.bytes()) {
        if (auto source = utf8_from_utf16(*text, input.name())) {
            converted = std::make_unique<Lookahead>(std::move(source));
            text = converted.get();
        }
    }

    std::string_view up_to_cr() {
        const std::string_view bytes = text->arrived();
        if (before_cr < bytes.size() && bytes[before_cr] != '\r') {
            before_cr = std::min(bytes.find('\r', before_cr), bytes.size());
        }
        return {bytes.data(), before_cr};
    }

    void take(std::size_t count) {
        text->take(count);
        before_cr -= std::min(before_cr, count);
    }

    /// Files joined by `cat` have their marks in the middle.
    bool at_line() {
        const std::string_view bytes = text->await(1);
        if (bytes.empty()) return false;
        if (bytes[0] != kByteOrderMark[0]) return true;
        while (text->starts_with(kByteOrderMark)) take(kByteOrderMark.size());
        return !text->await(1).empty();
    }

    /// The length of the next line, or of as much of it as shows that it is too long.
    std::size_t await_line() {
        for (std::size_t searched = 0;;) {
            const std::string_view bytes = up_to_cr();
            const std::size_t end = bytes.find('\n', searched);
            if (end != std::string_view::npos) return end;
            searched = bytes.size();
            if (searched < text->arrived().size() || searched > longest_line || !text->await_more()) {
                return searched;
            }
        }
    }
};

LineReader::LineReader(InputStream input) : state_(std::make_unique<State>(std::move(input))) {}
LineReader::LineReader(LineReader&&) noexcept = default;
LineReader::~LineReader() = default;

std::optional<std::string_view> LineReader::next() {
    State& state = *state_;
    if (!state.at_line()) return std::nullopt;
    ++state.line;
    const std::size_t length = state.await_line();
    if (length > state.longest_line) fail(state.too_long);
    std::string_view bytes = state.text->arrived();
    std::size_t end = std::min(length + 1, bytes.size());
    if (end > length && bytes[length] == '\r') {
        bytes = state.text->await(end + 1);
        if (end < bytes.size() && bytes[end] == '\n') ++end;
    }
    state.ending = bytes.substr(length, end - length);
    state.take(end);
    return bytes.substr(0, length);
}

std::string_view LineReader::ending() const { return state_->ending; }

std::optional<char> LineReader::peek() {
    return state_->at_line() ? std::optional(state_->text->arrived()[0]) : std::nullopt;
}

std::string_view LineReader::arrived() const { return state_->up_to_cr(); }

void LineReader::skip(std::size_t bytes, unsigned lines) {
    state_->take(bytes);
    state_->line += lines;
}

void LineReader::limit_lines(std::size_t bytes, std::string cause) {
    state_->longest_line = bytes;
    state_->too_long = std::move(cause);
}

const std::string& LineReader::name() const { return state_->input.name(); }

std::uint64_t LineReader::line_number() const { return state_->line; }

void LineReader::fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: line {}: {}", name(), line_number(), cause));
}

}  // namespace edscan::io
