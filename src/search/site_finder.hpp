#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "search/aligner.hpp"
#include "search/carried.hpp"
#include "search/site.hpp"
#include "search/starts.hpp"
#include "store/reader.hpp"

namespace edscan::search {

/// Owns the hit rule. Any start ranges that cover the occurrences give the same hits.
class SiteFinder {
public:
    SiteFinder(const store::Reader& store, Paths paths, std::optional<text::Region> region);
    SiteFinder(const SiteFinder&) = delete;
    SiteFinder& operator=(const SiteFinder&) = delete;

    /// The hits of the one pattern that `ranges` belong to. Reorders the ranges.
    void find(const QuerySet& queries, std::span<StartRange> ranges, SiteList& hits);
    /// Whether any occurrence starts in `ranges`, whatever the region.
    /// Each piece of a near miss points to the same starts, so it remembers those that failed.
    bool any(const QuerySet& queries, std::span<const StartRange> ranges);
    /// To be called when the queries change.
    void forget_failures() { failures_.fill({}); }

private:
    /// A part of a start range, and where it begins on the reference.
    struct Stretch {
        text::Position start;
        FirstBases bases;
    };

    void find_on_contig(const Query& query, std::span<const StartRange> ranges, SiteList& hits);
    void align(const Query& query, const store::Contig& contig, FirstBases bases, bool first_only);
    void apply_hit_rule(const Query& query, const StartRange& where, SiteList& hits);
    bool has_hidden_better(Query query, const store::Contig& contig, const Occurrence& occurrence);

    const std::vector<store::Contig>* contigs_;
    std::optional<text::Region> region_;
    Aligner aligner_;
    std::optional<CarriedAligner> carried_;
    std::array<StartRange, 64> failures_;  ///< by query
    std::vector<Stretch> stretches_;
    std::vector<Occurrence> found_;
    std::vector<Occurrence> rivals_;
    std::vector<std::uint32_t> by_rank_;
    VisitedSet claimed_;  ///< starts and ends that a better occurrence has
};

/// Applies --best and --max-hits. Returns whether the latter cut any.
bool keep_best(SiteList& hits, const SearchOptions& options);

}  // namespace edscan::search
