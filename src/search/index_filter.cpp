#include "search/index_filter.hpp"

#include <algorithm>

namespace edscan::search {

bool index_serves(SeedShape shape, const QuerySet& queries, std::uint32_t pattern) {
    const PatternTraits& traits = queries.traits(pattern);
    if (traits.length < (traits.max_errors + 1) * shape.window()) return false;
    std::vector<PatternSeed> seeds;
    return traits.ambiguity == 0 || append_seeds(queries[2 * pattern], shape, 0, seeds);
}

template <class AppendSeeds>
void IndexFilter::Lookups::run(const SeedIndex& index, std::size_t patterns, AppendSeeds append) {
    seeds.clear();
    seed_bounds.assign(1, 0);
    for (std::uint32_t pattern = 0; pattern < patterns; ++pattern) {
        append(pattern, seeds);
        seed_bounds.push_back(seeds.size());
    }
    hashes.resize(seeds.size());
    flipped.resize(seeds.size());
    const unsigned length = index.shape().length;
    for (std::size_t i = 0; i < seeds.size(); ++i) {
        const CanonicalSeed seed(seeds[i].key, length);
        hashes[i] = seed.hash;
        flipped[i] = static_cast<std::uint8_t>(seed.flipped);
    }
    index.look_up(hashes, matches);
    match_bounds.clear();
    std::size_t match = 0;
    for (const std::size_t bound : seed_bounds) {
        while (match < matches.size() && matches[match].seed < bound) ++match;
        match_bounds.push_back(match);
    }
}

void IndexFilter::look_up(const SeedIndex& index, const Batch& batch, std::uint32_t first,
                          std::uint32_t last) {
    index_ = &index;
    queries_ = &batch.queries;
    first_ = first;
    const SeedShape shape = index.shape();
    even_.run(index, last - first, [&](std::uint32_t i, std::vector<PatternSeed>& seeds) {
        if (batch.routes[first + i] == Route::index)
            append_seeds(batch.queries[2 * (first + i)], shape, 0, seeds);
    });
    every_.run(index, last - first, [&](std::uint32_t i, std::vector<PatternSeed>& seeds) {
        if (!is_repetitive(first + i)) return;
        const Query query = batch.queries[2 * (first + i)];
        append_exact_seeds(query, 0, query.length - shape.length + 1, shape.length, seeds);
    });
    matches_.clear();
    bounds_.assign(1, 0);
    for (std::uint32_t pattern = first; pattern < last; ++pattern) {
        choose_matches(pattern);
        std::size_t anchors = 0;
        for (const Match& match : matches_of(pattern)) {
            for (std::size_t i = 0; i < match.entries.size() && anchors++ < kAnchorsAhead; ++i) {
                const TapePlace place = index.place_of(match.entries[i]);
                (*contigs_)[place.contig].prefetch_tape(place.position);
            }
        }
    }
}

/// Looking up every row takes about as long as checking a third as many anchors.
bool IndexFilter::is_repetitive(std::uint32_t pattern) const {
    std::size_t anchors = 0;
    for (const IndexMatch& match : even_.of(pattern - first_)) anchors += match.entries.size();
    const PatternTraits& traits = queries_->traits(pattern);
    return 3 * anchors > traits.length && traits.ambiguity == 0 &&
           traits.length > (traits.max_errors + 1) * index_->shape().window();
}

void IndexFilter::choose_matches(std::uint32_t pattern) {
    const std::size_t i = pattern - first_;
    const bool repetitive = every_.seed_bounds[i + 1] > every_.seed_bounds[i];
    const Lookups& lookups = repetitive ? every_ : even_;
    if (repetitive) {
        rarest_.begin(queries_->traits(pattern).length, index_->shape());
        for (const IndexMatch& match : every_.of(i))
            rarest_.count(every_.seeds[match.seed].row, match.entries.size());
        rarest_.choose(queries_->traits(pattern).max_errors + 1);
    }
    const auto take = [&](std::size_t seed, std::span<const std::uint64_t> entries) {
        if (!repetitive || rarest_.has(lookups.seeds[seed].row))
            matches_.push_back({lookups.seeds[seed], lookups.flipped[seed] != 0, entries});
    };
    const std::span<const IndexMatch> found = lookups.of(i);
    if (index_->crowded().places().empty()) {
        for (const IndexMatch& match : found) take(match.seed, match.entries);
    } else {
        // A seed that the index lacks may still stand at a crowded place.
        auto match = found.begin();
        for (std::size_t seed = lookups.seed_bounds[i]; seed < lookups.seed_bounds[i + 1]; ++seed) {
            take(seed, match != found.end() && match->seed == seed ? match++->entries
                                                                   : std::span<const std::uint64_t>{});
        }
    }
    const auto own = std::span(matches_).subspan(bounds_.back());
    if (std::ranges::any_of(own, [](const Match& match) { return match.entries.size() > 1; })) {
        std::ranges::sort(own, {}, [](const Match& match) { return match.entries.size(); });
    }
    bounds_.push_back(matches_.size());
}

std::size_t IndexFilter::anchor_count(std::uint32_t pattern) const {
    std::size_t anchors = 0;
    for (const Match& match : matches_of(pattern)) anchors += match.entries.size();
    return anchors;
}

void IndexFilter::prefetch_alleles(std::uint32_t pattern) const {
    if (pattern - first_ + 1 >= bounds_.size()) return;
    for (const Match& match : matches_of(pattern)) {
        if (match.entries.empty()) continue;
        const TapePlace place = index_->place_of(match.entries[0]);
        return (*contigs_)[place.contig].prefetch_alleles(place.position);
    }
}

}  // namespace edscan::search
