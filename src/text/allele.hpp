#pragma once

#include <cstdint>
#include <string_view>

namespace edscan::text {

/// A 0-based place on a contig's reference.
using Position = std::uint32_t;

/// An allele's rank on its contig, in the order of `precedes`.
using AlleleId = std::uint32_t;

/// The reference bases [start, end).
struct Interval {
    Position start = 0;
    Position end = 0;

    [[nodiscard]] Position length() const { return end - start; }
    /// An empty interval touches another only from strictly inside it.
    [[nodiscard]] bool touches(Interval other) const { return start < other.end && other.start < end; }
    bool operator==(const Interval&) const = default;
};

/// An allele without its letters: `length` bases in place of `span`.
struct Replacement {
    Interval span;
    std::uint32_t length = 0;

    [[nodiscard]] bool changes_length() const { return length != span.length(); }
    [[nodiscard]] bool conflicts_with(const Replacement& other) const {
        return span.touches(other.span) ||
               (span.start == other.span.start && changes_length() && other.changes_length());
    }
};

/// Replaces reference bases [start, end) with `bases` (A, C, G, T, N); an insertion has start == end.
struct Allele {
    Position start = 0;
    Position end = 0;
    std::string_view bases;

    [[nodiscard]] Replacement shape() const {
        return {{start, end}, static_cast<std::uint32_t>(bases.size())};
    }
    bool operator==(const Allele&) const = default;
};

/// The order of a store's alleles. Of two that conflict on one haplotype, the one that precedes holds.
inline bool precedes(const Allele& a, const Allele& b) {
    if (a.start != b.start) return a.start < b.start;
    return a.end != b.end ? a.end > b.end : a.bases < b.bases;
}

/// The allele of a VCF record whose REF begins at `start`; it views `alt`. REF == ALT gives an empty one.
inline Allele trimmed_allele(Position start, std::string_view ref, std::string_view alt) {
    const auto drop_equal_ends = [&](std::size_t keep) {
        while (ref.size() > keep && alt.size() > keep && ref.back() == alt.back()) {
            ref.remove_suffix(1);
            alt.remove_suffix(1);
        }
    };
    drop_equal_ends(1);
    for (; !ref.empty() && !alt.empty() && ref.front() == alt.front(); ++start) {
        ref.remove_prefix(1);
        alt.remove_prefix(1);
    }
    drop_equal_ends(0);
    return {start, start + static_cast<Position>(ref.size()), alt};
}

}  // namespace edscan::text
