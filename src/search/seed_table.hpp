#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>

#include "support/large_array.hpp"

// A static hash table from seeds to numbers. An entry is 23 bits of the seed's hash above a 41-bit value, so
// a lookup can give a wrong value but never misses one. A word of the directory is where a sorted bucket
// starts, below a 24-bit Bloom filter of its entries that spares most vain lookups a second wait for memory.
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

inline constexpr unsigned kBucketStartBits = 40;

inline std::uint64_t bucket_start(std::uint64_t word) {
    return word & ((std::uint64_t{1} << kBucketStartBits) - 1);
}

/// The two bits that a hash sets in its bucket's word.
inline std::uint64_t signature_of(std::uint64_t hash) {
    const auto bit = [](std::uint64_t byte) {
        return std::uint64_t{1} << kBucketStartBits << ((byte & 0xff) * 24 >> 8);
    };
    return bit(hash) | bit(hash >> 8);
}

inline bool may_hold(std::uint64_t word, std::uint64_t hash) { return (~word & signature_of(hash)) == 0; }

inline std::span<const std::uint64_t> entries_with(std::uint64_t hash,
                                                   std::span<const std::uint64_t> bucket) {
    constexpr std::size_t kFew = 8;
    const std::uint64_t lowest = hash << kSeedValueBits;
    const std::uint64_t highest = lowest | value_of(~std::uint64_t{0});
    // A long bucket is mostly one seed of a repeat, with a few others at either end.
    if (bucket.size() > 2 * kFew && (bucket[kFew - 1] < lowest || bucket[bucket.size() - kFew] > highest)) {
        return {std::ranges::lower_bound(bucket, lowest), std::ranges::upper_bound(bucket, highest)};
    }
    const std::size_t looked_at = bucket.size() > 2 * kFew ? kFew : bucket.size();
    std::size_t before = 0;
    std::size_t after = 0;
    for (std::size_t i = 0; i < looked_at; ++i) {
        before += static_cast<std::size_t>(bucket[i] < lowest);
        after += static_cast<std::size_t>(bucket[bucket.size() - 1 - i] > highest);
    }
    return bucket.subspan(before, bucket.size() - before - after);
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
