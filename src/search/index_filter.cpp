#include "search/index_filter.hpp"

#include <algorithm>
#include <numeric>

namespace edscan::search {

bool index_serves(SeedShape shape, const QuerySet& queries, std::uint32_t pattern) {
    const PatternTraits& traits = queries.traits(pattern);
    if (traits.length < (traits.max_errors + 1) * shape.window()) return false;
    std::vector<PatternSeed> seeds;
    return traits.ambiguity == 0 || append_seeds(queries[2 * pattern], shape, 0, seeds);
}

void IndexFilter::Lookups::run(const SeedIndex& index) {
    hashes.resize(seeds.size());
    flipped.resize(seeds.size());
    entries.resize(seeds.size());
    const unsigned length = index.shape().length;
    for (std::size_t i = 0; i < seeds.size(); ++i) {
        const CanonicalSeed seed(seeds[i].key, length);
        hashes[i] = seed.hash;
        flipped[i] = static_cast<std::uint8_t>(seed.flipped);
    }
    index.look_up(hashes, entries);
}

void IndexFilter::look_up(const SeedIndex& index, const Batch& batch, std::uint32_t first,
                          std::uint32_t last) {
    index_ = &index;
    queries_ = &batch.queries;
    first_ = first;
    even_.seeds.clear();
    bounds_.assign(1, 0);
    for (std::uint32_t pattern = first; pattern < last; ++pattern) {
        if (batch.routes[pattern] == Route::index)
            append_seeds(batch.queries[2 * pattern], index.shape(), 0, even_.seeds);
        bounds_.push_back(even_.seeds.size());
    }
    even_.run(index);
    for (const Entries entries : even_.entries) {
        if (!entries.empty()) prefetch(entries[0]);
    }
}

void IndexFilter::prefetch(std::uint64_t entry) const {
    const TapePlace place = index_->place_of(entry);
    const store::Contig& contig = (*contigs_)[place.contig];
    const std::size_t word = place.position / 64;
    for (const std::size_t near : {word - static_cast<std::size_t>(word > 0), word + 1}) {
        contig.planes.prefetch(near);
        contig.words.prefetch(near);
    }
}

inline void IndexFilter::take(const Lookups& lookups, std::size_t seed) {
    if (lookups.entries[seed].empty() && index_->crowded().places().empty()) return;
    matches_.push_back({lookups.seeds[seed], lookups.flipped[seed] != 0, lookups.entries[seed]});
}

void IndexFilter::choose_matches(std::uint32_t pattern) {
    matches_.clear();
    std::size_t anchors = 0;
    for (std::size_t seed = bounds_[pattern - first_]; seed < bounds_[pattern - first_ + 1]; ++seed) {
        take(even_, seed);
        anchors += even_.entries[seed].size();
    }
    const Query query = (*queries_)[2 * pattern];
    // Looking up every row takes about as long as checking half as many anchors.
    if (2 * anchors > query.length && !query.ambiguous &&
        query.length > (query.max_errors + 1) * index_->shape().window()) {
        choose_rarest_windows(query);
    }
    if (anchors > matches_.size())
        std::ranges::sort(matches_, {}, [](const Match& match) { return match.entries.size(); });
}

/// Any k + 1 disjoint windows will do, so a read in a repeat takes those with the fewest anchors.
void IndexFilter::choose_rarest_windows(const Query& query) {
    const SeedShape shape = index_->shape();
    every_.seeds.clear();
    append_exact_seeds(query, 0, query.length - shape.length + 1, shape.length, every_.seeds);
    every_.run(*index_);

    // window_costs_[row + step] - window_costs_[row] is the anchors of the window at `row`.
    window_costs_.assign(query.length - shape.length + 2, 0);
    for (std::size_t i = 0; i < every_.seeds.size(); ++i)
        window_costs_[every_.seeds[i].row + 1] = every_.entries[i].size();
    std::partial_sum(window_costs_.begin(), window_costs_.end(), window_costs_.begin());

    // least(w, slack): the fewest anchors of w windows, with at most `slack` letters before and between them.
    const std::size_t windows = query.max_errors + 1;
    const std::size_t slacks = query.length - windows * shape.window() + 1;
    least_costs_.assign((windows + 1) * slacks, 0);
    const auto least = [&](std::size_t w, std::size_t slack) -> std::uint64_t& {
        return least_costs_[w * slacks + slack];
    };
    const auto row_of = [&](std::size_t w, std::size_t slack) { return (w - 1) * shape.window() + slack; };
    for (std::size_t w = 1; w <= windows; ++w) {
        std::uint64_t best = ~std::uint64_t{0};
        for (std::size_t slack = 0; slack < slacks; ++slack) {
            const std::size_t row = row_of(w, slack);
            least(w, slack) = best =
                std::min(best, least(w - 1, slack) + window_costs_[row + shape.step] - window_costs_[row]);
        }
    }

    matches_.clear();
    std::size_t seed = every_.seeds.size();
    for (std::size_t w = windows, slack = slacks - 1; w > 0; --w) {
        while (slack > 0 && least(w, slack - 1) == least(w, slack)) --slack;
        for (const std::size_t row = row_of(w, slack); seed > 0 && every_.seeds[seed - 1].row >= row;
             --seed) {
            if (every_.seeds[seed - 1].row < row + shape.step) take(every_, seed - 1);
        }
    }
}

}  // namespace edscan::search
