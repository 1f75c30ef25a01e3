#pragma once

#include <string>
#include <vector>

#include "edscan/common.hpp"
#include "edscan/store.hpp"

namespace edscan {

/// What to do with a record that contradicts the reference, in its REF or by lying past the contig's end.
enum class OnMismatch { error, skip };

/// Give `reference`, with or without `variants`, or give `alignment`. Any one input may be "-".
struct BuildOptions {
    std::string reference;              ///< FASTA
    std::vector<std::string> variants;  ///< VCF or BCF; their samples are united by name
    std::string alignment;              ///< aligned FASTA; each row is a haploid sample
    std::string alignment_reference;    ///< the row that is the reference; the first if empty
    std::string output;

    /// `contig[:from[-to]]`, 1-based. Only that contig is stored, with N outside the range.
    std::string region;
    std::vector<std::string> samples;           ///< keep only these; all if empty
    std::vector<std::string> excluded_samples;  ///< leave these out
    /// Leave out rarer alleles, going by the kept samples' genotypes, or by INFO where an allele has none.
    double min_frequency = 0;
    bool pass_only = false;  ///< leave out records whose FILTER is neither PASS nor "."
    bool genotypes = true;   ///< if false, only each allele's frequency is stored
    OnMismatch on_ref_mismatch = OnMismatch::error;
    unsigned threads = 0;  ///< 0 is the usable cores, at most 4; the store is the same for any count
};

/// Writes the store `options.output`, whole or not at all, and returns what Store::info() will say of it.
StoreInfo build(const BuildOptions& options, const Reporter& reporter = {});

}  // namespace edscan
