#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "builder/job.hpp"
#include "builder/record_alleles.hpp"
#include "builder/record_calls.hpp"
#include "io/variant_decoder.hpp"

namespace edscan::builder {

/// What a batch of records comes to.
struct BatchYield {
    std::map<std::size_t, Sheet> sheets;              ///< by contig
    std::map<std::string, std::uint64_t> records_on;  ///< by CHROM
    SkipCounts skipped;
    std::vector<std::uint32_t> highest_ploidy;  ///< by kept column; empty if no record has genotypes
    std::string first_mismatch;                 ///< among the skipped records
    std::string error;                          ///< the fault that ended the batch, if any
};

/// Reads batches of one file. Each thread needs its own.
class BatchReader {
public:
    BatchReader(const Job& job, const io::VariantFile& file, std::span<const SampleColumn> columns);

    /// `first_serial` counts the records of the build before this batch.
    [[nodiscard]] BatchYield read(const io::VariantBatch& batch, std::uint64_t first_serial);

private:
    void enter_contig(std::string_view name);
    void read_record(const io::VariantRecord& record, std::size_t contig, std::uint64_t serial);
    void add_ploidy(const io::VariantRecord& record, std::size_t contig);
    void add_alleles(const io::VariantRecord& record, bool genotyped);

    const Job& job_;
    const io::VariantFile& file_;
    std::span<const SampleColumn> columns_;
    io::VariantDecoder decoder_;
    RecordAlleles alleles_;
    RecordCalls calls_;
    CallPacker packer_;

    BatchYield yield_;
    std::vector<PloidyRun> noted_ploidy_;
    // Of the current record's CHROM:
    std::string chrom_;
    std::optional<std::size_t> contig_;
    std::uint64_t* records_on_contig_ = nullptr;
    Sheet* sheet_ = nullptr;
};

/// How the length that `file` declares for `chrom` differs from the reference's, if it does.
[[nodiscard]] std::optional<std::string> length_conflict(const io::VariantFile& file,
                                                         const std::string& chrom, const Reference& reference,
                                                         std::size_t contig);

}  // namespace edscan::builder
