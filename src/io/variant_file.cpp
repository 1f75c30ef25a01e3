#include "io/variant_file.hpp"

#include <fmt/format.h>
#include <htslib/hts_endian.h>
#include <htslib/hts_log.h>

#include <algorithm>
#include <mutex>

#include "edscan/error.hpp"
#include "io/variant_index.hpp"

namespace edscan::io {
namespace {

constexpr std::size_t kVariantBatchBytes = std::size_t{1} << 18;

std::uint64_t bcf_number_at(std::string_view bytes, std::size_t offset) {
    return le_to_u32(reinterpret_cast<const std::uint8_t*>(bytes.data() + offset));
}

}  // namespace

VariantFile::VariantFile(const std::string& path) : path_(path) {
    static std::once_flag silenced;
    std::call_once(silenced, hts_set_log_level, HTS_LOG_OFF);

    InputStream input(path);
    name_ = input.name();
    const std::string_view start = input.peek(4);
    if (start == "\211EDX") throw InputError(name_ + ": this is a store, not a VCF or BCF");
    if (start == "BCF\4") {
        throw InputError(name_ + ": this is BCF version 1; convert it with samtools 0.1.19");
    }
    if (start == "BCF\2") {
        binary_.emplace(std::move(input));
        read_bcf_header();
    } else {
        lines_.emplace(std::move(input));
        read_vcf_header();
    }
}

VariantFile::~VariantFile() = default;

void VariantFile::read_vcf_header() {
    while (!header_.has_columns) {
        const std::optional<std::string_view> whole = lines_->next();
        if (!whole) {
            throw InputError(name_ + (lines_->line_number() == 0
                                          ? ": the file is empty, without even a VCF header"
                                          : ": the header ends without a #CHROM line"));
        }
        const std::string_view line = without_outer_spaces(*whole);
        if (line.starts_with('>')) lines_->fail("this is FASTA, not a VCF; the reference goes after -r");
        if (!line.empty() && !is_header_line(line)) {
            lines_->fail("this is not a VCF, or it lacks its header: no #CHROM line has come before");
        }
        try {
            header_.add_line(line);
        } catch (const BadRecord& fault) {
            lines_->fail(fault.what());
        }
    }
}

void VariantFile::read_bcf_header() {
    constexpr std::size_t kMagicBytes = 5;
    std::string start;
    append_exactly(kMagicBytes + 4, start);
    if (start[kMagicBytes - 1] != 2) {
        throw InputError(name_ + ": HTSlib reads only BCF version 2.2; have its maker write VCF instead");
    }
    std::string text;
    append_exactly(bcf_number_at(start, kMagicBytes), text);
    bcf_header_text_ = text.substr(0, text.find('\0'));
    try {
        for (std::string_view rest = bcf_header_text_; !rest.empty();) {
            const std::string_view line = rest.substr(0, rest.find('\n'));
            header_.add_line(line);
            rest.remove_prefix(std::min(rest.size(), line.size() + 1));
        }
        if (!header_.has_columns) throw BadRecord("it has no #CHROM line");
    } catch (const BadRecord& fault) {
        throw InputError(fmt::format("{}: the header: {}", name_, fault.what()));
    }
}

std::vector<std::string> VariantFile::indexed_contigs() {
    index_ = VariantIndex::open(path_);
    return index_ ? index_->contigs() : std::vector<std::string>{};
}

void VariantFile::narrow_to(const std::string& contig, text::Interval span) {
    index_->seek(contig, {header_.may_rely_on_svlen() ? 0 : span.start, span.end});
    narrowed_ = true;
    number_ = 0;
}

std::optional<VariantBatch> VariantFile::next_batch() {
    VariantBatch batch;
    batch.bytes.reserve(kVariantBatchBytes + kVariantBatchBytes / 4);
    const auto append = [&] {
        if (narrowed_) return index_->append_record(batch.bytes);
        return lines_ ? append_line(batch.bytes) : append_bcf_record(batch.bytes);
    };
    while (batch.bytes.size() < kVariantBatchBytes && append()) {
        batch.items.push_back({batch.bytes.size(), number_});
    }
    return batch.items.empty() ? std::nullopt : std::optional(std::move(batch));
}

bool VariantFile::append_line(std::string& bytes) {
    while (const std::optional<std::string_view> whole = lines_->next()) {
        const std::string_view line = without_outer_spaces(*whole);
        if (line.empty()) continue;
        if (!is_header_line(line)) {
            bytes += *whole;  // with its last columns, which may be empty
            number_ = lines_->line_number();
            return true;
        }
        // Files joined by `cat` repeat their header.
        try {
            if (!is_column_line(line) || samples_of_column_line(line) == header_.samples) continue;
        } catch (const BadRecord& fault) {
            lines_->fail(fault.what());
        }
        lines_->fail("a second header names other samples; give each file its own -v");
    }
    return false;
}

bool VariantFile::append_bcf_record(std::string& bytes) {
    if (binary_->peek(1).empty()) return false;
    ++number_;
    const std::size_t start = bytes.size();
    append_exactly(8, bytes);
    append_exactly(bcf_number_at(bytes, start) + bcf_number_at(bytes, start + 4), bytes);
    return true;
}

/// In pieces, so that a damaged length asks for no more memory than the file holds.
void VariantFile::append_exactly(std::uint64_t count, std::string& bytes) {
    while (count > 0) {
        Lookahead& input = binary_->bytes();
        const std::string_view piece = input.await(1).substr(0, count);
        if (piece.empty()) {
            throw InputError(fmt::format("{}: the BCF is truncated in {}; copy or make the file again", name_,
                                         number_ == 0 ? "its header" : fmt::format("record {}", number_)));
        }
        bytes += piece;
        input.take(piece.size());
        count -= piece.size();
    }
}

}  // namespace edscan::io
