#pragma once

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "store/genotypes.hpp"
#include "store/reader.hpp"
#include "text/cohort.hpp"

namespace edscan::search {

/// A store's genotypes in the form that counting needs, in bounded memory. Each thread needs its own.
class CallCache {
public:
    explicit CallCache(const store::Reader& store);

    /// Valid until trim().
    const text::AlleleCalls& calls(const store::Contig& contig, text::AlleleId allele);
    /// Valid until the next call.
    const text::Ploidy& ploidy(const store::Contig& contig, text::Interval interval);

    /// Adds to `alleles`, which is and stays sorted, every allele that can overrule one of them in some
    /// sample, every allele that can overrule one of those, and so on.
    void add_overrulers(const store::Contig& contig, std::vector<text::AlleleId>& alleles);

    /// Lets go of the calls if there are many.
    void trim();

private:
    const store::Reader* store_;
    store::GenotypeReader reader_;
    std::unordered_map<std::uint64_t, text::AlleleCalls> calls_;  ///< by contig and allele
    std::size_t bytes_ = 0;
    text::Ploidy ploidy_;
    std::vector<text::AlleleId> rivals_;
};

}  // namespace edscan::search
