#include "screen/population.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "text/haplotype.hpp"

namespace edscan::screen {
namespace {

/// Enough for 13 unphased heterozygous calls of a diploid sample.
constexpr std::size_t kMostPhasings = 4096;
/// All combinations of this many alleles are tried for a bound from frequencies.
constexpr std::size_t kCommonAlleles = 8;

/// Steps through the phasings of one sample, from the one that was written.
class Phasings {
public:
    Phasings(const store::Contig& contig, const AlleleSet& alleles, std::span<const text::SampleCall> calls,
             std::uint32_t ploidy)
        : contig_(contig), ploidy_(ploidy) {
        std::map<text::PhaseGroup, std::vector<AlleleSet>> groups;
        for (const text::SampleCall& call : calls) {
            std::vector<AlleleSet>& copies = groups[call.phase_group];
            copies.resize(std::max<std::size_t>({copies.size(), ploidy, std::size_t{call.copy} + 1}));
            copies[call.copy].push_back(alleles[call.allele]);
        }
        // Copies have no order of their own, so one group can stay as it is. A group that is the same on all
        // copies would waste that.
        bool one_is_fixed = false;
        for (auto& [id, copies] : groups) {
            const bool uniform = std::ranges::count(copies, copies[0]) == std::ssize(copies);
            const bool fixed = id == 0 || uniform || (!one_is_fixed && copies.size() == ploidy);
            one_is_fixed = one_is_fixed || (fixed && !uniform);
            groups_.push_back({copies, std::move(copies), fixed});
        }
    }

    /// What holds on each copy.
    [[nodiscard]] std::vector<AlleleSet> genome() const {
        std::vector<AlleleSet> copies(ploidy_);
        for (std::uint32_t copy = 0; copy < ploidy_; ++copy) {
            AlleleSet called;
            for (const Group& group : groups_)
                called.insert(called.end(), group.copies[copy].begin(), group.copies[copy].end());
            std::ranges::sort(called);
            text::ConflictJudge judge;
            for (const text::AlleleId allele : called) {
                if (judge.offer(contig_.shape(allele))) copies[copy].push_back(allele);
            }
        }
        return copies;
    }

    /// Returns false after the last.
    bool advance() {
        return std::ranges::any_of(groups_, [](Group& group) {
            if (group.fixed) return false;
            std::next_permutation(group.copies.begin(), group.copies.end());
            return group.copies != group.written;
        });
    }

private:
    struct Group {
        std::vector<AlleleSet> written;
        std::vector<AlleleSet> copies;
        bool fixed;
    };

