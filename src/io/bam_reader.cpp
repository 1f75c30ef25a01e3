#include <fmt/format.h>
#include <htslib/hts_endian.h>
#include <htslib/sam.h>

#include <cstdint>

#include "edscan/common.hpp"
#include "edscan/error.hpp"
#include "io/encoding.hpp"
#include "io/oligo.hpp"
#include "io/sequence_reader.hpp"
#include "text/alphabet.hpp"

namespace edscan::io {
namespace {

constexpr std::string_view kBamMagic = "BAM\1";

/// Offsets into a record, from section 4.2 of the SAM specification.
enum BamField : std::size_t { kNameSize = 12, kCigarSize = 16, kFlags = 18, kBaseCount = 20, kName = 36 };

/// Reads BAM in place. HTSlib would re-encode the records that must come out as they went in, and cannot
/// take over a pipe whose first bytes have been read.
class BamRecords final : public SequenceReader {
public:
    explicit BamRecords(InputStream input) : input_(std::move(input)), bytes_(input_.bytes()) {
        std::size_t size = kBamMagic.size();
        size += 4 + std::size_t{word_at(size)};
        const std::uint32_t contigs = word_at(size);
        size += 4;
        for (std::uint32_t contig = 0; contig < contigs; ++contig) size += 8 + std::size_t{word_at(size)};
        header_ = await(size);
        bytes_.take(size);
    }

    [[nodiscard]] Format format() const override { return Format::bam; }
    [[nodiscard]] std::string_view header() const override { return header_; }

    bool next(SequenceRecord& record) override {
        if (bytes_.await(1).empty()) return false;
        ++number_;
        const std::size_t bases = word_at(kBaseCount);
        if (bases > kMaxPatternLength) fail(pattern_too_long());
        const std::string_view bytes = await(4 + std::size_t{word_at(0)});
        if (bytes.size() <= kName) fail("the BAM record is corrupt");
        const auto* fields = reinterpret_cast<const std::uint8_t*>(bytes.data());
        const std::size_t packed =
            kName + fields[kNameSize] + std::size_t{4} * le_to_u16(fields + kCigarSize);
        if (packed + (bases + 1) / 2 + bases > bytes.size()) fail("the BAM record is corrupt");

        std::string_view name = bytes.substr(kName, fields[kNameSize]);
        name = name.substr(0, name.find('\0'));
        const unsigned flags = le_to_u16(fields + kFlags);
        if ((flags & (BAM_FSECONDARY | BAM_FSUPPLEMENTARY)) != 0) {
            fail(fmt::format("{} is a further alignment, not a read; drop those with samtools view -F 0x900",
                             excerpt_of(name)));
        }
        unpack(fields + packed, bases);
        if ((flags & BAM_FREVERSE) != 0) sequence_ = text::reverse_complement(sequence_);
        record = {name, sequence_, bytes, bam_mate_number(bytes)};
        bytes_.take(bytes.size());
        return true;
    }

    [[nodiscard]] std::string locate(std::size_t /*letter*/) const override {
        return number_ == 0 ? input_.name() + ": header"
                            : fmt::format("{}: record {}", input_.name(), number_);
    }

private:
    void unpack(const std::uint8_t* packed, std::size_t bases) {
        sequence_.resize(bases + 1);
        char* letter = sequence_.data();
        for (const std::uint8_t pair : std::span(packed, (bases + 1) / 2)) {
            *letter++ = seq_nt16_str[pair >> 4U];
            *letter++ = seq_nt16_str[pair & 15U];
        }
        sequence_.resize(bases);
    }

    std::string_view await(std::size_t size) {
        const std::string_view bytes = bytes_.await(size);
        if (bytes.size() < size) fail("the BAM data is truncated; copy or make the file again");
        return bytes.substr(0, size);
    }

    std::uint32_t word_at(std::size_t offset) {
        return le_to_u32(reinterpret_cast<const std::uint8_t*>(await(offset + 4).data() + offset));
    }

    [[noreturn]] void fail(std::string_view cause) const {
        throw InputError(fmt::format("{}: {}", locate(0), cause));
    }

    InputStream input_;
    Lookahead& bytes_;
    std::string header_;
    std::string sequence_;
    std::uint64_t number_ = 0;
};

}  // namespace

int bam_mate_number(std::string_view record) {
    const unsigned flags = le_to_u16(reinterpret_cast<const std::uint8_t*>(record.data()) + kFlags);
    const unsigned mates = flags & (BAM_FREAD1 | BAM_FREAD2);
    return mates == BAM_FREAD1 ? 1 : mates == BAM_FREAD2 ? 2 : 0;
}

std::unique_ptr<SequenceReader> open_bam(InputStream& input) {
    if (!input.bytes().starts_with(kBamMagic)) return nullptr;
    return std::make_unique<BamRecords>(std::move(input));
}

}  // namespace edscan::io
