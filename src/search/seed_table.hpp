#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>

#include "support/large_array.hpp"

// A static hash table from seeds to numbers. An entry is 23 bits of the seed's hash above a 41-bit value, so
// a lookup can give a wrong value but never misses one. The directory has the bounds of each sorted bucket.
namespace edscan::search {

inline constexpr unsigned kSeedValueBits = 41;

struct HashedSeed {
    std::uint64_t hash;
    std::uint64_t value;
};

inline std::size_t bucket_of(std::uint64_t hash, std::size_t buckets) {
    __extension__ using Wide = unsigned __int128;
    return static_cast<std::size_t>(Wide{hash} * buckets >> 64);
}

inline std::uint64_t value_of(std::uint64_t entry) {
    return entry & ((std::uint64_t{1} << kSeedValueBits) - 1);
}

inline std::span<const std::uint64_t> entries_with(std::uint64_t hash,
                                                   std::span<const std::uint64_t> bucket) {
    constexpr std::size_t kShortBucket = 16;
    const std::uint64_t lowest = hash << kSeedValueBits;
    const std::uint64_t highest = lowest | value_of(~std::uint64_t{0});
    if (bucket.size() > kShortBucket)
        return {std::ranges::lower_bound(bucket, lowest), std::ranges::upper_bound(bucket, highest)};
    std::size_t from = 0;
    std::size_t to = 0;
    for (const std::uint64_t entry : bucket) {
        from += static_cast<std::size_t>(entry < lowest);
        to += static_cast<std::size_t>(entry <= highest);
    }
    return bucket.subspan(from, to - from);
}

struct SeedTable {
    using Sink = std::function<void(std::span<const HashedSeed>)>;
    /// Gives the seeds of one task. It is asked twice, to count and to fill.
    using Lister = std::function<void(std::size_t task, unsigned worker, const Sink&)>;

    SeedTable() = default;
    SeedTable(std::size_t expected_seeds, std::size_t tasks, unsigned threads, const Lister& list);

    LargeArray directory;
    LargeArray entries;
};

}  // namespace edscan::search
