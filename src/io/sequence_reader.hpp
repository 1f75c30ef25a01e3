#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "io/input_stream.hpp"
#include "io/line_reader.hpp"

namespace edscan::io {

/// Valid until the next record is read.
struct SequenceRecord {
    std::string_view name;      ///< up to the first white space
    std::string_view sequence;  ///< as the file has it, on one line
    std::string_view bytes;     ///< the whole record as the file has it
    int mate = 0;               ///< 1 or 2 if a BAM record is flagged so
};

/// Streams the records of a FASTQ, FASTA or BAM file.
class SequenceReader {
public:
    enum class Format { fastq, fasta, bam };

    virtual ~SequenceReader() = default;

    [[nodiscard]] virtual Format format() const = 0;
    /// What a file of these records must start with.
    [[nodiscard]] virtual std::string_view header() const { return {}; }
    /// Returns false at the end.
    virtual bool next(SequenceRecord& record) = 0;
    /// For messages: the file, and the line or record that holds this `letter` of the last record.
    [[nodiscard]] virtual std::string locate(std::size_t letter) const = 0;

    /// The IUPAC letters of the last `record`, valid as long as it is. Any other letter is an InputError.
    [[nodiscard]] std::string_view dna(const SequenceRecord& record);

private:
    std::string letters_;
};

/// A reader of `input`, which it takes, if that is BAM; else null.
[[nodiscard]] std::unique_ptr<SequenceReader> open_bam(InputStream& input);

/// 1 or 2 if the bytes of a BAM `record` flag it as that mate; else 0.
[[nodiscard]] int bam_mate_number(std::string_view record);

/// Passes over blank lines. Gives a reader of `lines`, which it takes, if FASTQ or FASTA follows; else null.
[[nodiscard]] std::unique_ptr<SequenceReader> open_fastx(LineReader& lines);

/// Throws an InputError that says what `input` is if it is known not to hold `wanted`, such as "reads".
void refuse_other_formats(InputStream& input, std::string_view wanted);

}  // namespace edscan::io
