#include "io/brace_reader.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "edscan/error.hpp"
#include "io/encoding.hpp"
#include "io/sequence_reader.hpp"

namespace edscan::io {
namespace {

constexpr std::array<bool, 256> kIsBraceLetter = [] {
    std::array<bool, 256> is_letter{};
    for (unsigned byte = 0; byte < is_letter.size(); ++byte) {
        is_letter[byte] =
            byte != '{' && byte != '}' && byte != ',' && !is_brace_space(static_cast<char>(byte));
    }
    return is_letter;
}();

bool is_brace_letter(char byte) { return kIsBraceLetter[static_cast<unsigned char>(byte)]; }

}  // namespace

void check_empty_letter(std::optional<char> letter) {
    if (letter && !is_brace_letter(*letter))
        throw UsageError("--empty needs a letter, not a brace, a comma or white space");
}

BraceReader::BraceReader(InputStream& input, std::optional<char> empty_letter,
                         std::function<void()> before_waiting)
    : name_(input.name()),
      text_(&input.bytes()),
      empty_letter_(empty_letter),
      before_waiting_(std::move(before_waiting)) {
    refuse_other_formats(input, "an ED text");
    if (auto source = utf8_from_utf16(*text_, name_)) {
        converted_ = std::make_unique<Lookahead>(std::move(source));
        text_ = converted_.get();
    }
    constexpr std::string_view kMark = "\ufeff";
    if (text_->starts_with(kMark)) take(kMark.size());
    if (text_->starts_with(">") || text_->starts_with("@")) {
        throw InputError(name_ +
                         ": this looks like FASTA or FASTQ, not an ED text; give the text first, as a store "
                         "or in brace format (with a brace before a first letter > or @)");
    }
}

std::span<const std::string_view> BraceReader::next() {
    letters_.clear();
    ends_.clear();
    const std::optional<char> sign = gather_letters();
    if (sign == ',') fail(offset_, "a comma outside braces");
    if (sign == '}') fail(offset_, "'}' closes no '{'");
    if (!letters_.empty()) {
        ends_.push_back(letters_.size());
    } else if (sign) {
        read_braces();
    }

    strings_.clear();
    std::size_t start = 0;
    for (const std::size_t end : ends_) {
        const bool spells_empty = end == start + 1 && letters_[start] == empty_letter_;
        strings_.emplace_back(letters_.data() + start, spells_empty ? 0 : end - start);
        start = end;
    }
    return strings_;
}

void BraceReader::read_braces() {
    const std::uint64_t opened = offset_;
    std::optional<char> sign;
    do {
        take(1);
        sign = gather_letters();
        ends_.push_back(letters_.size());
    } while (sign == ',');
    if (!sign) fail(opened, "'{' is never closed; the text may be truncated");
    if (sign == '{')
        fail(offset_, fmt::format("'{{' inside the braces opened at offset {}; braces do not nest", opened));
    take(1);
}

std::optional<char> BraceReader::gather_letters() {
    while (true) {
        const std::string_view bytes = text_->arrived();
        std::size_t count = 0;
        while (count < bytes.size() && is_brace_letter(bytes[count])) ++count;
        letters_.append(bytes.substr(0, count));
        take(count);
        if (count == bytes.size()) {
            before_waiting_();
            if (!text_->await_more()) return std::nullopt;
        } else if (is_brace_space(bytes[count])) {
            take(1);
        } else {
            return bytes[count];
        }
    }
}

void BraceReader::take(std::size_t bytes) {
    text_->take(bytes);
    offset_ += bytes;
}

void BraceReader::fail(std::uint64_t offset, std::string_view cause) const {
    throw InputError(fmt::format("{}: offset {}: {}", name_, offset, cause));
}

}  // namespace edscan::io
