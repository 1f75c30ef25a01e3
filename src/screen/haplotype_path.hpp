#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "store/contig.hpp"

namespace edscan::screen {

/// Alleles of one contig, in order.
using AlleleSet = std::vector<text::AlleleId>;

[[nodiscard]] AlleleSet united(const AlleleSet& a, const AlleleSet& b);

/// The bases [from, to) of a haplotype, counted along it.
struct PathRange {
    std::int64_t from = 0;
    std::int64_t to = 0;
};

/// A contig with a conflict-free set of alleles applied.
class HaplotypePath {
public:
    HaplotypePath(const store::Contig& contig, const AlleleSet& held);

    /// The bases that stand for `site`; none if it is deleted.
    [[nodiscard]] PathRange bases_of(text::Interval site) const;
    /// `range` and up to `flank` bases on each side.
    [[nodiscard]] PathRange widened(PathRange range, std::int64_t flank) const;
    [[nodiscard]] std::string letters(PathRange range) const;
    /// The alleles that give `range` a base, and the deletions inside it.
    [[nodiscard]] AlleleSet alleles_in(PathRange range) const;

private:
    struct Edit {
        text::AlleleId allele;
        text::Replacement shape;
        std::int64_t from;  ///< of its bases on the path
    };

    const store::Contig& contig_;
    std::vector<Edit> edits_;
    std::int64_t length_;
};

/// Every allele that can change `site` or the `flank` bases that a haplotype has on either side of it.
[[nodiscard]] AlleleSet alleles_in_reach(const store::Contig& contig, text::Interval site,
                                         std::uint32_t flank);

/// The alleles in `span` that change the length.
[[nodiscard]] AlleleSet indels_in(const store::Contig& contig, text::Interval span);

}  // namespace edscan::screen
