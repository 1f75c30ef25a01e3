#include "io/sequence_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "edscan/error.hpp"
#include "io/oligo.hpp"

namespace edscan::io {
namespace {

struct OtherFormat {
    std::string_view magic;
    std::string_view what;
    std::string_view remedy;
};

constexpr std::string_view kToBuild = "variants go to edscan build";
constexpr std::string_view kToFastq = "convert it with samtools fastq";
constexpr std::array<OtherFormat, 13> kOtherFormats{{
    {"\211EDX", "an edscan store", "give one store, as the first argument"},
    {"\211EDI", "an edscan seed index", "give it with --index"},
    {"##fileformat=VCF", "a VCF", kToBuild},
    {"#CHROM\tPOS\tID", "a VCF", kToBuild},
    {"BCF\2", "a BCF", kToBuild},
    {"@HD\tVN:", "a SAM file", kToFastq},
    {"@SQ\tSN:", "a SAM file", kToFastq},
    {"@RG\tID:", "a SAM file", kToFastq},
    {"CRAM\2", "a CRAM file", kToFastq},
    {"CRAM\3", "a CRAM file", kToFastq},
    {"PK\3\4", "a workbook or a zip archive", "save the sheet as CSV, or unpack the archive"},
    {"\xd0\xcf\x11\xe0", "a workbook", "save the sheet as CSV"},
    {"{\\rtf", "rich text", "save it as plain text"},
}};

}  // namespace

std::string_view SequenceReader::dna(const SequenceRecord& record) {
    if (is_plain_dna(record.sequence)) return record.sequence;
    std::string_view typed = record.sequence;
    std::string with_n;
    if (format() == Format::fastq && typed.find('.') != std::string_view::npos) {
        with_n = typed;
        std::ranges::replace(with_n, '.', 'N');  // early Illumina software wrote failed calls so
        typed = with_n;
    }
    if (const auto fault = spell_oligo(typed, letters_)) {
        throw InputError(fmt::format("{}: {}", locate(fault->offset), fault->cause));
    }
    return letters_;
}

void refuse_other_formats(InputStream& input, std::string_view wanted) {
    for (const auto& [magic, what, remedy] : kOtherFormats) {
        if (input.bytes().starts_with(magic)) {
            throw InputError(fmt::format("{}: this is {}, not {}; {}", input.name(), what, wanted, remedy));
        }
    }
}

}  // namespace edscan::io
