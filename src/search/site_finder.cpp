#include "search/site_finder.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace edscan::search {
namespace {

FirstBases part_of(const StartRange& range, store::TapePosition from) {
    return {from,
            static_cast<std::uint32_t>(std::min<store::TapePosition>(range.to - from, kMostFirstBases))};
}

constexpr auto kOutputOrder = [](const Site& site) {
    return std::tuple(site.contig, site.interval.start, site.interval.end, site.reverse);
};

auto rank_of(const Occurrence& occurrence, std::uint32_t arrival) {
    return std::tuple(occurrence.cost, occurrence.interval.start, occurrence.interval.end,
                      occurrence.first_base, arrival);
}

/// An empty interval, a hit inside an insertion, counts as the base before it, as that insertion's POS does.
bool overlaps(text::Interval hit, text::Interval region) {
    if (hit.length() == 0)
        hit = hit.start == 0 ? text::Interval{0, 1} : text::Interval{hit.start - 1, hit.end};
    return hit.touches(region);
}

}  // namespace

SiteFinder::SiteFinder(const store::Reader& store, Paths paths, std::optional<text::Region> region)
    : contigs_(&store.contigs()), region_(region), aligner_(paths != Paths::reference) {
    if (paths == Paths::haplotypes) carried_.emplace(store, aligner_);
}

void SiteFinder::find(const QuerySet& queries, std::span<StartRange> ranges, SiteList& hits) {
    hits.sites.clear();
    hits.alleles.clear();
    if (ranges.empty()) return;
    std::ranges::sort(ranges, {}, [](const StartRange& range) {
        return std::tuple(range.query, range.contig, range.from);
    });
    std::size_t merged = 1;
    for (const StartRange& range : ranges.subspan(1)) {
        if (!absorb(ranges[merged - 1], range)) ranges[merged++] = range;
    }
    for (std::size_t from = 0, to = 0; from < merged; from = to) {
        while (to < merged && ranges[to].query == ranges[from].query &&
               ranges[to].contig == ranges[from].contig)
            ++to;
        if (region_ && region_->contig != ranges[from].contig) continue;
        find_on_contig(queries[ranges[from].query], ranges.subspan(from, to - from), hits);
    }
    std::ranges::sort(hits.sites, {}, kOutputOrder);
}

void SiteFinder::find_on_contig(const Query& query, std::span<const StartRange> ranges, SiteList& hits) {
    const store::Contig& contig = (*contigs_)[ranges[0].contig];
    stretches_.clear();
    for (const StartRange& range : ranges) {
        for (store::TapePosition from = range.from; from < range.to; from += kMostFirstBases) {
            stretches_.push_back({reference_start(contig, from), part_of(range, from)});
        }
    }
    if (ranges.back().from >= contig.length()) std::ranges::sort(stretches_, {}, &Stretch::start);

    // Occurrences are held until the search has passed all their ends.
    text::Position furthest_end = 0;
    for (std::size_t i = 0; i < stretches_.size(); ++i) {
        if (i + 4 < stretches_.size()) contig.prefetch_tape(stretches_[i + 4].bases.from);
        if (i + 2 < stretches_.size()) contig.prefetch_alleles(stretches_[i + 2].bases.from);
        const Stretch& stretch = stretches_[i];
        if (stretch.start > furthest_end) apply_hit_rule(query, ranges[0], hits);
        const std::size_t before = found_.size();
        align(query, contig, stretch.bases, false);
        for (const Occurrence& found : std::span(found_).subspan(before))
            furthest_end = std::max(furthest_end, found.interval.end);
    }
    apply_hit_rule(query, ranges[0], hits);
}

void SiteFinder::align(const Query& query, const store::Contig& contig, FirstBases bases, bool first_only) {
    if (!carried_) return aligner_.align(query, contig, bases, nullptr, first_only, found_);
    rivals_.clear();
    aligner_.align(query, contig, bases, nullptr, true, rivals_);
    for (std::uint32_t i = 0; i < bases.count && !rivals_.empty(); ++i)
        carried_->align(query, contig, bases.from + i, found_);
}

