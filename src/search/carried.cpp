#include "search/carried.hpp"

#include <algorithm>

namespace edscan::search {

void CarriedAligner::align(const Query& query, const store::Contig& contig, store::TapePosition first_base,
                           std::vector<Occurrence>& found) {
    unconstrained_.clear();
    aligner_->align(query, contig, {first_base}, nullptr, false, unconstrained_);
    Constraints constraints;
    for (const Occurrence& occurrence : unconstrained_)
        keep_or_split(query, contig, occurrence, constraints, found);
}

void CarriedAligner::keep_or_split(const Query& query, const store::Contig& contig,
                                   const Occurrence& occurrence, Constraints& constraints,
                                   std::vector<Occurrence>& found) {
    used_.clear();
    aligner_->append_used(occurrence, used_);
    if (counter_.prevalence(contig, occurrence.interval, used_).carriers > 0U) {
        found.push_back(occurrence);
        return;
    }
    const auto culprit = allele_to_blame(contig, occurrence.interval, constraints);
    if (!culprit) return;
    for (std::vector<text::AlleleId>* side : {&constraints.lacked, &constraints.held}) {
        side->push_back(*culprit);
        if (counter_.anyone_has(contig, occurrence.interval, constraints.held, constraints.lacked)) {
            std::vector<Occurrence> narrowed;
            aligner_->align(query, contig, {occurrence.first_base}, &constraints, false, narrowed);
            const auto same_place = std::ranges::find(narrowed, occurrence.interval, &Occurrence::interval);
            if (same_place != narrowed.end()) keep_or_split(query, contig, *same_place, constraints, found);
        }
        side->pop_back();
    }
}

/// Adds what the occurrence in `used_` asks of a haplotype, allele by allele, until none is left.
std::optional<text::AlleleId> CarriedAligner::allele_to_blame(const store::Contig& contig,
                                                              text::Interval interval,
                                                              Constraints constraints) {
    const auto among = [](const std::vector<text::AlleleId>& alleles, text::AlleleId allele) {
        return std::ranges::find(alleles, allele) != alleles.end();
    };
    std::vector<text::AlleleId> near = used_;
    contig.alleles_touching(interval, near);
    for (const text::AlleleId allele : near) {
        if (among(constraints.held, allele) || among(constraints.lacked, allele)) continue;
        (among(used_, allele) ? constraints.held : constraints.lacked).push_back(allele);
        if (!counter_.anyone_has(contig, interval, constraints.held, constraints.lacked)) return allele;
    }
    return std::nullopt;
}

}  // namespace edscan::search
