#include "screen/placement.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <tuple>
#include <utility>

namespace edscan::screen {
namespace {

/// Long-range PCR must be placed whatever the limit on off-target products.
constexpr std::uint32_t kLongestAmplicon = 20'000;

/// Keeps the offer of lowest merit, then of lowest tie-break, and notes whether another had that merit.
template <class Choice>
class BestOffer {
public:
    using Merit = std::tuple<unsigned, bool, std::size_t>;

    void offer(Merit merit, std::int64_t tie_break, const Choice& choice) {
        if (best_ && merit > merit_) return;
        tied_ = best_ && merit == merit_;
        if (tied_ && tie_break >= tie_break_) return;
        std::tie(best_, merit_, tie_break_) = std::tuple(choice, merit, tie_break);
    }

    [[nodiscard]] bool beats(const BestOffer& other) const {
        return best_ && (!other.best_ || merit_ < other.merit_);
    }
    [[nodiscard]] bool is_below(unsigned errors) const { return best_ && std::get<0>(merit_) < errors; }
    [[nodiscard]] const std::optional<Choice>& best() const { return best_; }
    [[nodiscard]] Placed how(Placed unless_tied) const { return tied_ ? Placed::tie : unless_tied; }

private:
    std::optional<Choice> best_;
    Merit merit_;
    std::int64_t tie_break_ = 0;
    bool tied_ = false;
};

class Placer {
public:
    Placer(const Scheme& scheme, const std::vector<PrimerHits>& sites, std::uint32_t max_product)
        : scheme_(scheme),
          sites_(sites),
          max_product_(max_product),
          longest_(std::max(max_product, kLongestAmplicon)),
          placements_(scheme.primers.size()),
          products_(scheme.amplicons.size()) {}

    std::vector<Placement> place() && {
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            if (const auto& given = scheme_.primers[i].given) placements_[i] = {Placed::bed, *given};
        }
        for (std::size_t i = 0; i < products_.size(); ++i) {
            if (placements_[scheme_.amplicons[i].left[0]].how == Placed::none) place_amplicon(i);
        }
        for (std::size_t i = 0; i < placements_.size(); ++i) {
            if (placements_[i].how == Placed::none) place_alone(i);
        }
        return std::move(placements_);
    }

private:
    using ProductOffer = BestOffer<std::pair<Locus, Locus>>;

    template <class Visit>
    void for_each_mate(const Locus& site, std::size_t primer, Visit visit) const {
        const std::int64_t from = site.reverse ? std::int64_t{site.span.end} - longest_ : site.span.start;
        for (const PrimerHit& mate : hits_starting_in(sites_[primer], site.contig, from, from + longest_)) {
            const std::optional<Locus> product = product_of(site, mate.locus);
            if (product && product->span.length() <= longest_) visit(mate, product->span.length());
        }
    }

    [[nodiscard]] ProductOffer best_product(std::size_t left, std::size_t right) const {
        ProductOffer products;
        for (const PrimerHit& hit : sites_[left]) {
            if (products.is_below(hit.errors)) continue;
            for_each_mate(hit.locus, right, [&](const PrimerHit& mate, std::uint32_t length) {
                products.offer(
                    {hit.errors + mate.errors, length > max_product_, hit.used.size() + mate.used.size()},
                    length, {hit.locus, mate.locus});
            });
        }
        return products;
    }

    void place_amplicon(std::size_t index) {
        const Amplicon& amplicon = scheme_.amplicons[index];
        ProductOffer chosen;
        std::pair<std::size_t, std::size_t> pair;
        for (const std::size_t left : amplicon.left) {
            for (const std::size_t right : amplicon.right) {
                const ProductOffer products = best_product(left, right);
                if (products.beats(chosen))
                    std::tie(chosen, pair) = std::tuple(products, std::pair(left, right));
            }
        }
        const auto best = chosen.best();
        if (!best) return;
        const auto& [left_site, right_site] = *best;
        placements_[pair.first] = {chosen.how(Placed::product), left_site};
        placements_[pair.second] = {chosen.how(Placed::product), right_site};
        products_[index] = product_of(left_site, right_site).value_or(Locus{});
        for (const std::size_t primer : amplicon.left) place_beside(primer, left_site, right_site);
        for (const std::size_t primer : amplicon.right) place_beside(primer, right_site, left_site);
    }

