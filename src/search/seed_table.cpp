#include "search/seed_table.hpp"

#include <atomic>
#include <numeric>
#include <vector>

#include "support/parallel.hpp"
#include "support/prefetch.hpp"

namespace edscan::search {
namespace {

constexpr std::size_t kSeedsPerBucket = 4;
constexpr std::size_t kBucketsPerTask = 1U << 14;

/// Adds `amount` to the bound of each seed's bucket, and calls `then(seed, bound)`.
template <class Then>
void move_bounds(std::span<const HashedSeed> seeds, std::span<std::uint64_t> bounds, std::uint64_t amount,
                 bool shared, Then then) {
    constexpr std::size_t kAhead = 16;
    for (std::size_t i = 0; i < seeds.size(); ++i) {
        if (i + kAhead < seeds.size()) prefetch(&bounds[bucket_of(seeds[i + kAhead].hash, bounds.size())]);
        std::uint64_t& bound = bounds[bucket_of(seeds[i].hash, bounds.size())];
        then(i, shared ? std::atomic_ref(bound).fetch_add(amount, std::memory_order_relaxed) + amount
                       : bound += amount);
    }
}

}  // namespace

SeedTable::SeedTable(std::size_t expected_seeds, std::size_t tasks, unsigned threads, const Lister& list)
    : directory(expected_seeds / kSeedsPerBucket + 2) {
    const std::span<std::uint64_t> all_bounds = directory.words();
    const std::span<std::uint64_t> bounds = all_bounds.first(all_bounds.size() - 1);
    parallel_for(tasks, threads, [&](std::size_t task, unsigned worker) {
        list(task, worker, [&](std::span<const HashedSeed> seeds) {
            move_bounds(seeds, bounds, 1, threads > 1, [](std::size_t, std::uint64_t) {});
        });
    });
    std::partial_sum(all_bounds.begin(), all_bounds.end(), all_bounds.begin());

    entries = LargeArray(all_bounds.back());
    const std::span<std::uint64_t> filled = entries.words();
    parallel_for(tasks, threads, [&](std::size_t task, unsigned worker) {
        std::vector<std::uint64_t> places;
        list(task, worker, [&](std::span<const HashedSeed> seeds) {
            places.resize(seeds.size());
            move_bounds(seeds, bounds, ~std::uint64_t{0}, threads > 1,
                        [&](std::size_t i, std::uint64_t place) {
                            places[i] = place;
                            prefetch(&filled[place]);
                        });
            for (std::size_t i = 0; i < seeds.size(); ++i)
                filled[places[i]] = seeds[i].hash << kSeedValueBits | seeds[i].value;
        });
    });
    // Each task is told its end beforehand, as the next task writes to the word that holds it.
    std::vector<std::uint64_t> ends;
    for (std::size_t first = 0; first < bounds.size(); first += kBucketsPerTask)
        ends.push_back(all_bounds[std::min(first + kBucketsPerTask, bounds.size())]);
    parallel_for(ends.size(), threads, [&](std::size_t task, unsigned) {
        const std::span<std::uint64_t> words = bounds.subspan(
            task * kBucketsPerTask, std::min(kBucketsPerTask, bounds.size() - task * kBucketsPerTask));
        for (std::size_t i = 0; i < words.size(); ++i) {
            const std::span<std::uint64_t> bucket =
                filled.subspan(words[i], (i + 1 < words.size() ? words[i + 1] : ends[task]) - words[i]);
            std::ranges::sort(bucket);
            for (const std::uint64_t entry : bucket) words[i] |= signature_of(entry >> kSeedValueBits);
        }
    });
}

}  // namespace edscan::search
