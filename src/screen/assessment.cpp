#include "screen/assessment.hpp"

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

#include "screen/rescue.hpp"

namespace edscan::screen {
namespace {

Outcome outcome_of(const Census& census) {
    return {census.share(), VerdictCounts{census.exact, census.tolerated, census.lost}, census.unresolved};
}

bool changes_anything(const Binding& binding, const Binding& on_reference) {
    return binding.verdict != on_reference.verdict || binding.errors != on_reference.errors;
}

std::vector<SiteHaplotype> haplotypes_in(const Census& census, SiteJudge& judge) {
    std::map<std::tuple<AlleleSet, std::string, std::string>, SiteHaplotype> alike;
    for (const auto& [held, count] : census.haplotypes) {
        Binding binding = judge.binding(held);
        if (binding.alleles.empty() && changes_anything(binding, judge.binding({}))) binding.alleles = held;
        SiteHaplotype& haplotype = alike[{binding.alleles, binding.bases, binding.operations}];
        haplotype.binding = std::move(binding);
        haplotype.count += count;
        haplotype.frequency = static_cast<double>(haplotype.count) / static_cast<double>(census.total());
    }
    std::vector<SiteHaplotype> haplotypes;
    haplotypes.reserve(alike.size());
    for (auto& [key, haplotype] : alike) haplotypes.push_back(std::move(haplotype));
    std::ranges::stable_sort(haplotypes, std::greater(), &SiteHaplotype::count);
    return haplotypes;
}

std::vector<SiteHaplotype> single_allele_haplotypes(SiteJudge& judge) {
    std::vector<SiteHaplotype> haplotypes{{judge.binding({}), 0, std::nullopt}};
    for (const text::AlleleId allele : judge.alleles()) {
        Binding binding = judge.binding({allele});
        if (binding.alleles.empty() && !changes_anything(binding, haplotypes[0].binding)) continue;
        binding.alleles = {allele};
        haplotypes.push_back({std::move(binding), 0, judge.contig().frequency(allele)});
    }
    std::ranges::stable_sort(haplotypes.begin() + 1, haplotypes.end(), std::greater(),
                             [](const SiteHaplotype& each) { return each.frequency.value_or(-1); });
    return haplotypes;
}

std::uint32_t distance_from_three_prime(text::Interval allele, const Locus& site) {
    if (site.reverse) return allele.start - std::min(allele.start, site.span.start);
    return site.span.end - std::min(allele.end, site.span.end);
}

/// The alleles of the haplotypes on which the primer fares otherwise than on the reference.
std::vector<ResponsibleVariant> responsible_variants(const std::vector<SiteHaplotype>& haplotypes,
                                                     SiteJudge& judge) {
    std::map<text::AlleleId, std::pair<double, double>> harm;  // the share lost, and the share changed
    for (const auto& [binding, count, frequency] : haplotypes) {
        if (!changes_anything(binding, judge.binding({}))) continue;
        for (const text::AlleleId allele : binding.alleles) {
            harm[allele].first += binding.holds() ? 0 : frequency.value_or(1);
            harm[allele].second += frequency.value_or(1);
        }
    }
    std::vector<ResponsibleVariant> variants;
    variants.reserve(harm.size());
    for (const auto& [allele, shares] : harm) {
        variants.push_back({allele, judge.contig().frequency(allele),
                            distance_from_three_prime(judge.contig().shape(allele).span, judge.site())});
    }
    std::ranges::stable_sort(variants, std::greater(),
                             [&](const auto& variant) { return harm[variant.allele]; });
    return variants;
}

double frequency_in(const Census& census, text::AlleleId allele) {
    std::uint64_t holders = 0;
    for (const auto& [held, count] : census.haplotypes)
        holders += std::ranges::binary_search(held, allele) ? count : 0;
    return static_cast<double>(holders) / static_cast<double>(census.total());
}

/// The primers at one end of an amplicon.
struct AmpliconEnd {
    std::vector<SiteJudge> judges;
    AlleleSet alleles;