    /// Another primer of one side goes where it best takes the place of its `fellow`.
    void place_beside(std::size_t primer, const Locus& fellow, const Locus& opposite) {
        if (placements_[primer].how != Placed::none) return;
        BestOffer<Locus> sites;
        for_each_mate(opposite, primer, [&](const PrimerHit& hit, std::uint32_t length) {
            sites.offer({hit.errors, length > max_product_, hit.used.size()},
                        std::abs(std::int64_t{hit.locus.span.start} - fellow.span.start), hit.locus);
        });
        if (const auto site = sites.best()) placements_[primer] = {sites.how(Placed::product), *site};
    }

    /// At its best hit; a probe at its best hit within its amplicon, if it has one there.
    void place_alone(std::size_t primer) {
        const std::optional<std::size_t> amplicon = scheme_.primers[primer].amplicon;
        const Locus product =
            amplicon && scheme_.primers[primer].role == Role::probe ? products_[*amplicon] : Locus{};
        BestOffer<Locus> anywhere;
        BestOffer<Locus> within;
        for (const PrimerHit& hit : sites_[primer]) {
            const bool inside = product.contig == hit.locus.contig && product.span.touches(hit.locus.span);
            (inside ? within : anywhere).offer({hit.errors, false, hit.used.size()}, 0, hit.locus);
        }
        const BestOffer<Locus>& sites = within.best() ? within : anywhere;
        if (const auto site = sites.best()) placements_[primer] = {sites.how(Placed::hit), *site, true};
    }

    const Scheme& scheme_;
    const std::vector<PrimerHits>& sites_;
    std::uint32_t max_product_;
    std::uint32_t longest_;
    std::vector<Placement> placements_;
    std::vector<Locus> products_;  ///< empty where there is none
};

}  // namespace

PrimerHits distinct_sites(const PrimerHits& hits) {
    PrimerHits kept;
    std::vector<std::size_t> order;
    std::vector<bool> dropped(hits.size());
    for (std::size_t from = 0, to = 0; from < hits.size(); from = to) {
        // A run of hits that overlap is settled on its own.
        text::Position end = 0;
        text::Position longest = 0;
        do {
            end = std::max(end, hits[to].locus.span.end);
            longest = std::max(longest, hits[to].locus.span.length());
        } while (++to < hits.size() && hits[to].locus.contig == hits[from].locus.contig &&
                 hits[to].locus.span.start < end);
        order.resize(to - from);
        std::iota(order.begin(), order.end(), from);
        std::ranges::sort(order, {},
                          [&](std::size_t i) { return std::tuple(hits[i].errors, hits[i].used.size(), i); });
        for (const std::size_t i : order) {
            if (dropped[i] || order.size() == 1) continue;
            const Locus& locus = hits[i].locus;
            for (const PrimerHit& other : hits_starting_in(
                     hits, locus.contig, std::int64_t{locus.span.start} - longest, locus.span.end)) {
                if (&other != &hits[i] && other.locus.overlaps(locus)) dropped[&other - hits.data()] = true;
            }
        }
    }
    for (std::size_t i = 0; i < hits.size(); ++i) {
        if (!dropped[i]) kept.push_back(hits[i]);
    }
    return kept;
}

std::span<const PrimerHit> hits_starting_in(const PrimerHits& hits, std::uint32_t contig, std::int64_t from,
                                            std::int64_t to) {
    const auto place = [](const PrimerHit& hit) {
        return std::pair(hit.locus.contig, std::int64_t{hit.locus.span.start});
    };
    const auto first = std::ranges::lower_bound(hits, std::pair(contig, from), {}, place);
    return {first, std::ranges::upper_bound(first, hits.end(), std::pair(contig, to), {}, place)};
}

std::optional<Locus> product_of(const Locus& one, const Locus& other) {
    if (one.contig != other.contig || one.reverse == other.reverse) return std::nullopt;
    const auto [forward, reverse] =
        one.reverse ? std::pair(other.span, one.span) : std::pair(one.span, other.span);
    if (forward.end > reverse.start) return std::nullopt;
    return Locus{one.contig, {forward.start, reverse.end}, one.reverse};
}

std::vector<Placement> place_primers(const Scheme& scheme, const std::vector<PrimerHits>& sites,
                                     std::uint32_t max_product) {
    return Placer(scheme, sites, max_product).place();
}

}  // namespace edscan::screen
