#include "screen/rescue.hpp"

#include <algorithm>
#include <bit>
#include <vector>

namespace edscan::screen {
namespace {

/// Only the commonest lost haplotypes suggest primers.
constexpr std::size_t kRescueCandidates = 8;
/// A degenerate primer stands for at most this many times the sequences of the one it replaces.
constexpr double kMostDegeneracy = 8;

/// `primer`, widened to take the haplotype's base at each mismatch.
std::string widened_for(std::string primer, const Binding& binding) {
    std::size_t letter = 0;
    std::size_t base = 0;
    for (const char operation : binding.operations) {
        if (operation == 'X') {
            primer[letter] =
                text::kIupacLetters[text::bases_of(primer[letter]) | text::text_base_of(binding.bases[base])];
        }
        letter += operation == 'D' ? 0 : 1;
        base += operation == 'I' ? 0 : 1;
    }
    return primer;
}

double added_degeneracy(std::string_view primer, std::string_view widened) {
    double factor = 1;
    for (std::size_t i = 0; i < primer.size(); ++i) {
        factor =
            factor * std::popcount(text::bases_of(widened[i])) / std::popcount(text::bases_of(primer[i]));
    }
    return factor;
}

/// Widens the primer for one lost haplotype after another, each time for the one that gains most.
Rescue best_degenerate(const SiteJudge& judge, const std::vector<const Binding*>& lost, double held,
                       const ShareMeter& held_share) {
    Rescue best{true, std::string(judge.primer()), held};
    for (std::string before; before != best.sequence;) {
        before = best.sequence;
        for (const Binding* binding : lost) {
            const std::string sequence = widened_for(before, *binding);
            if (sequence == before || added_degeneracy(judge.primer(), sequence) > kMostDegeneracy) continue;
            SiteJudge trial = judge.with_primer(sequence);
            const double share =
                held_share([&](const AlleleSet& alleles) { return trial.binding(alleles).verdict; });
            if (share > best.held) best = {true, sequence, share};
        }
    }
    return best;
}

}  // namespace

std::optional<Rescue> best_rescue(SiteJudge& judge, const PrimerFinding& finding,
                                  const ShareMeter& held_share) {
    std::vector<const Binding*> lost;
    for (const SiteHaplotype& haplotype : finding.haplotypes) {
        const Binding& binding = haplotype.binding;
        if (!binding.holds() && !binding.operations.empty() && lost.size() < kRescueCandidates)
            lost.push_back(&binding);
    }
    const double held = finding.outcome.held.min;
    Rescue best = best_degenerate(judge, lost, held, held_share);
    for (const Binding* binding : lost) {
        const std::string& sequence = binding->perfect_primer;
        if (sequence.empty() || sequence.find('N') != std::string::npos) continue;
        SiteJudge extra = judge.with_primer(sequence);
        const double share = held_share([&](const AlleleSet& alleles) {
            return judge.binding(alleles).holds() ? Verdict::tolerated : extra.binding(alleles).verdict;
        });
        if (share > best.held) best = {false, sequence, share};
    }
    return best.held > held ? std::optional(best) : std::nullopt;
}

}  // namespace edscan::screen
