#include "screen/read_filter_output.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <utility>

#include "edscan/error.hpp"
#include "io/encoding.hpp"

namespace edscan::screen {
namespace {

using ReadFormat = io::SequenceReader::Format;

/// An aligner reads two pipes in step. Were one to fill up while the other's records are still in our buffer,
/// both programs would wait for ever.
constexpr std::size_t kBytesBetweenPipeFlushes = 16384;

/// Records are never converted, so a name that promises another format would mislead the next tool.
void refuse_misleading_name(const std::string& path, ReadFormat format) {
    std::string_view name = path;
    if (name.ends_with(".gz")) name.remove_suffix(3);
    const auto ends = [&](auto... endings) { return (name.ends_with(endings) || ...); };
    const bool misleads = ends(".sam", ".cram") || (format != ReadFormat::bam && ends(".bam")) ||
                          (format != ReadFormat::fastq && ends(".fq", ".fastq")) ||
                          (format != ReadFormat::fasta && ends(".fa", ".fasta", ".fna"));
    if (!misleads) return;
    const std::string_view kind = format == ReadFormat::bam     ? "BAM"
                                  : format == ReadFormat::fastq ? "FASTQ"
                                                                : "FASTA";
    throw UsageError(fmt::format("{}: the reads are {} and stay so; name the output to fit", path, kind));
}

bool is_pipe(const std::string& path) {
    std::error_code missing;
    return std::filesystem::is_fifo(path == "-" ? "/dev/stdout" : path, missing);
}

}  // namespace

void ReadOutput::check(const FilterOutput& paths, const io::ReadInput& input) {
    if (!paths.mates.empty() && paths.reads.empty()) {
        throw UsageError(paths.mates + ": an output for mates needs one for their reads as well");
    }
    if (!paths.mates.empty() && !input.may_hold_pairs()) {
        throw UsageError(paths.mates + ": the reads are not paired; give their mates, or --interleaved");
    }
    if (paths.mates.empty() && !paths.reads.empty() && input.header(0) != input.header(1)) {
        throw UsageError(paths.reads + ": the two BAM headers differ; give the mates an output of their own");
    }
    if (const std::optional<ReadFormat> format = input.format()) {
        refuse_misleading_name(paths.reads, *format);
        refuse_misleading_name(paths.mates, *format);
    }
}

ReadOutput::ReadOutput(const FilterOutput& paths, const io::ReadInput& input, unsigned threads)
    : mates_path_(paths.mates), bam_(input.format() == ReadFormat::bam) {
    const auto compression = bam_ ? io::OutputFile::Compression::bgzf : io::OutputFile::Compression::by_name;
    if (!paths.reads.empty()) reads_.emplace(paths.reads, compression, threads).write(input.header(0));
    if (paths.mates.empty()) return;
    mates_.emplace(paths.mates, compression, threads).write(input.header(1));
    piped_ = is_pipe(paths.reads) && is_pipe(paths.mates);
}

void ReadOutput::write_single(std::string_view name, std::string_view record) {
    if (mates_) {
        throw InputError(
            fmt::format("{}: read {} has no mate to go here; one output can hold pairs and single reads",
                        mates_path_, io::excerpt_of(name)));
    }
    if (reads_) reads_->write(record);
}

void ReadOutput::write_pair(std::string_view first, std::string_view second) {
    if (!reads_) return;
    if (!mates_) {
        reads_->write(first);
        reads_->write(second);
        return;
    }
    if (bam_ && io::bam_mate_number(first) == 2) std::swap(first, second);
    reads_->write(first);
    mates_->write(second);
    if (!piped_) return;
    unflushed_bytes_ += first.size() + second.size();
    if (unflushed_bytes_ < kBytesBetweenPipeFlushes) return;
    reads_->flush();
    mates_->flush();
    unflushed_bytes_ = 0;
}

void ReadOutput::finish() {
    if (reads_) reads_->finish();
    if (mates_) mates_->finish();
}

void ReadOutput::commit() {
    if (reads_) reads_->commit();
    if (mates_) mates_->commit();
}

}  // namespace edscan::screen
