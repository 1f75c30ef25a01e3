#include "search/seed_filter.hpp"

#include <array>
#include <atomic>

#include "search/pattern_seeds.hpp"
#include "support/prefetch.hpp"

namespace edscan::search {
namespace {

constexpr std::size_t kMembersPerGroup = 64;
constexpr unsigned kRowBits = 17;
static_assert(kMaxPatternLength < 1U << kRowBits);

/// Sparse while it fits in a cache, and never denser than one bit in sixteen.
unsigned bitmap_bits_for(std::size_t seeds) {
    const auto seed_bits = static_cast<unsigned>(std::bit_width(seeds));
    return std::max(std::min(seed_bits + 7, 22U), seed_bits + 4);
}

}  // namespace

SeedFilter::SeedFilter(const QuerySet& queries, SeedShape shape, std::vector<Member> members,
                       std::size_t expected_seeds, unsigned threads)
    : queries_(&queries),
      shape_(shape),
      members_(std::move(members)),
      bitmap_shift_(64 - bitmap_bits_for(expected_seeds)),
      bitmap_(std::size_t{1} << (58 - bitmap_shift_)) {
    const std::span<std::uint64_t> bitmap = bitmap_.words();
    table_ =
        SeedTable(expected_seeds, member_groups(), threads,
                  [&](std::size_t group, unsigned, const SeedTable::Sink& sink) {
                      std::vector<HashedSeed> seeds;
                      for_each_seed(group, [&](std::uint32_t query, const PatternSeed& seed) {
                          seeds.push_back({hash_of(seed.key), std::uint64_t{query} << kRowBits | seed.row});
                          prefetch(&bitmap[seeds.back().hash >> bitmap_shift_ >> 6]);
                      });
                      for (const HashedSeed& seed : seeds) {
                          const std::atomic_ref word(bitmap[seed.hash >> bitmap_shift_ >> 6]);
                          const std::uint64_t bit = std::uint64_t{1} << (seed.hash >> bitmap_shift_) % 64;
                          if ((word.load(std::memory_order_relaxed) & bit) == 0)
                              word.fetch_or(bit, std::memory_order_relaxed);
                      }
                      sink(seeds);
                  });
}

std::size_t SeedFilter::member_groups() const {
    return (members_.size() + kMembersPerGroup - 1) / kMembersPerGroup;
}

template <class Visit>
void SeedFilter::for_each_seed(std::size_t member_group, Visit visit) const {
    std::vector<PatternSeed> seeds;
    const std::size_t first = member_group * kMembersPerGroup;
    for (const Member& member :
         std::span(members_).subspan(first, std::min(kMembersPerGroup, members_.size() - first))) {
        seeds.clear();
        append_seeds((*queries_)[member.query], shape_, member.piece_errors, seeds);
        for (const PatternSeed& seed : seeds) visit(member.query, seed);
    }
}

void SeedFilter::look_up(std::span<const SeedWindow> windows, std::uint32_t contig, Harvest& harvest) const {
    const std::uint64_t* bitmap = bitmap_.words().data();
    const unsigned shift = bitmap_shift_;
    std::array<HashedSeed, 256> passed;
    std::size_t count = 0;
    for (const SeedWindow window : windows) {
        // Without a branch on the bitmap, many of its words are on their way from memory at once.
        window.for_each_seed(shape_.length, [&](SeedKey key, store::TapePosition position) {
            const std::uint64_t hash = hash_of(key);
            passed[count] = {hash, position};
            count += bitmap[hash >> shift >> 6] >> (hash >> shift) % 64 & 1;
        });
        if (count + 64 > passed.size())
            look_up_hashes(std::span(passed).first(std::exchange(count, 0)), contig, harvest);
    }
    look_up_hashes(std::span(passed).first(count), contig, harvest);
}

void SeedFilter::look_up_hashes(std::span<HashedSeed> seeds, std::uint32_t contig, Harvest& harvest) const {
    const std::span<const std::uint64_t> directory = table_.directory.words();
    const std::uint64_t* entries = table_.entries.words().data();
    const auto bounds_of = [&](const HashedSeed& seed) {
        return &directory[bucket_of(seed.hash, directory.size() - 1)];
    };
    for (const HashedSeed& seed : seeds) prefetch(entries + bucket_start(*bounds_of(seed)));
    for (const HashedSeed& seed : seeds) {
        const std::uint64_t* bounds = bounds_of(seed);
        if (!may_hold(*bounds, seed.hash)) continue;
        for (const std::uint64_t entry : entries_with(
                 seed.hash, {entries + bucket_start(bounds[0]), entries + bucket_start(bounds[1])})) {
            harvest.add({static_cast<std::uint32_t>(value_of(entry) >> kRowBits),
                         static_cast<std::uint32_t>(entry % (1U << kRowBits)), contig, seed.value});
        }
    }
}

void SeedFilter::compare(std::size_t member_group, const CrowdedPlaces& crowded, Harvest& harvest) const {
    for_each_seed(member_group, [&](std::uint32_t query, const PatternSeed& seed) {
        crowded.for_each_fit(seed.key, shape_.length, [&](const TapePlace& place) {
            harvest.add({query, seed.row, place.contig, place.position});
        });
    });
}

}  // namespace edscan::search
