#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "edscan/primers.hpp"
#include "screen/binding.hpp"
#include "screen/placement.hpp"
#include "screen/population.hpp"

namespace edscan::screen {

struct VerdictCounts {
    std::uint64_t exact = 0;
    std::uint64_t tolerated = 0;
    std::uint64_t lost = 0;

    [[nodiscard]] std::uint64_t total() const { return exact + tolerated + lost; }
};

/// How a primer or an amplicon fares.
struct Outcome {
    HeldShare held;
    std::optional<VerdictCounts> counts;  ///< of haplotypes; only with genotypes and a site
    std::uint64_t unresolved_samples = 0;
};

/// The haplotypes that look alike to a primer. Without genotypes, the reference and each allele on its own.
struct SiteHaplotype {
    Binding binding;
    std::uint64_t count = 0;
    std::optional<double> frequency;
};

struct ResponsibleVariant {
    text::AlleleId allele = 0;
    std::optional<double> frequency;
    std::uint32_t distance = 0;  ///< reference bases between it and the 3' end
};

struct Rescue {
    bool degenerate = false;  ///< it replaces the primer; otherwise it joins it
    std::string sequence;
    double held = 0;
};

struct PrimerFinding {
    Outcome outcome;
    bool fits_reference = true;                ///< within the allowed errors
    std::vector<SiteHaplotype> haplotypes;     ///< commonest first
    std::vector<ResponsibleVariant> variants;  ///< most harmful first
    std::optional<Rescue> rescue;
};

struct OffTarget {
    Locus product;
    std::size_t forward = 0;  ///< the primer on the forward strand
    std::size_t reverse = 0;
    /// These three are of the haplotype with fewest alleles that gives the product.
    unsigned errors = 0;
    std::int64_t length = 0;
    AlleleSet alleles;
    std::optional<std::uint64_t> carriers;
    double frequency = 0;  ///< without genotypes, an upper bound
};

struct AmpliconFinding {
    std::optional<Locus> product;  ///< over all its primers, on the strand of the left ones
    bool tied = false;
    std::uint32_t length = 0;  ///< of the main pair's product on the reference
    Outcome outcome;
    std::map<std::int64_t, std::uint64_t> lengths;  ///< haplotypes by product length
    Dropouts dropouts;
    std::vector<OffTarget> off_targets;
};

/// What is known of a scheme before any haplotype is judged.
struct Survey {
    const store::Reader& store;
    PrimerOptions options;
    Scheme scheme;
    std::vector<PrimerHits> sites;  ///< for each primer, like the next two
    std::vector<Placement> placements;
    std::vector<std::uint64_t> other_hits;

    [[nodiscard]] SiteJudge judge(std::size_t primer, const Locus& site) const {
        return {store.contigs()[site.contig],
                site,
                scheme.primers[primer].sequence,
                {options.max_errors, options.three_prime}};
    }
};

/// All that the tables and the report say.
struct Findings {
    const Survey& survey;
    std::vector<PrimerFinding> primers;
    std::vector<AmpliconFinding> amplicons;
};

}  // namespace edscan::screen