/// Of a stretch, the aligner gives only the best for each end. That can hide a start's own best.
bool SiteFinder::has_hidden_better(Query query, const store::Contig& contig, const Occurrence& occurrence) {
    const text::Position start = occurrence.interval.start;
    query.max_errors = distance_of(occurrence.cost);
    rivals_.clear();
    auto stretch =
        std::ranges::lower_bound(stretches_, start - std::min(start, kMostFirstBases), {}, &Stretch::start);
    for (; stretch != stretches_.end() && stretch->start <= start; ++stretch) {
        if (stretch->bases.count == 1 || start - stretch->start >= stretch->bases.count) continue;
        const store::TapePosition base = stretch->bases.from + (start - stretch->start);
        if (reference_start(contig, base) == start)
            aligner_.align(query, contig, {base}, nullptr, false, rivals_);
    }
    return std::ranges::any_of(rivals_, [&](const Occurrence& rival) {
        return std::pair(rival.cost, rival.interval.end) <
               std::pair(occurrence.cost, occurrence.interval.end);
    });
}

void SiteFinder::apply_hit_rule(const Query& query, const StartRange& where, SiteList& hits) {
    if (found_.empty()) return;
    // Only occurrences of one first base can tie, and the order in which it gave them is fixed.
    by_rank_.resize(found_.size());
    std::iota(by_rank_.begin(), by_rank_.end(), 0);
    std::ranges::sort(by_rank_, [&](std::uint32_t a, std::uint32_t b) {
        return rank_of(found_[a], a) < rank_of(found_[b], b);
    });
    claimed_.clear();
    for (const std::uint32_t i : by_rank_) {
        const Occurrence& occurrence = found_[i];
        const bool best_from_start = claimed_.insert(std::uint64_t{occurrence.interval.start} << 1);
        const bool best_to_end = claimed_.insert(std::uint64_t{occurrence.interval.end} << 1 | 1);
        if (!best_from_start || !best_to_end || (region_ && !overlaps(occurrence.interval, region_->span)))
            continue;
        if (i != by_rank_[0] && !carried_ && has_hidden_better(query, (*contigs_)[where.contig], occurrence))
            continue;
        const std::size_t alleles_from = hits.alleles.size();
        aligner_.append_used(occurrence, hits.alleles);
        hits.sites.push_back({where.contig, occurrence.interval, distance_of(occurrence.cost),
                              gaps_of(occurrence.cost), where.query % 2 != 0, occurrence.length,
                              occurrence.first_base, alleles_from,
                              static_cast<std::uint32_t>(hits.alleles.size() - alleles_from)});
    }
    found_.clear();
    aligner_.forget();
}

bool SiteFinder::any(const QuerySet& queries, std::span<const StartRange> ranges) {
    const bool occurs = std::ranges::any_of(ranges, [&](const StartRange& range) {
        StartRange& failed = failures_[range.query % failures_.size()];
        if (covers(failed, range)) return false;
        for (store::TapePosition from = range.from; from < range.to && found_.empty();
             from += kMostFirstBases) {
            align(queries[range.query], (*contigs_)[range.contig], part_of(range, from), true);
        }
        if (found_.empty() && !absorb(failed, range)) failed = range;
        return !found_.empty();
    });
    found_.clear();
    aligner_.forget();
    return occurs;
}

bool keep_best(SiteList& hits, const SearchOptions& options) {
    std::vector<Site>& sites = hits.sites;
    if (options.best_only && !sites.empty()) {
        const unsigned lowest = std::ranges::min(sites, {}, &Site::distance).distance;
        std::erase_if(sites, [&](const Site& site) { return site.distance > lowest; });
    }
    if (options.max_hits == 0 || sites.size() <= options.max_hits) return false;
    std::ranges::nth_element(
        sites, sites.begin() + static_cast<std::ptrdiff_t>(options.max_hits), {}, [](const Site& site) {
            return std::tuple(site.distance, site.allele_count, site.gaps, kOutputOrder(site));
        });
    sites.resize(options.max_hits);
    std::ranges::sort(sites, {}, kOutputOrder);
    return true;
}

}  // namespace edscan::search
