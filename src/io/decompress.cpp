#include "io/decompress.hpp"

#include <bzlib.h>
#include <fmt/format.h>
#include <isa-l/igzip_lib.h>
#include <lzma.h>
#include <zstd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>
#include <string_view>

#include "edscan/error.hpp"

namespace edscan::io {
namespace {

using namespace std::string_view_literals;

struct Progress {
    enum Outcome { going, member_ended, corrupt };
    std::size_t taken;
    std::size_t given;
    Outcome outcome;
};

/// Decodes one member of a compressed file; parallel compressors and `cat` make files of many.
class Codec {
public:
    Codec() = default;
    Codec(const Codec&) = delete;
    Codec& operator=(const Codec&) = delete;
    virtual ~Codec() = default;
    virtual Progress decode(std::string_view in, std::span<char> out) = 0;
};

class GzipCodec final : public Codec {
public:
    GzipCodec() {
        isal_inflate_init(&state_);
        isal_gzip_header_init(&header_);
        state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
    }

    Progress decode(std::string_view in, std::span<char> out) override {
        state_.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(in.data()));
        state_.avail_in = static_cast<std::uint32_t>(in.size());
        state_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
        state_.avail_out = static_cast<std::uint32_t>(out.size());
        const Progress::Outcome outcome = header_read_ ? inflate() : read_header();
        return {in.size() - state_.avail_in, out.size() - state_.avail_out, outcome};
    }

private:
    // isal_inflate can read the header itself, but loses its place in one that arrives in pieces.
    Progress::Outcome read_header() {
        const int status = isal_read_gzip_header(&state_, &header_);
        header_read_ = status == ISAL_DECOMP_OK;
        return header_read_ || status == ISAL_END_INPUT ? Progress::going : Progress::corrupt;
    }

    Progress::Outcome inflate() {
        if (isal_inflate(&state_) != ISAL_DECOMP_OK) return Progress::corrupt;
        return state_.block_state == ISAL_BLOCK_FINISH ? Progress::member_ended : Progress::going;
    }

    inflate_state state_;
    isal_gzip_header header_{};
    bool header_read_ = false;
};

class Bzip2Codec final : public Codec {
public:
    Bzip2Codec() {
        if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
    }
    ~Bzip2Codec() override { BZ2_bzDecompressEnd(&stream_); }

    Progress decode(std::string_view in, std::span<char> out) override {
        stream_.next_in = const_cast<char*>(in.data());
        stream_.avail_in = static_cast<unsigned>(in.size());
        stream_.next_out = out.data();
        stream_.avail_out = static_cast<unsigned>(out.size());
        const int status = BZ2_bzDecompress(&stream_);
        if (status == BZ_MEM_ERROR) throw std::bad_alloc();
        const auto otherwise = status == BZ_STREAM_END ? Progress::member_ended : Progress::corrupt;
        return {in.size() - stream_.avail_in, out.size() - stream_.avail_out,
                status == BZ_OK ? Progress::going : otherwise};
    }

private:
    bz_stream stream_{};
};

class XzCodec final : public Codec {
public:
    XzCodec() {
        if (lzma_stream_decoder(&stream_, UINT64_MAX, 0) != LZMA_OK) throw std::bad_alloc();
    }
    ~XzCodec() override { lzma_end(&stream_); }