    const store::Contig& contig_;
    std::uint32_t ploidy_;
    std::vector<Group> groups_;
};

struct SampleFate {
    std::vector<AlleleSet> worst_genome;
    std::uint32_t most_lost = 0;
    std::uint32_t tolerated = 0;
    std::uint32_t least_lost = 0;
    bool resolved = true;
};

SampleFate fate_over(Phasings phasings, std::uint32_t ploidy, const Grader& grade) {
    SampleFate fate;
    fate.least_lost = ploidy;
    for (std::size_t tried = 1;; ++tried) {
        std::vector<AlleleSet> genome = phasings.genome();
        std::uint32_t lost = 0;
        std::uint32_t tolerated = 0;
        for (const AlleleSet& held : genome) {
            const Verdict verdict = grade(held);
            lost += verdict == Verdict::lost ? 1 : 0;
            tolerated += verdict == Verdict::tolerated ? 1 : 0;
        }
        if (tried == 1 || std::tie(lost, tolerated) > std::tie(fate.most_lost, fate.tolerated)) {
            fate.most_lost = lost;
            fate.tolerated = tolerated;
            fate.worst_genome = std::move(genome);
        }
        fate.least_lost = std::min(fate.least_lost, lost);
        if ((fate.least_lost == 0 && fate.most_lost == ploidy) || !phasings.advance()) return fate;
        if (tried == kMostPhasings) {
            fate.resolved = false;
            return fate;
        }
    }
}

/// Numbers a sample's phase groups from 1, so that samples that are called alike compare equal.
void renumber_groups(std::vector<text::SampleCall>& calls) {
    std::vector<text::PhaseGroup> seen;
    for (text::SampleCall& call : calls) {
        if (call.phase_group == 0) continue;
        const auto index = static_cast<std::size_t>(std::ranges::find(seen, call.phase_group) - seen.begin());
        if (index == seen.size()) seen.push_back(call.phase_group);
        call.phase_group = index + 1;
    }
}

}  // namespace

HeldShare Census::share() const {
    if (total() == 0) return {};
    const auto all = static_cast<double>(total());
    return {static_cast<double>(least_held) / all, static_cast<double>(most_held) / all};
}

Population::Population(search::CallCache& cache, const store::Contig& contig, text::Interval span,
                       AlleleSet alleles)
    : contig_(contig), alleles_(std::move(alleles)) {
    cache.trim();
    cache.add_overrulers(contig, alleles_);
    const std::vector<std::uint32_t>& ploidy = cache.ploidy(contig, span).of_sample;
    std::vector<std::pair<std::uint32_t, text::SampleCall>> called;  // by sample
    for (std::uint32_t allele = 0; allele < alleles_.size(); ++allele) {
        for (const text::CalledCopy& copy : cache.calls(contig, alleles_[allele]).list) {
            const text::SampleCall call{allele, copy.copy, copy.phase_group};
            if (text::can_exist(call, ploidy[copy.sample])) called.emplace_back(copy.sample, call);
        }
    }
    std::ranges::stable_sort(called, {}, [](const auto& entry) { return entry.first; });

    std::map<std::pair<std::uint32_t, std::vector<text::SampleCall>>, std::uint32_t> numbers;
    decltype(numbers)::key_type key;
    auto next = called.begin();
    genotype_of_sample_.resize(ploidy.size());
    for (std::uint32_t sample = 0, number = 0; sample < ploidy.size(); ++sample) {
        const bool has_calls = next != called.end() && next->first == sample;
        if (sample == 0 || has_calls || !key.second.empty() || key.first != ploidy[sample]) {
            key.first = ploidy[sample];
            key.second.clear();
            for (; next != called.end() && next->first == sample; ++next) key.second.push_back(next->second);
            renumber_groups(key.second);
            number = numbers.try_emplace(key, static_cast<std::uint32_t>(genotypes_.size())).first->second;
            if (number == genotypes_.size()) genotypes_.push_back({key.first, key.second, 0});
        }
        genotype_of_sample_[sample] = number;
        ++genotypes_[number].samples;
    }
}

Census Population::census(const Grader& grade) const {
    Census census;
    for (const auto& [ploidy, calls, samples] : genotypes_) {
        const SampleFate fate = fate_over({contig_, alleles_, calls, ploidy}, ploidy, grade);
        census.lost += samples * fate.most_lost;
        census.tolerated += samples * fate.tolerated;
        census.exact += samples * (ploidy - fate.most_lost - fate.tolerated);
        for (const AlleleSet& held : fate.worst_genome) census.haplotypes[held] += samples;
        census.least_held += fate.resolved ? samples * (ploidy - fate.most_lost) : 0;
        census.most_held += samples * (fate.resolved ? ploidy - fate.least_lost : ploidy);
        census.unresolved += fate.resolved ? 0 : samples;
        census.lost_of_genotype.push_back(fate.most_lost);
    }
    return census;
}

Dropouts Population::dropouts(const Census& census) const {
    Dropouts dropouts;
    for (std::uint32_t sample = 0; sample < genotype_of_sample_.size(); ++sample) {
        const std::uint32_t genotype = genotype_of_sample_[sample];
        const std::uint32_t lost = census.lost_of_genotype[genotype];
        if (lost == 0) continue;
        (lost == genotypes_[genotype].ploidy ? dropouts.all_copies : dropouts.some_copies).push_back(sample);
    }
    return dropouts;
}

HaplotypeCounts Population::as_written() const {
    HaplotypeCounts counts;
    for (const auto& [ploidy, calls, samples] : genotypes_) {
        for (const AlleleSet& held : Phasings(contig_, alleles_, calls, ploidy).genome())
            counts[held] += samples;
    }
    return counts;
}

// A haplotype "turns" if it holds where the reference is lost, or the other way round. Give it its alleles
// from the commonest to the rarest: if it turns, one of them turned it, so those alleles' frequencies add up
// to an upper bound. An allele that turns every combination it is in gives a lower bound.
HeldShare share_from_frequencies(const store::Contig& contig, AlleleSet alleles, const Grader& grade) {
    const auto at_most = [&](text::AlleleId allele) { return double{contig.frequency(allele).value_or(1)}; };
    std::ranges::stable_sort(alleles, std::greater(), at_most);
    const std::size_t common = std::min(alleles.size(), kCommonAlleles);
    double rare = 0;
    for (std::size_t i = common; i < alleles.size(); ++i) rare += at_most(alleles[i]);

    const bool reference_holds = grade({}) != Verdict::lost;
    std::vector<std::pair<AlleleSet, bool>> combinations{{{}, false}};  // with whether each has turned
    double most_turned = rare;
    for (const text::AlleleId allele : std::span(alleles).first(common)) {
        const auto conflicts = [&](text::AlleleId other) {
            return contig.shape(allele).conflicts_with(contig.shape(other));
        };
        bool can_turn = false;
        for (std::size_t i = 0, before = combinations.size(); i < before; ++i) {
            if (std::ranges::any_of(combinations[i].first, conflicts)) continue;
            AlleleSet held = united(combinations[i].first, {allele});
            const bool turned = (grade(held) != Verdict::lost) != reference_holds;
            can_turn = can_turn || (turned && !combinations[i].second);
            combinations.emplace_back(std::move(held), turned);
        }
        if (can_turn) most_turned += at_most(allele);
    }
    double least_turned = 0;
    for (const text::AlleleId allele : std::span(alleles).first(common)) {
        const bool always_turns = std::ranges::all_of(combinations, [&](const auto& combination) {
            return combination.second || !std::ranges::binary_search(combination.first, allele);
        });
        if (always_turns) least_turned = std::max(least_turned, contig.frequency(allele).value_or(0) - rare);
    }
    most_turned = std::min(most_turned, 1.0);
    return reference_holds ? HeldShare{1 - most_turned, 1 - least_turned}
                           : HeldShare{least_turned, most_turned};
}

}  // namespace edscan::screen
