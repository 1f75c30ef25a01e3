#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "edscan/common.hpp"
#include "io/sequence_batch.hpp"

namespace edscan::io {

/// Streams the patterns of a FASTQ, FASTA, unaligned BAM, plain list or table, told apart by content.
class PatternReader {
public:
    /// `dna` patterns come out as IUPAC letters, and any other letter is an error. `bytes` are left as is.
    enum class Letters { dna, bytes };

    /// `reporter` hears of the rows of a table that are passed over.
    explicit PatternReader(const std::string& path, Letters letters = Letters::dna,
                           const Reporter& reporter = {});
    PatternReader(PatternReader&&) noexcept;
    ~PatternReader();

    /// Adds the next pattern, named by its sequence where it has no name. Returns false at the end.
    bool read(SequenceBatch& batch);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// The IUPAC letters of an oligo as people type it, such as "5'-acg uac-3'". Errors begin with `where`.
[[nodiscard]] std::string parse_oligo(std::string_view typed, std::string_view where);

}  // namespace edscan::io
