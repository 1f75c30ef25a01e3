#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "edscan/filter.hpp"
#include "io/sequence_batch.hpp"
#include "io/sequence_reader.hpp"

namespace edscan::io {

/// Streams single reads, or pairs from one file or two, with their records, and sees that mates are in step.
class ReadInput {
public:
    /// `mates` may be empty.
    ReadInput(const std::string& reads, const std::string& mates, ReadLayout layout,
              const Reporter& reporter);

    /// Nothing for an empty file.
    [[nodiscard]] std::optional<SequenceReader::Format> format() const;
    [[nodiscard]] bool may_hold_pairs() const { return pairing_ != Pairing::none || empty_; }
    /// Whether a record that read() gave is one of a pair. Safe while another thread reads.
    [[nodiscard]] bool has_mate(std::string_view record) const {
        return pairing_ == Pairing::all || (pairing_ == Pairing::by_flags && bam_mate_number(record) != 0);
    }
    /// What a file of the first (0) or second (1) reads must start with.
    [[nodiscard]] std::string_view header(std::size_t mate) const;

    /// Adds the next read, or the next pair. Returns false at the end.
    bool read(SequenceBatch& batch);

private:
    /// A BAM file may hold both pairs and single reads.
    enum class Pairing { none, all, by_flags };

    /// A file whose first records can be read twice.
    class File {
    public:
        explicit File(InputStream input);

        [[nodiscard]] const std::string& name() const { return name_; }
        /// Null for an empty file.
        [[nodiscard]] const SequenceReader* records() const { return records_.get(); }
        /// The first `count` records, or all if there are fewer. Call it before next().
        const std::vector<SequenceRecord>& preview(std::size_t count);
        /// The record's sequence is in IUPAC letters.
        bool next(SequenceRecord& record);
        /// For messages: the record last returned.
        [[nodiscard]] std::string describe(std::string_view read_name) const;

    private:
        bool next_from_file(SequenceRecord& record);

        std::string name_;
        std::unique_ptr<SequenceReader> records_;
        SequenceBatch previewed_bytes_;
        std::vector<SequenceRecord> previewed_;
        std::uint64_t returned_ = 0;
    };

    bool looks_interleaved(const Reporter& reporter);
    [[noreturn]] void fail_out_of_step(std::string_view cause) const;

    std::unique_ptr<File> reads_;
    std::unique_ptr<File> mates_;  ///< null with one file
    Pairing pairing_ = Pairing::none;
    bool empty_ = false;
};

}  // namespace edscan::io
