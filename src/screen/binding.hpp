#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "screen/haplotype_path.hpp"
#include "screen/scheme.hpp"

namespace edscan::screen {

/// Aligning takes the square of this, and nobody primes with more.
inline constexpr int kLongestPrimer = 1000;

struct Tolerance {
    unsigned max_errors = 0;
    unsigned three_prime = 0;  ///< this many last bases must match
};

enum class Verdict : std::uint8_t { exact, tolerated, lost };

/// A primer's best alignment with one haplotype at its site, along the primer from 5' to 3'.
struct Binding {
    Verdict verdict = Verdict::lost;
    unsigned errors = 0;
    /// One of =XID for each column; I is a base that the haplotype lacks. Empty if the site is deleted.
    std::string operations;
    std::string bases;  ///< the haplotype's, on the primer's strand
    /// As many of the haplotype's bases as the primer has, up to where its 3' end lies.
    std::string perfect_primer;
    /// How far the 5' end lies outside the bases that stand for the site.
    std::int64_t overhang = 0;
    AlleleSet alleles;  ///< in the site or under the primer

    [[nodiscard]] bool holds() const { return verdict != Verdict::lost; }
};

/// Judges haplotypes at one site, and remembers them.
class SiteJudge {
public:
    SiteJudge(const store::Contig& contig, Locus site, std::string_view primer, Tolerance tolerance);

    [[nodiscard]] const store::Contig& contig() const { return *contig_; }
    [[nodiscard]] const Locus& site() const { return site_; }
    [[nodiscard]] std::string_view primer() const { return primer_; }
    /// Those that can matter.
    [[nodiscard]] const AlleleSet& alleles() const { return alleles_; }
    /// For another primer at the same site.
    [[nodiscard]] SiteJudge with_primer(std::string_view primer) const {
        return {*contig_, site_, primer, tolerance_};
    }

    /// On the haplotype that holds `held`. Valid as long as the judge.
    const Binding& binding(const AlleleSet& held);

private:
    [[nodiscard]] std::uint32_t flank() const;
    [[nodiscard]] Binding bind(const AlleleSet& held) const;

    const store::Contig* contig_;
    Locus site_;
    std::string primer_;
    Tolerance tolerance_;
    AlleleSet alleles_;
    std::map<AlleleSet, Binding> known_;
};

/// The length of the product of two primers that face each other, on the haplotype that holds `held`.
[[nodiscard]] std::int64_t product_length(SiteJudge& one, SiteJudge& other, const AlleleSet& held);

}  // namespace edscan::screen
