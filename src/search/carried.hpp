#pragma once

#include <vector>

#include "search/aligner.hpp"
#include "search/carriers.hpp"

namespace edscan::search {

/// Aligns to the paths that some haplotype carries.
///
/// If nobody carries the best occurrence over an interval, the haplotypes are split by an allele that is to
/// blame, and each half is aligned under that constraint. So genotypes are asked only about occurrences.
class CarriedAligner {
public:
    CarriedAligner(const store::Reader& store, Aligner& aligner) : aligner_(&aligner), counter_(store) {}

    /// Adds carried occurrences that start at `first_base`, the best for each end among them.
    void align(const Query& query, const store::Contig& contig, store::TapePosition first_base,
               std::vector<Occurrence>& found);

private:
    void keep_or_split(const Query& query, const store::Contig& contig, const Occurrence& occurrence,
                       Constraints& constraints, std::vector<Occurrence>& found);
    std::optional<text::AlleleId> allele_to_blame(const store::Contig& contig, text::Interval interval,
                                                  Constraints constraints);

    Aligner* aligner_;
    CarrierCounter counter_;
    std::vector<Occurrence> unconstrained_;
    std::vector<text::AlleleId> used_;
};

}  // namespace edscan::search
