#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "store/genotype_rows.hpp"

namespace edscan::store {

/// The ploidy of every sample along one contig.
struct PloidyTable {
    std::vector<SampleRun> runs;
    std::vector<PloidyStep> steps;

    /// Appends the next sample.
    void add_sample(std::span<const PloidyStep> sample_steps);
    [[nodiscard]] std::size_t samples() const { return runs.empty() ? 0 : runs.back().samples_end; }
};

/// Sets `calls` to those of an allele: ascending by sample and copy, one phase group a sample.
/// Several threads call it at once.
using CallSource = std::function<void(text::AlleleId allele, std::vector<text::CalledCopy>& calls)>;

/// One contig's genotypes, as GenotypeReader reads them.
[[nodiscard]] std::string encode_genotypes(const PloidyTable& ploidy, std::size_t alleles,
                                           const CallSource& source, unsigned threads);

}  // namespace edscan::store
