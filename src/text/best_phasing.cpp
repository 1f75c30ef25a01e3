#include "text/best_phasing.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

#include "edscan/error.hpp"

// A phasing gives each haplotype one copy of every phase group, and no copy to two haplotypes.
namespace edscan::text {
namespace {

/// Whether each allele holds wherever it is called.
bool groups_are_independent(std::span<const Demand> demands, std::span<const SampleCall> calls) {
    ConflictJudge judge;
    for (std::size_t i = 0; i < calls.size(); ++i) {
        const bool next_allele = i == 0 || calls[i].allele != calls[i - 1].allele;
        if (next_allele && !judge.offer(demands[calls[i].allele].allele)) return false;
    }
    return true;
}

/// How many copies of one group have every wanted allele that the group calls, and no unwanted one.
std::uint32_t fitting_copies(std::span<const Demand> demands, std::span<const SampleCall> group,
                             std::uint32_t ploidy) {
    std::uint32_t copies = ploidy;
    for (const SampleCall& call : group) copies = std::max(copies, call.copy + 1);
    std::uint32_t fitting = 0;
    for (std::uint32_t copy = 0; copy < copies; ++copy) {
        bool fits = true;
        for (std::size_t i = 0; fits && i < group.size();) {
            const std::uint32_t allele = group[i].allele;
            bool called = false;
            for (; i < group.size() && group[i].allele == allele; ++i) called |= group[i].copy == copy;
            fits = demands[allele].want != (called ? Want::lacked : Want::held);
        }
        fitting += fits ? 1 : 0;
    }
    return fitting;
}

/// Independent groups can line their fitting copies up, so the group with the fewest decides.
std::uint32_t carriers_of_independent_groups(std::span<const Demand> demands, std::span<SampleCall> calls,
                                             std::uint32_t ploidy) {
    std::ranges::sort(calls, {}, [](const SampleCall& c) { return std::pair(c.phase_group, c.allele); });
    std::uint32_t most = ploidy;
    for (std::size_t from = 0, to = 0; from < calls.size(); from = to) {
        while (to < calls.size() && calls[to].phase_group == calls[from].phase_group) ++to;
        most = std::min(most, fitting_copies(demands, calls.subspan(from, to - from), ploidy));
    }
    return most;
}

/// Decides whether some number of haplotypes can all be carriers, allele by allele.
///
/// It never picks a phasing. Each haplotype keeps the copies that it may still take from each group, and
/// a demand only narrows them. The search forks only where an allele may or may not hold, and forks meet
/// again once that allele's span and group are behind. Sixty unphased sites are sixty steps.
class PhasingSweep {
public:
    PhasingSweep(std::span<const Demand> demands, std::span<const SampleCall> calls, std::uint32_t ploidy)
        : demands_(demands) {
        for (const SampleCall& call : calls) {
            Group& group = groups_[call.phase_group];
            group.copies = std::max({group.copies, ploidy, call.copy + 1});
            group.last_allele = call.allele;
        }
        for (const SampleCall& call : calls) {
            Called& called = called_[call.allele];
            called.group = call.phase_group;
            called.copies.resize(groups_[call.phase_group].copies);
            called.copies[call.copy] = true;
        }
    }

    [[nodiscard]] bool allows(std::uint32_t carriers) const {
        std::set<Team> teams{Team(carriers)};
        std::size_t work = 0;
        for (const auto& [allele, called] : called_) {
            for (std::uint32_t i = 0; i < carriers; ++i) {
                work += teams.size() * carriers;
                if (work > kMostWork || carriers > kMostCarriers) {
                    throw InputError(
                        "a sample has too many copies, with overlapping alleles of unknown phase, to count "
                        "its "
                        "carriers; leave it out, or build the store with --no-genotypes");
                }
                teams = step_one_haplotype(teams, allele, called);
            }
            teams = check_group(teams, allele, called.group);
        }
        return !teams.empty();
    }

private:
    /// Only pooled samples get to these.
    static constexpr std::uint32_t kMostCarriers = 64;
    static constexpr std::size_t kMostWork = 1U << 19;

    using Copies = std::vector<bool>;

    struct Called {
        PhaseGroup group = 0;
        Copies copies;
    };

    struct Group {
        std::uint32_t copies = 0;
        std::uint32_t last_allele = 0;
    };

    struct Haplotype {
        std::uint32_t alleles_seen = 0;
        ConflictJudge judge;
        std::map<PhaseGroup, Copies> choices;  ///< a group that is not listed is still free

