#include "io/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "edscan/error.hpp"

namespace edscan::io {
namespace {

constexpr std::size_t kLongestCharacter = 4;
constexpr std::array<std::string_view, 5> kWideSpaces{"\u00a0", "\u2009", "\u200b", "\u202f", "\ufeff"};

char* put_utf8(char32_t code, char* out) {
    if (code < 0x80) {
        *out++ = static_cast<char>(code);
        return out;
    }
    int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = static_cast<char>(0xff80U >> tail | code >> (6 * tail));
    while (tail-- > 0) *out++ = static_cast<char>(0x80U | (code >> (6 * tail) & 0x3fU));
    return out;
}

class Utf16Source final : public ByteSource {
public:
    Utf16Source(Lookahead& bytes, bool big_endian, std::string name)
        : bytes_(bytes), big_endian_(big_endian), name_(std::move(name)) {}

    std::size_t read(std::span<char> buffer) override {
        if (bytes_.await(1).empty()) return 0;
        char* out = buffer.data();
        do {
            char32_t code = take_unit();
            if ((code & 0xfc00U) == 0xd800)
                code = 0x10000 + ((code & 0x3ffU) << 10U | (take_unit() & 0x3ffU));
            out = put_utf8(code, out);
        } while (!bytes_.arrived().empty() && out + kLongestCharacter <= buffer.data() + buffer.size());
        return out - buffer.data();
    }

private:
    char32_t take_unit() {
        const std::string_view unit = bytes_.await(2);
        if (unit.size() < 2) throw InputError(name_ + ": the UTF-16 text is truncated; save the file again");
        bytes_.take(2);
        return static_cast<unsigned char>(unit[big_endian_ ? 0 : 1]) << 8U |
               static_cast<unsigned char>(unit[big_endian_ ? 1 : 0]);
    }

    Lookahead& bytes_;
    bool big_endian_;
    std::string name_;
};

bool is_ascii_space(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

bool is_utf8(std::string_view text) {
    if (std::ranges::all_of(text, is_ascii)) return true;
    while (!text.empty()) {
        const std::size_t size = first_character(text).size();
        if (size == 1 && !is_ascii(text[0])) return false;
        text.remove_prefix(size);
    }
    return true;
}

}  // namespace

std::unique_ptr<ByteSource> utf8_from_utf16(Lookahead& bytes, const std::string& name) {
    const std::string_view start = bytes.await(2);
    // Without a byte order mark, ASCII shows by every other byte being zero.
    const auto zeros_from = [&](std::size_t at) {
        return start.size() >= 4 && start[at] == 0 && start[at + 2] == 0 && start[1 - at] != 0 &&
               start[3 - at] != 0;
    };
    const bool big_endian = start.starts_with("\xfe\xff") || zeros_from(0);
    if (!big_endian && !start.starts_with("\xff\xfe") && !zeros_from(1)) return nullptr;
    return std::make_unique<Utf16Source>(bytes, big_endian, name);
}

std::string as_utf8(std::string_view text) {
    if (is_utf8(text)) return std::string(text);
    constexpr std::u16string_view kFrom0x80 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    std::string converted;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        std::array<char, kLongestCharacter> character{};
        const char32_t code = byte >= 0x80 && byte < 0xa0 ? kFrom0x80[byte - 0x80] : byte;
        converted.append(character.data(), put_utf8(code, character.data()));
    }
    return converted;
}

std::string_view first_character(std::string_view text) {
    if (text.empty()) return text;
    const auto size = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text[0])));
    const bool whole =
        size >= 2 && size <= std::min(kLongestCharacter, text.size()) &&
        std::ranges::all_of(text.substr(1, size - 1), [](char byte) { return (byte & 0xc0) == 0x80; });
    return text.substr(0, whole ? size : 1);
}

std::size_t leading_space(std::string_view text) {
    if (text.empty()) return 0;
    if (is_ascii(text[0])) return is_ascii_space(text[0]) ? 1 : 0;
    const std::string_view character = first_character(text);
    return std::ranges::find(kWideSpaces, character) == kWideSpaces.end() ? 0 : character.size();
}

std::string_view without_padding(std::string_view text) {
    while (const std::size_t size = leading_space(text)) text.remove_prefix(size);
    while (!text.empty()) {
        std::size_t last = text.size() - 1;
        while (last > 0 && (text[last] & 0xc0) == 0x80) --last;
        if (leading_space(text.substr(last)) != text.size() - last) break;
        text = text.substr(0, last);
    }
    return text;
}

std::string excerpt_of(std::string_view text, std::size_t most_bytes) {
    std::string shown;
    while (!text.empty() && shown.size() < most_bytes) {
        const std::string_view character = first_character(text);
        const auto byte = static_cast<unsigned char>(character[0]);
        shown += character.size() > 1 || (byte >= ' ' && byte <= '~') ? std::string(character)
                                                                      : fmt::format("\\x{:02x}", byte);
        text.remove_prefix(character.size());
    }
    return fmt::format("'{}{}'", shown, text.empty() ? "" : "...");
}

}  // namespace edscan::io
