#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/batch.hpp"
#include "search/pattern_seeds.hpp"
#include "search/seed_index.hpp"
#include "search/starts.hpp"

namespace edscan::search {

[[nodiscard]] bool index_serves(SeedShape shape, const QuerySet& queries, std::uint32_t pattern);

/// The filter for reads: it looks their seeds up in the index. Each thread needs its own.
class IndexFilter {
public:
    explicit IndexFilter(const store::Reader& store) : contigs_(&store.contigs()) {}

    /// Looks up the patterns in [first, last) that are routed to the index.
    void look_up(const SeedIndex& index, const Batch& batch, std::uint32_t first, std::uint32_t last);

    /// Calls `visit(anchor)` for one of those patterns until it returns true, the rarest seeds first.
    template <class Visit>
    bool any_anchor(std::uint32_t pattern, Visit visit);

private:
    using Entries = std::span<const std::uint64_t>;

    struct Lookups {
        std::vector<PatternSeed> seeds;
        std::vector<std::uint64_t> hashes;
        std::vector<std::uint8_t> flipped;
        std::vector<Entries> entries;

        void run(const SeedIndex& index);
    };

    struct Match {
        PatternSeed seed;
        bool flipped;
        Entries entries;
    };

    void choose_matches(std::uint32_t pattern);
    void choose_rarest_windows(const Query& query);
    void take(const Lookups& lookups, std::size_t seed);
    void prefetch(std::uint64_t entry) const;

    const std::vector<store::Contig>* contigs_;
    const SeedIndex* index_ = nullptr;
    const QuerySet* queries_ = nullptr;
    std::uint32_t first_ = 0;
    std::vector<std::size_t> bounds_;  ///< of each pattern's seeds
    Lookups even_;                     ///< of pieces cut evenly
    Lookups every_;                    ///< of every row of one pattern
    std::vector<std::uint64_t> window_costs_;
    std::vector<std::uint64_t> least_costs_;
    std::vector<Match> matches_;
};

template <class Visit>
bool IndexFilter::any_anchor(std::uint32_t pattern, Visit visit) {
    constexpr std::size_t kAhead = 8;
    choose_matches(pattern);
    const unsigned length = index_->shape().length;
    const std::uint32_t last_row = queries_->traits(pattern).length - length;
    const auto offer = [&](bool reverse, std::uint32_t row, TapePlace place) {
        const std::uint32_t query = 2 * pattern + static_cast<unsigned>(reverse);
        return queries_->wanted(query) &&
               visit(Anchor{query, reverse ? last_row - row : row, place.contig, place.position});
    };
    for (const auto& [seed, flipped, entries] : matches_) {
        for (std::size_t i = 0; i < entries.size(); ++i) {
            if (i + kAhead < entries.size()) prefetch(entries[i + kAhead]);
            if (offer((entries[i] % 2 != 0) != flipped, seed.row, index_->place_of(entries[i]))) return true;
        }
    }
    bool done = false;
    if (index_->crowded().places().empty()) return done;
    for (const Match& match : matches_) {
        for (const bool reverse : {false, true}) {
            const SeedKey key = reverse ? reverse_complement(match.seed.key, length) : match.seed.key;
            index_->crowded().for_each_fit(
                key, length, [&](TapePlace place) { done = done || offer(reverse, match.seed.row, place); });
        }
    }
    return done;
}

}  // namespace edscan::search
