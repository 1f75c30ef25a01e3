#include "io/line_reader.hpp"

#include <doctest/doctest.h>

#include <vector>

#include "support/reads.hpp"

namespace edscan::io {
namespace {

using Lines = std::vector<std::string>;

Lines lines_in(std::string_view content) {
    const test::Scratch scratch;
    LineReader reader{InputStream(scratch.write("text", content))};
    Lines lines;
    while (const auto line = reader.next()) lines.emplace_back(*line);
    CHECK(reader.line_number() == lines.size());
    return lines;
}

std::string utf16_bytes(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        for (const bool high : {big_endian, !big_endian})
            bytes += static_cast<char>(high ? unit >> 8U : unit);
    }
    return bytes;
}

TEST_CASE("lines end in LF, CRLF, CR or nothing") {
    for (const char* text :
         {"a\n\nbc\n", "a\r\n\r\nbc\r\n", "a\r\rbc\r", "a\r\n\nbc", "\ufeffa\n\n\ufeffbc\n"}) {
        CHECK(lines_in(text) == Lines{"a", "", "bc"});
    }
    CHECK(lines_in("").empty());
    CHECK(lines_in("\ufeff").empty());
}

TEST_CASE("lines of any length and mixed endings cross the buffer's edges whole") {
    std::mt19937 random(1);
    for (const std::size_t longest : {3, 200, 400'000}) {
        Lines lines;
        std::string text;
        while (text.size() < 700'000) {
            lines.push_back(test::random_read(random, 1 + random() % longest));
            text += lines.back() + std::array{"\n", "\r\n", "\r\n", "\r"}[random() % 4];
        }
        CHECK(lines_in(text) == lines);
    }
}

TEST_CASE("UTF-16 of either byte order becomes UTF-8, with or without its mark") {
    for (const bool big_endian : {false, true}) {
        const std::u16string text = u"name µ′\r\n\U0001F9EC\r\n";
        CHECK(lines_in(utf16_bytes(text, big_endian)) == Lines{"name µ′", "\U0001F9EC"});
        const std::string marked = utf16_bytes(u"\ufeff" + text, big_endian);
        CHECK(lines_in(marked) == Lines{"name µ′", "\U0001F9EC"});
        test::check_refusal([&] { lines_in(marked + "x"); }, "UTF-16 text is truncated");
    }
}

TEST_CASE("an endless line is refused at its limit") {
    LineReader reader{InputStream("/dev/zero")};
    reader.limit_lines(1000, "too long");
    test::check_refusal([&] { reader.next(); }, "/dev/zero: line 1: too long");
}

}  // namespace
}  // namespace edscan::io