    Verdict grade(const AlleleSet& held) {
        Verdict best = Verdict::lost;
        for (SiteJudge& judge : judges) best = std::min(best, judge.binding(held).verdict);
        return best;
    }
    SiteJudge* first_that_holds(const AlleleSet& held) {
        const auto found =
            std::ranges::find_if(judges, [&](SiteJudge& judge) { return judge.binding(held).holds(); });
        return found == judges.end() ? nullptr : &*found;
    }
    HeldShare share() {
        return share_from_frequencies(judges[0].contig(), alleles,
                                      [&](const AlleleSet& held) { return grade(held); });
    }
};

/// The first left and right primer that face each other.
std::optional<std::pair<Locus, Locus>> main_pair(const Survey& survey, const Amplicon& amplicon) {
    for (const std::size_t left : amplicon.left) {
        for (const std::size_t right : amplicon.right) {
            const Placement& one = survey.placements[left];
            const Placement& other = survey.placements[right];
            const auto is_bound = [](const Placement& each) {
                return each.how != Placed::none && !each.alone;
            };
            if (is_bound(one) && is_bound(other) && product_of(one.site, other.site))
                return std::pair(one.site, other.site);
        }
    }
    return std::nullopt;
}

/// Of the `primers` that face `opposite`; it widens `product` to cover them.
AmpliconEnd amplicon_end(const Survey& survey, const std::vector<std::size_t>& primers, const Locus& opposite,
                         text::Interval& product) {
    AmpliconEnd end;
    for (const std::size_t primer : primers) {
        const Placement& placement = survey.placements[primer];
        if (placement.how == Placed::none || placement.alone || !product_of(placement.site, opposite))
            continue;
        end.judges.push_back(survey.judge(primer, placement.site));
        end.alleles = united(end.alleles, end.judges.back().alleles());
        product = {std::min(product.start, placement.site.span.start),
                   std::max(product.end, placement.site.span.end)};
    }
    return end;
}

}  // namespace

PrimerFinding assess_primer(const Survey& survey, std::size_t primer, search::CallCache& cache) {
    PrimerFinding finding;
    const Placement& placement = survey.placements[primer];
    if (placement.how == Placed::none) return finding;
    SiteJudge judge = survey.judge(primer, placement.site);
    const Grader grade = [&](const AlleleSet& held) { return judge.binding(held).verdict; };
    finding.fits_reference = judge.binding({}).errors <= survey.options.max_errors;

    if (survey.store.has_genotypes()) {
        const Population population(cache, judge.contig(), placement.site.span, judge.alleles());
        const Census census = population.census(grade);
        finding.outcome = outcome_of(census);
        finding.haplotypes = haplotypes_in(census, judge);
        finding.variants = responsible_variants(finding.haplotypes, judge);
        for (ResponsibleVariant& variant : finding.variants)
            variant.frequency = frequency_in(census, variant.allele);
        finding.rescue = best_rescue(
            judge, finding, [&](const Grader& other) { return population.census(other).share().min; });
    } else {
        const auto share = [&](const Grader& other) {
            return share_from_frequencies(judge.contig(), judge.alleles(), other);
        };
        finding.outcome.held = share(grade);
        finding.haplotypes = single_allele_haplotypes(judge);
        finding.variants = responsible_variants(finding.haplotypes, judge);
        finding.rescue = best_rescue(judge, finding, [&](const Grader& other) { return share(other).min; });
    }
    return finding;
}

AmpliconFinding assess_amplicon(const Survey& survey, const Amplicon& amplicon, search::CallCache& cache) {
    AmpliconFinding finding;
    const auto pair = main_pair(survey, amplicon);
    if (pair) finding.product = product_of(pair->first, pair->second);
    if (!pair || !finding.product) return finding;
    text::Interval& span = finding.product->span;
    finding.length = span.length();
    finding.tied = std::ranges::any_of(
        amplicon.primers(), [&](std::size_t i) { return survey.placements[i].how == Placed::tie; });
    AmpliconEnd left = amplicon_end(survey, amplicon.left, pair->second, span);
    AmpliconEnd right = amplicon_end(survey, amplicon.right, pair->first, span);

    const store::Contig& contig = left.judges[0].contig();
    const AlleleSet alleles = united(left.alleles, right.alleles);
    const Grader grade = [&](const AlleleSet& held) { return std::max(left.grade(held), right.grade(held)); };
    if (!survey.store.has_genotypes()) {
        // Each end alone has room for more alleles; both at once count a deletion over both only once.
        const HeldShare one = left.share();
        const HeldShare other = right.share();
        const HeldShare both = share_from_frequencies(contig, alleles, grade);
        finding.outcome.held = {std::max(both.min, one.min + other.min - 1),
                                std::min({both.max, one.max, other.max})};
        return finding;
    }
    const Population population(cache, contig, span, alleles);
    const Census census = population.census(grade);
    finding.outcome = outcome_of(census);
    finding.dropouts = population.dropouts(census);

    for (const auto& [held, count] :
         Population(cache, contig, span, united(alleles, indels_in(contig, span))).as_written()) {
        SiteJudge* one = left.first_that_holds(held);
        SiteJudge* other = right.first_that_holds(held);
        if (one != nullptr && other != nullptr) finding.lengths[product_length(*one, *other, held)] += count;
    }
    return finding;
}

}  // namespace edscan::screen