    Progress decode(std::string_view in, std::span<char> out) override {
        stream_.next_in = reinterpret_cast<const std::uint8_t*>(in.data());
        stream_.avail_in = in.size();
        stream_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
        stream_.avail_out = out.size();
        const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
        if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
        const auto otherwise = status == LZMA_STREAM_END ? Progress::member_ended : Progress::corrupt;
        return {in.size() - stream_.avail_in, out.size() - stream_.avail_out,
                status == LZMA_OK || status == LZMA_BUF_ERROR ? Progress::going : otherwise};
    }

private:
    lzma_stream stream_{};
};

class ZstdCodec final : public Codec {
public:
    ZstdCodec() : context_(ZSTD_createDCtx()) {
        if (context_ == nullptr) throw std::bad_alloc();
        // Genomes are often packed with --long=31, which is past the default.
        ZSTD_DCtx_setParameter(context_, ZSTD_d_windowLogMax,
                               ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
    }
    ~ZstdCodec() override { ZSTD_freeDCtx(context_); }

    Progress decode(std::string_view in, std::span<char> out) override {
        ZSTD_inBuffer from{in.data(), in.size(), 0};
        ZSTD_outBuffer to{out.data(), out.size(), 0};
        const std::size_t status = ZSTD_decompressStream(context_, &to, &from);
        const auto otherwise = ZSTD_isError(status) != 0 ? Progress::corrupt : Progress::going;
        return {from.pos, to.pos, status == 0 ? Progress::member_ended : otherwise};
    }

private:
    ZSTD_DCtx* context_;
};

struct Packing {
    std::string_view magic;
    std::string_view name;
    std::unique_ptr<Codec> (*make_codec)();
};

template <class Kind>
std::unique_ptr<Codec> make_codec() {
    return std::make_unique<Kind>();
}

constexpr std::array<Packing, 5> kPackings{{
    {"\x1f\x8b", "gzip", make_codec<GzipCodec>},
    {"BZh", "bzip2", make_codec<Bzip2Codec>},
    {"\xfd\x37zXZ", "xz", make_codec<XzCodec>},
    {"\x28\xb5\x2f\xfd", "Zstandard", make_codec<ZstdCodec>},
    {"\x50\x2a\x4d\x18", "Zstandard", make_codec<ZstdCodec>},  // pzstd starts with a skippable frame
}};

bool at_bgzf_block(Lookahead& packed) {
    constexpr std::size_t kSubfield = 12;
    return packed.starts_with("\x1f\x8b\x08\x04") && packed.await(kSubfield + 2).size() >= kSubfield + 2 &&
           packed.arrived().substr(kSubfield, 2) == "BC";
}

class Decompressor final : public ByteSource {
public:
    Decompressor(std::unique_ptr<Lookahead> packed, const Packing& packing, std::string name)
        : packed_(std::move(packed)), packing_(packing), name_(std::move(name)) {}

    std::size_t read(std::span<char> buffer) override {
        buffer = buffer.first(std::min<std::size_t>(buffer.size(), INT32_MAX));  // codecs count in 32 bits
        while (codec_ || begin_member()) {
            const Progress step = codec_->decode(packed_->arrived(), buffer);
            packed_->take(step.taken);
            if (step.outcome == Progress::corrupt) fail("is corrupt");
            if (step.outcome == Progress::member_ended) codec_.reset();
            if (step.given > 0) {
                end_block_due_ = in_bgzf_;
                return step.given;
            }
            if (codec_ && step.taken == 0 && !packed_->await_more()) fail("is truncated");
        }
        return 0;
    }

private:
    bool begin_member() {
        while (packed_->starts_with("\0"sv)) packed_->take(1);  // padding, which gzip and xz allow
        if (packed_->arrived().empty()) {
            if (end_block_due_) fail("is truncated (it lacks the BGZF end-of-file block)");
            return false;
        }
        in_bgzf_ = at_bgzf_block(*packed_);
        end_block_due_ = false;
        codec_ = packing_.make_codec();
        return true;
    }

    [[noreturn]] void fail(std::string_view cause) const {
        throw InputError(
            fmt::format("{}: the {} data {}; copy or make the file again", name_, packing_.name, cause));
    }

    std::unique_ptr<Lookahead> packed_;
    const Packing& packing_;
    std::string name_;
    std::unique_ptr<Codec> codec_;
    bool in_bgzf_ = false;
    /// BGZF cut between blocks is valid gzip; only the empty block at its end shows that it is whole.
    bool end_block_due_ = false;
};

}  // namespace

std::unique_ptr<Lookahead> decompressed(std::unique_ptr<Lookahead> bytes, const std::string& name) {
    constexpr int kMostLayers = 2;  // web servers and pipelines sometimes compress what already is
    for (int layer = 0; layer < kMostLayers; ++layer) {
        const auto* packing = std::ranges::find_if(
            kPackings, [&](const Packing& each) { return bytes->starts_with(each.magic); });
        if (packing == kPackings.end()) break;
        bytes = std::make_unique<Lookahead>(std::make_unique<Decompressor>(std::move(bytes), *packing, name));
    }
    return bytes;
}

}  // namespace edscan::io
