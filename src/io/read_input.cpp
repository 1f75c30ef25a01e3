#include "io/read_input.hpp"

#include <fmt/format.h>

#include "edscan/error.hpp"
#include "io/encoding.hpp"

namespace edscan::io {
namespace {

/// Messages show names whole, since those of neighbouring reads differ only at the end.
constexpr std::size_t kLongestName = 254;

/// 1 or 2 by BAM flags or a name that ends in "/1" or "/2"; else 0.
int mate_number(const SequenceRecord& record) {
    if (record.mate != 0) return record.mate;
    return record.name.ends_with("/1") ? 1 : record.name.ends_with("/2") ? 2 : 0;
}

/// The same from the "1:N:0:ACGT" that Illumina's software puts after the name.
int illumina_mate_number(const SequenceRecord& record) {
    const std::string_view title = record.bytes.substr(0, record.bytes.find_first_of("\r\n"));
    const auto has = [&](std::string_view mark) { return title.find(mark) != std::string_view::npos; };
    return has(" 1:N:") || has(" 1:Y:") ? 1 : has(" 2:N:") || has(" 2:Y:") ? 2 : 0;
}

/// Equal, or equal but for a mate's number at the end: "a/1" and "a/2", "SRR1.7.1" and "SRR1.7.2".
bool names_of_mates(std::string_view first, std::string_view second) {
    if (first == second) return true;
    if (first.size() < 2 || first.size() != second.size()) return false;
    const std::string_view stem = first.substr(0, first.size() - 1);
    if (!second.starts_with(stem)) return false;
    // Where an index or UMI was read in between, the mate is number 3 or 4.
    const auto is_number = [](char last) { return last >= '1' && last <= '4'; };
    if (stem.ends_with('/')) return is_number(first.back()) && is_number(second.back());
    const bool set_off =
        stem.ends_with('.') || stem.ends_with('_') || stem.ends_with(':') || stem.ends_with("_R");
    return set_off && first.back() == '1' && second.back() == '2';
}

}  // namespace

ReadInput::File::File(InputStream input) : name_(input.name()) {
    refuse_other_formats(input, "reads");
    records_ = open_bam(input);
    if (records_) return;
    LineReader lines(std::move(input));
    records_ = open_fastx(lines);
    if (records_) return;
    if (const auto line = lines.next()) {
        lines.fail(
            fmt::format("{} does not start a FASTQ, FASTA or BAM file; for a list or table use edscan match",
                        excerpt_of(*line)));
    }
}

const std::vector<SequenceRecord>& ReadInput::File::preview(std::size_t count) {
    for (SequenceRecord record; previewed_.size() < count && next_from_file(record);) {
        previewed_bytes_.add(record.name, record.sequence, record.bytes);
        previewed_.push_back(record);
    }
    for (std::size_t i = 0; i < previewed_.size(); ++i) {
        previewed_[i] = {previewed_bytes_.name(i), previewed_bytes_.sequence(i), previewed_bytes_.record(i),
                         previewed_[i].mate};
    }
    return previewed_;
}

bool ReadInput::File::next(SequenceRecord& record) {
    if (returned_ < previewed_.size()) {
        record = previewed_[returned_];
    } else if (!next_from_file(record)) {
        return false;
    }
    ++returned_;
    return true;
}

bool ReadInput::File::next_from_file(SequenceRecord& record) {
    if (!records_ || !records_->next(record)) return false;
    record.sequence = records_->dna(record);
    return true;
}

std::string ReadInput::File::describe(std::string_view read_name) const {
    return fmt::format("{}: record {} ({})", name_, returned_, excerpt_of(read_name, kLongestName));
}

ReadInput::ReadInput(const std::string& reads, const std::string& mates, ReadLayout layout,
                     const Reporter& reporter) {
    if (reads == "-" && mates == "-") {
        throw UsageError("reads and mates cannot both be standard input; give - once, with --interleaved");
    }
    if (!mates.empty() && layout != ReadLayout::automatic) {
        throw UsageError("--interleaved and --single describe one file of reads, but two are given");
    }
    InputStream first(reads);
    std::optional<InputStream> second;
    if (!mates.empty()) second.emplace(mates);  // before any read, for the writer of two FIFOs
    reads_ = std::make_unique<File>(std::move(first));
    if (second) mates_ = std::make_unique<File>(std::move(*second));
    empty_ = reads_->preview(2).empty();
    if (mates_ || layout == ReadLayout::interleaved) {
        pairing_ = Pairing::all;
    } else if (layout == ReadLayout::automatic && format() == SequenceReader::Format::bam) {
        pairing_ = Pairing::by_flags;
    } else if (layout == ReadLayout::automatic) {
        pairing_ = looks_interleaved(reporter) ? Pairing::all : Pairing::none;
    }
    if (mates_ && reads_->records() && mates_->records() &&
        reads_->records()->format() != mates_->records()->format()) {
        throw InputError(
            fmt::format("{}: not in the format of {}; mates must be alike", mates_->name(), reads_->name()));
    }
}

bool ReadInput::looks_interleaved(const Reporter& reporter) {
    const auto& first = reads_->preview(2);
    if (first.size() < 2) return false;
    const bool marked = mate_number(first[0]) + mate_number(first[1]) == 3 ||
                        illumina_mate_number(first[0]) + illumina_mate_number(first[1]) == 3;
    if (marked && names_of_mates(first[0].name, first[1].name)) {
        reporter.note(reads_->name() + ": read as interleaved pairs, since it starts with a pair's marks");
        return true;
    }
    if (first[0].name == first[1].name && !first[0].name.empty()) {
        reporter.warning(reads_->name() +
                         ": the first two reads share a name; if they are mates, add --interleaved");
    }
    return false;
}

std::optional<SequenceReader::Format> ReadInput::format() const {
    return reads_->records() ? std::optional(reads_->records()->format()) : std::nullopt;
}

std::string_view ReadInput::header(std::size_t mate) const {
    const SequenceReader* records = (mate == 1 && mates_ ? mates_ : reads_)->records();
    return records ? records->header() : std::string_view();
}

bool ReadInput::read(SequenceBatch& batch) {
    SequenceRecord first;
    SequenceRecord second;
    if (!reads_->next(first)) {
        if (!mates_ || !mates_->next(second)) return false;
        fail_out_of_step(
            fmt::format("{} has no mate: {} ends before it", mates_->describe(second.name), reads_->name()));
    }
    batch.add(first.name, first.sequence, first.bytes);
    if (!has_mate(first.bytes)) return true;

    first.name = batch.name(batch.size() - 1);  // reading on ends the life of the reader's own copy
    File& others = mates_ ? *mates_ : *reads_;
    if (!others.next(second)) {
        fail_out_of_step(
            fmt::format("{} has no mate: {} ends before it", reads_->describe(first.name), others.name()));
    }
    const bool same_end = mate_number(first) != 0 && mate_number(first) == mate_number(second);
    if (same_end || !has_mate(second.bytes) || !names_of_mates(first.name, second.name)) {
        fail_out_of_step(fmt::format("{} is not the mate of {}", others.describe(second.name),
                                     excerpt_of(first.name, kLongestName)));
    }
    batch.add(second.name, second.sequence, second.bytes);
    return true;
}

void ReadInput::fail_out_of_step(std::string_view cause) const {
    const std::string_view tool =
        format() == SequenceReader::Format::bam ? "samtools collate" : "seqkit pair";
    throw InputError(fmt::format("{}; mates must be in step, so pair them again ({}){}", cause, tool,
                                 mates_ ? "" : " or use --single"));
}

}  // namespace edscan::io