        bool operator<(const Haplotype& other) const {
            return std::tie(alleles_seen, judge, choices) <
                   std::tie(other.alleles_seen, other.judge, other.choices);
        }
    };

    /// Sorted, since haplotypes have no identity; the one that is furthest behind comes first.
    using Team = std::vector<Haplotype>;

    /// Returns whether a copy is left.
    static bool narrow(Haplotype& haplotype, const Called& called, bool take_called) {
        Copies& choices =
            haplotype.choices.try_emplace(called.group, called.copies.size(), true).first->second;
        for (std::size_t copy = 0; copy < choices.size(); ++copy) {
            if (called.copies[copy] != take_called) choices[copy] = false;
        }
        return std::find(choices.begin(), choices.end(), true) != choices.end();
    }

    static std::vector<Haplotype> outcomes(Haplotype haplotype, const Demand& demand, const Called& called) {
        ++haplotype.alleles_seen;
        haplotype.judge.move_to(demand.allele.span.start);
        std::vector<Haplotype> result;
        Haplotype holder = haplotype;
        const bool overruled = !holder.judge.offer(demand.allele);
        if (demand.want != Want::lacked && !overruled && narrow(holder, called, true)) {
            result.push_back(std::move(holder));
        }
        if (demand.want != Want::held && (overruled || narrow(haplotype, called, false))) {
            result.push_back(std::move(haplotype));
        }
        return result;
    }

    [[nodiscard]] std::set<Team> step_one_haplotype(const std::set<Team>& teams, std::uint32_t allele,
                                                    const Called& called) const {
        std::set<Team> next;
        for (const Team& team : teams) {
            for (Haplotype& outcome : outcomes(team.front(), demands_[allele], called)) {
                Team changed(team.begin() + 1, team.end());
                changed.insert(std::lower_bound(changed.begin(), changed.end(), outcome), std::move(outcome));
                next.insert(std::move(changed));
            }
        }
        return next;
    }

    /// Finds `haplotype` a copy of `group`, moving others to their other choices if need be.
    static bool seat(const Haplotype& haplotype, PhaseGroup group, std::vector<const Haplotype*>& owners,
                     Copies& tried) {
        const auto choices = haplotype.choices.find(group);
        if (choices == haplotype.choices.end()) return true;  // it takes whichever is left
        for (std::size_t copy = 0; copy < owners.size(); ++copy) {
            if (!choices->second[copy] || tried[copy]) continue;
            tried[copy] = true;
            if (owners[copy] == nullptr || seat(*owners[copy], group, owners, tried)) {
                owners[copy] = &haplotype;
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool has_copy_for_each(const Team& team, PhaseGroup group) const {
        std::vector<const Haplotype*> owners(groups_.at(group).copies);
        return std::ranges::all_of(team, [&](const Haplotype& haplotype) {
            Copies tried(owners.size());
            return seat(haplotype, group, owners, tried);
        });
    }

    /// Drops the teams that ask too much of `group`, and forgets it if it has no calls after `allele`.
    [[nodiscard]] std::set<Team> check_group(const std::set<Team>& teams, std::uint32_t allele,
                                             PhaseGroup group) const {
        std::set<Team> next;
        for (Team team : teams) {
            if (!has_copy_for_each(team, group)) continue;
            if (groups_.at(group).last_allele == allele) {
                for (Haplotype& haplotype : team) haplotype.choices.erase(group);
                std::sort(team.begin(), team.end());
            }
            next.insert(std::move(team));
        }
        return next;
    }

    std::span<const Demand> demands_;
    std::map<PhaseGroup, Group> groups_;
    std::map<std::uint32_t, Called> called_;  ///< by allele
};

}  // namespace

std::uint32_t most_carriers(std::span<const Demand> demands, std::span<SampleCall> calls,
                            std::uint32_t ploidy) {
    for (std::uint32_t allele = 0; allele < demands.size(); ++allele) {
        if (demands[allele].want != Want::held) continue;
        if (!std::ranges::binary_search(calls, allele, {}, &SampleCall::allele)) return 0;
    }
    if (groups_are_independent(demands, calls)) return carriers_of_independent_groups(demands, calls, ploidy);

    const PhasingSweep sweep(demands, calls, ploidy);
    std::uint32_t possible = 0;
    for (std::uint32_t at_most = ploidy; possible < at_most;) {
        const std::uint32_t middle = (possible + at_most + 1) / 2;
        if (sweep.allows(middle)) {
            possible = middle;
        } else {
            at_most = middle - 1;
        }
    }
    return possible;
}

}  // namespace edscan::text
