#include "io/input_stream.hpp"

#include <bzlib.h>
#include <doctest/doctest.h>
#include <htslib/bgzf.h>
#include <lzma.h>
#include <unistd.h>
#include <zlib.h>
#include <zstd.h>

#include <array>
#include <map>

#include "io/decompress.hpp"
#include "support/reads.hpp"

namespace edscan::io {
namespace {

std::string packed_by_gzip(std::string text) {
    z_stream stream{};
    constexpr int kGzipWindow = 16 + MAX_WBITS;
    REQUIRE(deflateInit2(&stream, 6, Z_DEFLATED, kGzipWindow, 8, Z_DEFAULT_STRATEGY) == Z_OK);
    std::string name = "reads.fq";
    gz_header header{};
    header.name = reinterpret_cast<Bytef*>(name.data());
    deflateSetHeader(&stream, &header);
    std::string packed(text.size() + 1000, '\0');
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    REQUIRE(deflate(&stream, Z_FINISH) == Z_STREAM_END);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

std::string packed_by_bgzip(const std::string& text) {
    const test::Scratch scratch;
    BGZF* file = bgzf_open(scratch.path("packed").c_str(), "w");
    const std::size_t half = text.size() / 2;
    REQUIRE(bgzf_write(file, text.data(), half) >= 0);
    REQUIRE(bgzf_flush(file) == 0);
    REQUIRE(bgzf_write(file, text.data() + half, text.size() - half) >= 0);
    REQUIRE(bgzf_close(file) == 0);
    return scratch.read("packed");
}

std::map<std::string, std::string> packed_every_way(std::string text) {
    std::map<std::string, std::string> packed{{"gzip", packed_by_gzip(text)},
                                              {"BGZF", packed_by_bgzip(text)}};
    std::string room(text.size() + 1000, '\0');
    auto bzip2_size = static_cast<unsigned>(room.size());
    REQUIRE(BZ2_bzBuffToBuffCompress(room.data(), &bzip2_size, text.data(),
                                     static_cast<unsigned>(text.size()), 1, 0, 0) == BZ_OK);
    packed["bzip2"] = room.substr(0, bzip2_size);
    std::size_t xz_size = 0;
    REQUIRE(lzma_easy_buffer_encode(
                0, LZMA_CHECK_CRC64, nullptr, reinterpret_cast<std::uint8_t*>(text.data()), text.size(),
                reinterpret_cast<std::uint8_t*>(room.data()), &xz_size, room.size()) == LZMA_OK);
    packed["xz"] = room.substr(0, xz_size);
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> zstd(ZSTD_createCCtx(), ZSTD_freeCCtx);
    ZSTD_CCtx_setParameter(zstd.get(), ZSTD_c_checksumFlag, 1);
    packed["zstd"] =
        room.substr(0, ZSTD_compress2(zstd.get(), room.data(), room.size(), text.data(), text.size()));
    return packed;
}

/// Gives its bytes a few at a time, as a slow pipe does.
class Trickle final : public ByteSource {
public:
    Trickle(std::string_view bytes, std::size_t step) : bytes_(bytes), step_(step) {}
    std::size_t read(std::span<char> buffer) override {
        const std::size_t count = bytes_.copy(buffer.data(), std::min(step_, buffer.size()));
        bytes_.remove_prefix(count);
        return count;
    }

private:
    std::string_view bytes_;
    std::size_t step_;
};

std::string drained(ByteSource& source) {
    std::string content;
    std::array<char, 1000> buffer{};
    while (const std::size_t count = source.read(buffer)) content.append(buffer.data(), count);
    return content;
}

std::string unpacked(std::string_view packed, std::size_t step = SIZE_MAX) {
    return drained(
        *decompressed(std::make_unique<Lookahead>(std::make_unique<Trickle>(packed, step)), "packed"));
}

std::string some_reads(int count) {
    std::mt19937 random(count);
    std::string text;
    for (int i = 0; i < count; ++i)
        text += test::fastq_record("r" + std::to_string(i), test::random_read(random, 100));
    return text;
}

TEST_CASE("compression is told from content, with one member or several") {
    const test::Scratch scratch;
    for (const std::string& text : {some_reads(2000), std::string()}) {
        for (const auto& way : packed_every_way(text)) {
            const std::string& packed = way.second;
            INFO(way.first);
            InputStream input(scratch.write("misnamed.txt", packed));
            CHECK(input.peek(3) == text.substr(0, 3));
            CHECK(drained(input.bytes()) == text);
            CHECK(unpacked(packed + packed) == text + text);
            CHECK(unpacked(packed + std::string(512, '\0')) == text);
            CHECK(unpacked(packed_by_gzip(packed)) == text);
        }
    }
    CHECK(unpacked(packed_by_bgzip("one ") + packed_by_gzip("") + packed_by_gzip("two")) == "one two");
    CHECK(unpacked("BZ") == "BZ");
}

TEST_CASE("compressed data may arrive in pieces of any size") {
    const std::string text = some_reads(20);
    for (const auto& way : packed_every_way(text)) {
        const std::string& packed = way.second;
        for (std::size_t step = 1; step < 40; ++step) {
            INFO(way.first, " in steps of ", step);
            CHECK(unpacked(packed + packed, step) == text + text);
        }
    }
}

TEST_CASE("compressed data cut anywhere is an error, never a shorter text") {
    for (const auto& way : packed_every_way(some_reads(5))) {
        const std::string& packed = way.second;
        for (std::size_t size = 5; size < packed.size(); ++size) {
            INFO(way.first, " cut to ", size);
            test::check_refusal([&] { unpacked(packed.substr(0, size)); }, "is truncated");
        }
    }
    const std::string bgzf = packed_by_bgzip("ACGT");
    const std::string without_end = bgzf.substr(0, bgzf.size() - 28);
    test::check_refusal([&] { unpacked(without_end); }, "lacks the BGZF end-of-file block");
    test::check_refusal([&] { unpacked(bgzf + without_end); }, "lacks the BGZF end-of-file block");
}

TEST_CASE("compressed data with any byte changed gives an error or the right text") {
    const std::string text = some_reads(5);
    for (const auto& way : packed_every_way(text)) {
        const std::string& packed = way.second;
        INFO(way.first);
        std::size_t refused = 0;
        for (std::size_t at = 5; at < packed.size(); ++at) {
            std::string damaged = packed;
            damaged[at] = static_cast<char>(damaged[at] ^ 1U << at % 8);
            try {
                CHECK(unpacked(damaged) == text);
            } catch (const InputError&) {
                ++refused;
            }
        }
        CHECK(refused > packed.size() * 3 / 4);
        const std::string with_tail = packed + "and then plain text follows";
        test::check_refusal([&] { unpacked(with_tail); }, "is corrupt");
    }
}

TEST_CASE("a pipe gives what has arrived without waiting for more") {
    for (const std::string& sent : {std::string("A"), packed_by_gzip("A")}) {
        std::array<int, 2> ends{};
        REQUIRE(pipe(ends.data()) == 0);
        InputStream input("/dev/fd/" + std::to_string(ends[0]));
        REQUIRE(write(ends[1], sent.data(), sent.size()) > 0);
        std::array<char, 100> buffer{};
        CHECK(input.read(buffer) == 1);
        CHECK(buffer[0] == 'A');
        close(ends[1]);
        CHECK(input.read(buffer) == 0);
        close(ends[0]);
    }
}

TEST_CASE("a missing file or a folder is named as such") {
    const test::Scratch scratch;
    test::check_refusal<IoError>([&] { InputStream input(scratch.path("gone.fq")); },
                                 "gone.fq: cannot open: No such file");
    test::check_refusal<IoError>([&] { InputStream input(scratch.path("")); }, "cannot open: Is a directory");
}

TEST_CASE("only a URL is opened as one") {
    for (const char* path : {"s3:reads.fq", "http:x", "data:,ACGT", "./https://x", "a b://c", "://x", "-"}) {
        CHECK_FALSE(is_url(path));
    }
    CHECK(is_url("s3+https://bucket/reads.fq"));
    const test::Scratch scratch;
    InputStream input("file://" + scratch.write("reads.gz", packed_by_gzip("ACGT")));
    CHECK(drained(input.bytes()) == "ACGT");
}

}  // namespace
}  // namespace edscan::io
