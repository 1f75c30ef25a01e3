#pragma once

#include <cstdint>
#include <string>

#include "edscan/common.hpp"
#include "edscan/search.hpp"
#include "edscan/store.hpp"

namespace edscan {

/// Whether a pair is matched when either mate occurs, or only when both do.
enum class PairRule { either, both };

/// How a single file holds its reads. `automatic` goes by each record's flags in BAM, and takes another file
/// for interleaved if its first two reads are marked as mates: "/1" and "/2", or Illumina's "1:N:" and
/// "2:N:".
enum class ReadLayout { automatic, single, interleaved };

/// Where one class of reads goes, in the format it came in; BGZF if a name ends in ".gz".
struct FilterOutput {
    std::string reads;  ///< "-" is standard output; if empty, the reads are only counted
    std::string mates;  ///< for the second read of each pair; if empty, `reads` gets pairs interleaved
};

struct FilterOptions {
    std::string reads;  ///< FASTQ, FASTA or unaligned BAM; "-" is standard input
    std::string mates;  ///< the second read of each pair, in the same order; may be empty
    ReadLayout layout = ReadLayout::automatic;
    PairRule pair_rule = PairRule::either;
    FilterOutput matched;
    FilterOutput unmatched;
    /// Starts with an `error_rate` of 0.03, which must be reset for `max_errors` to count, and with N as a
    /// failed base call that matches nothing.
    SearchOptions search = [] {
        SearchOptions for_reads;
        for_reads.error_rate = 0.03;
        for_reads.ambiguous = Ambiguous::mismatch;
        return for_reads;
    }();
};

struct FilterSummary {
    std::uint64_t pairs = 0;
    std::uint64_t single_reads = 0;
    std::uint64_t matched = 0;    ///< a pair counts once
    std::uint64_t unmatched = 0;  ///< likewise
    /// Single reads or mates with k or fewer letters other than N. They count as not occurring.
    std::uint64_t reads_too_short = 0;
};

/// What `edscan filter` does: parts the reads that occur in the store from those that do not. Records keep
/// their bytes and their order, and no output file appears before all of them are complete.
FilterSummary filter(const Store& store, const FilterOptions& options, const Reporter& reporter = {});

}  // namespace edscan
