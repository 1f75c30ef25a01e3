#include "screen/off_targets.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace edscan::screen {
namespace {

/// Two sites are tried if one long deletion, and this many bases of short ones, would bring them close
/// enough.
constexpr std::uint32_t kShortDeletions = 50;

/// Whether the indels between two sites can decide if their product is short enough.
bool length_may_matter(const store::Contig& contig, const AlleleSet& indels, std::int64_t length,
                       std::uint32_t max_product) {
    for (const text::AlleleId allele : indels) {
        const auto [span, bases] = contig.shape(allele);
        length += bases - std::min(bases, span.length());
    }
    return length > max_product;
}

}  // namespace

class OffTargetFinder::Search {
public:
    Search(const OffTargetFinder& finder, const Amplicon& amplicon, search::CallCache& cache)
        : finder_(finder), survey_(finder.survey_), primers_(amplicon.primers()), cache_(cache) {}

    std::vector<OffTarget> run() && {
        for (const std::size_t forward : primers_) {
            for (const PrimerHit& hit : survey_.sites[forward]) {
                if (!hit.locus.reverse) try_mates_of(forward, hit);
            }
        }
        std::ranges::stable_sort(found_, {}, [](const OffTarget& each) {
            return std::tuple(each.product.contig, each.product.span.start, each.product.span.end);
        });
        return std::move(found_);
    }

private:
    void try_mates_of(std::size_t forward, const PrimerHit& hit) {
        const std::int64_t reach =
            std::int64_t{hit.locus.span.start} + survey_.options.max_product + kShortDeletions;
        std::vector<std::pair<std::int64_t, std::int64_t>> stretches{{hit.locus.span.end, reach}};
        const auto& deletions = finder_.long_deletions_[hit.locus.contig];
        const auto start_of = [](const text::Replacement& each) { return each.span.start; };
        for (auto next = std::ranges::lower_bound(deletions, hit.locus.span.start, {}, start_of);
             next != deletions.end() && next->span.start < reach; ++next) {
            // A site may begin just inside the deletion.
            stretches.emplace_back(std::int64_t{next->span.end} - kShortDeletions,
                                   reach + next->span.length() - next->length);
        }
        std::ranges::sort(stretches);
        for (const std::size_t reverse : primers_) {
            std::int64_t done = -1;
            for (const auto& [from, to] : stretches) {
                for (const PrimerHit& mate : hits_starting_in(survey_.sites[reverse], hit.locus.contig,
                                                              std::max(from, done + 1), to)) {
                    const std::optional<Locus> product = product_of(hit.locus, mate.locus);
                    if (!product || (is_intended(hit.locus) && is_intended(mate.locus))) continue;
                    SiteJudge* one = judge(forward, hit);
                    if (one == nullptr) return;
                    if (SiteJudge* other = judge(reverse, mate))
                        weigh({*product, forward, reverse, 0, 0, {}, {}, 0}, *one, *other,
                              united(hit.used, mate.used));
                }
                done = std::max(done, to);
            }
        }
    }

    [[nodiscard]] bool is_intended(const Locus& locus) const {
        return std::ranges::any_of(primers_, [&](std::size_t primer) {
            const Placement& placement = survey_.placements[primer];
            return placement.how != Placed::none && !placement.alone && placement.site.overlaps(locus);
        });
    }

    /// Null if the primer holds there on no path.
    SiteJudge* judge(std::size_t primer, const PrimerHit& hit) {
        auto found = judges_.find(&hit);
        if (found == judges_.end()) found = judges_.emplace(&hit, survey_.judge(primer, hit.locus)).first;
        SiteJudge& judge = found->second;
        return judge.alleles().empty() && !judge.binding({}).holds() ? nullptr : &judge;
    }

    void weigh(OffTarget target, SiteJudge& forward, SiteJudge& reverse, const AlleleSet& used) {
        const store::Contig& contig = forward.contig();
        const text::Interval span = target.product.span;
        const std::uint32_t max_product = survey_.options.max_product;
        AlleleSet alleles = united(forward.alleles(), reverse.alleles());
        const AlleleSet indels = indels_in(contig, span);
        const std::size_t overhangs = forward.primer().size() + reverse.primer().size();
        if (length_may_matter(contig, indels, static_cast<std::int64_t>(span.length() + overhangs),
                              max_product))
            alleles = united(alleles, indels);

        bool seen = false;
        const Grader amplifies = [&](const AlleleSet& held) {
            if (!forward.binding(held).holds() || !reverse.binding(held).holds()) return Verdict::lost;
            const std::int64_t length = product_length(forward, reverse, held);
            if (length > max_product) return Verdict::lost;
            if (!std::exchange(seen, true) || held.size() < target.alleles.size()) {
                target.errors = forward.binding(held).errors + reverse.binding(held).errors;
                target.length = length;
                target.alleles = held;
            }
            return Verdict::tolerated;
        };
        amplifies({});
        if (!seen && alleles.empty()) return;
        if (survey_.store.has_genotypes()) {
            const Census census = Population(cache_, contig, span, alleles).census(amplifies);
            target.carriers = census.most_held;
            target.frequency = census.share().max;
        } else {
            target.frequency = share_from_frequencies(contig, alleles, amplifies).max;
            // The bound tries only the common alleles.
            if (!seen) amplifies(used);
            for (std::size_t i = 0; !seen && i < alleles.size(); ++i) {
                amplifies({alleles[i]});
                if (!used.empty()) amplifies(united(used, {alleles[i]}));
            }
        }
        if (!seen) return;
        drop_bystanders(target, amplifies);
        found_.push_back(std::move(target));
    }

    /// Leaves the alleles without which there is no product. `amplifies` notes each smaller set in `target`.
    static void drop_bystanders(const OffTarget& target, const Grader& amplifies) {
        for (const text::AlleleId allele : AlleleSet(target.alleles)) {
            AlleleSet others = target.alleles;
            std::erase(others, allele);
            amplifies(others);
        }
    }

    const OffTargetFinder& finder_;
    const Survey& survey_;
    std::vector<std::size_t> primers_;
    search::CallCache& cache_;
    std::map<const PrimerHit*, SiteJudge> judges_;
    std::vector<OffTarget> found_;
};

OffTargetFinder::OffTargetFinder(const Survey& survey)
    : survey_(survey), long_deletions_(survey.store.contigs().size()) {
    for (std::size_t index = 0; index < long_deletions_.size(); ++index) {
        const store::Contig& contig = survey.store.contigs()[index];
        for (std::size_t detour = 0; detour < contig.detours.size(); ++detour) {
            const text::Replacement shape = contig.shape(contig.detours[detour].allele);
            if (shape.span.length() > std::uint64_t{shape.length} + kShortDeletions)
                long_deletions_[index].push_back(shape);
        }
    }
}

std::vector<OffTarget> OffTargetFinder::find(const Amplicon& amplicon, search::CallCache& cache) const {
    return Search(*this, amplicon, cache).run();
}

}  // namespace edscan::screen
