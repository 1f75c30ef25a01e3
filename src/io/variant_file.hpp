#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/line_reader.hpp"
#include "io/vcf_text.hpp"
#include "text/allele.hpp"

namespace edscan::io {

class VariantIndex;

/// Consecutive records, not yet parsed: lines of a VCF or the bytes of a BCF.
struct VariantBatch {
    struct Item {
        std::size_t end = 0;       ///< in `bytes`
        std::uint64_t number = 0;  ///< of the VCF line or BCF record; 0 if it was reached through an index
    };

    std::string bytes;
    std::vector<Item> items;
};

/// A VCF or BCF, told apart by content. One thread cuts it into batches; VariantDecoders parse them.
class VariantFile {
public:
    explicit VariantFile(const std::string& path);
    ~VariantFile();

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const VcfHeader& header() const { return header_; }
    /// Empty for a VCF.
    [[nodiscard]] const std::string& bcf_header_text() const { return bcf_header_text_; }

    /// The contigs of the file's index; none if it has no index, or one older than itself.
    std::vector<std::string> indexed_contigs();
    /// From here on, gives the records that overlap `span` of one of indexed_contigs(), and few others.
    void narrow_to(const std::string& contig, text::Interval span);

    std::optional<VariantBatch> next_batch();

private:
    void read_vcf_header();
    void read_bcf_header();
    /// Each of these appends a record and returns true, or returns false at the end.
    bool append_line(std::string& bytes);
    bool append_bcf_record(std::string& bytes);
    void append_exactly(std::uint64_t count, std::string& bytes);

    std::string path_;
    std::string name_;
    std::optional<LineReader> lines_;
    std::optional<InputStream> binary_;
    std::unique_ptr<VariantIndex> index_;
    bool narrowed_ = false;
    VcfHeader header_;
    std::string bcf_header_text_;
    std::uint64_t number_ = 0;
};

}  // namespace edscan::io
