#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "edscan/common.hpp"
#include "edscan/store.hpp"

namespace edscan {

struct PrimerOptions {
    std::string primers;  ///< FASTA, FASTQ, a table or a primer BED; "-" is standard input
    std::string prefix;   ///< of the files to write
    /// A primer is tolerated with at most this many errors, if none is in its last `three_prime` bases.
    unsigned max_errors = 2;
    unsigned three_prime = 3;
    std::uint32_t max_product = 2000;  ///< the longest off-target product
    unsigned threads = 0;              ///< 0: the usable cores, at most 4
};

/// The share of haplotypes on which an amplicon, or an oligo without a partner, holds. The bounds differ
/// where phase is unknown or the store has no genotypes. Both are 0 for what was not found in the text.
struct AssayShare {
    std::string name;
    double held_min = 0;
    double held_max = 0;
};

struct PrimerSummary {
    std::uint64_t primers = 0;
    std::uint64_t primers_placed = 0;
    std::uint64_t off_targets = 0;
    std::vector<AssayShare> amplicons;  ///< in the order of the file
    std::vector<AssayShare> unpaired;   ///< likewise; probes are among them
};

/// The files that check_primers() writes: PREFIX.primers.tsv, PREFIX.amplicons.tsv, PREFIX.offtargets.bed,
/// PREFIX.html and PREFIX_mqc.json.
[[nodiscard]] std::vector<std::string> primer_outputs(const std::string& prefix);

/// What `edscan primers` does: judges every haplotype at each primer's site and writes the tables and report.
PrimerSummary check_primers(const Store& store, const PrimerOptions& options, const Reporter& reporter = {});

}  // namespace edscan
