#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "search/batch.hpp"
#include "search/pattern_seeds.hpp"
#include "search/rarest_windows.hpp"
#include "search/seed_index.hpp"
#include "search/starts.hpp"

namespace edscan::search {

[[nodiscard]] bool index_serves(SeedShape shape, const QuerySet& queries, std::uint32_t pattern);

/// The filter for reads: it looks their seeds up in the index. Each thread needs its own.
///
/// Its time is mostly waiting for memory, so each step is taken for a group of reads before the next.
class IndexFilter {
public:
    explicit IndexFilter(const store::Reader& store) : contigs_(&store.contigs()) {}

    /// Looks up the patterns in [first, last) that are routed to the index.
    void look_up(const SeedIndex& index, const Batch& batch, std::uint32_t first, std::uint32_t last);

    /// Calls `visit(anchor)` for one of those patterns until it returns true, the rarest seeds first.
    template <class Visit>
    bool any_anchor(std::uint32_t pattern, Visit visit) const;

    [[nodiscard]] std::size_t anchor_count(std::uint32_t pattern) const;

    /// Asks for the alleles where the pattern most likely occurs, if it is among those looked up.
    void prefetch_alleles(std::uint32_t pattern) const;

private:
    static constexpr std::size_t kAnchorsAhead = 16;

    /// The seeds of each pattern of the group, and what the index has for them.
    struct Lookups {
        std::vector<PatternSeed> seeds;
        std::vector<std::size_t> seed_bounds;
        std::vector<std::uint64_t> hashes;
        std::vector<std::uint8_t> flipped;
        std::vector<IndexMatch> matches;
        std::vector<std::size_t> match_bounds;

        template <class AppendSeeds>
        void run(const SeedIndex& index, std::size_t patterns, AppendSeeds append);
        [[nodiscard]] std::span<const IndexMatch> of(std::size_t pattern) const {
            return std::span(matches).subspan(match_bounds[pattern],
                                              match_bounds[pattern + 1] - match_bounds[pattern]);
        }
    };

    struct Match {
        PatternSeed seed;
        bool flipped;
        std::span<const std::uint64_t> entries;
    };

    [[nodiscard]] bool is_repetitive(std::uint32_t pattern) const;
    void choose_matches(std::uint32_t pattern);
    [[nodiscard]] std::span<const Match> matches_of(std::uint32_t pattern) const {
        return std::span(matches_).subspan(bounds_[pattern - first_],
                                           bounds_[pattern - first_ + 1] - bounds_[pattern - first_]);
    }
    [[nodiscard]] Anchor anchor_of(std::uint32_t pattern, std::uint32_t row, bool reverse,
                                   TapePlace place) const {
        if (reverse) row = queries_->traits(pattern).length - index_->shape().length - row;
        return {2 * pattern + static_cast<unsigned>(reverse), row, place.contig, place.position};
    }
    template <class Visit>
    bool any_crowded_anchor(std::uint32_t pattern, Visit visit) const;

    const std::vector<store::Contig>* contigs_;
    const SeedIndex* index_ = nullptr;
    const QuerySet* queries_ = nullptr;
    std::uint32_t first_ = 0;
    Lookups even_;   ///< of pieces cut evenly
    Lookups every_;  ///< of every row, for patterns in repeats
    RarestWindows rarest_;
    std::vector<Match> matches_;
    std::vector<std::size_t> bounds_;  ///< of each pattern's matches
};

template <class Visit>
bool IndexFilter::any_anchor(std::uint32_t pattern, Visit visit) const {
    const auto offer = [&](const Anchor& anchor) { return queries_->wanted(anchor.query) && visit(anchor); };
    std::array<Anchor, kAnchorsAhead> waiting;
    std::size_t count = 0;
    for (const auto& [seed, flipped, entries] : matches_of(pattern)) {
        for (const std::uint64_t entry : entries) {
            Anchor& anchor = waiting[count % kAnchorsAhead];
            if (count++ >= kAnchorsAhead && offer(anchor)) return true;
            anchor = anchor_of(pattern, seed.row, (entry % 2 != 0) != flipped, index_->place_of(entry));
            if (count > kAnchorsAhead) (*contigs_)[anchor.contig].prefetch_tape(anchor.position);
        }
    }
    for (std::size_t i = count - std::min(count, kAnchorsAhead); i < count; ++i) {
        if (offer(waiting[i % kAnchorsAhead])) return true;
    }
    return !index_->crowded().places().empty() && any_crowded_anchor(pattern, offer);
}

template <class Visit>
bool IndexFilter::any_crowded_anchor(std::uint32_t pattern, Visit visit) const {
    const unsigned length = index_->shape().length;
    bool done = false;
    for (const Match& match : matches_of(pattern)) {
        for (const bool reverse : {false, true}) {
            const SeedKey key = reverse ? reverse_complement(match.seed.key, length) : match.seed.key;
            index_->crowded().for_each_fit(key, length, [&](TapePlace place) {
                done = done || visit(anchor_of(pattern, match.seed.row, reverse, place));
            });
        }
    }
    return done;
}

}  // namespace edscan::search
