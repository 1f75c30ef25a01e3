#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "store/contig.hpp"
#include "text/calls.hpp"

namespace edscan::store {

/// Decodes the genotypes of a store's contigs and remembers the latest. Each thread needs its own.
class GenotypeReader {
public:
    explicit GenotypeReader(std::size_t samples);
    GenotypeReader(GenotypeReader&&) noexcept;
    ~GenotypeReader();

    /// The copies called with `allele`, by sample and copy, before conflicts between alleles are settled.
    /// No copy recurs, and a sample's copies share one phase group. Valid until the next call.
    std::span<const text::CalledCopy> calls(const Contig& contig, text::AlleleId allele);

    /// For each sample, the copies that its nearest call has. Valid until the next call.
    std::span<const std::uint32_t> ploidy(const Contig& contig, text::Interval interval);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::store
