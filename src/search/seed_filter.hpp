#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/crowded_places.hpp"
#include "search/harvest.hpp"
#include "search/seed_table.hpp"
#include "search/text_seeds.hpp"

namespace edscan::search {

/// The filter for many patterns: their seeds go in a table, and each seed of the text is looked up there.
class SeedFilter {
public:
    struct Member {
        std::uint32_t query;
        unsigned piece_errors;
    };

    /// append_seeds() must succeed for each member, and give about `expected_seeds` in all.
    SeedFilter(const QuerySet& queries, SeedShape shape, std::vector<Member> members,
               std::size_t expected_seeds, unsigned threads);

    void look_up(std::span<const SeedWindow> windows, std::uint32_t contig, Harvest& harvest) const;

    [[nodiscard]] std::size_t member_groups() const;
    void compare(std::size_t member_group, const CrowdedPlaces& crowded, Harvest& harvest) const;

private:
    template <class Visit>
    void for_each_seed(std::size_t member_group, Visit visit) const;
    void look_up_hashes(std::span<HashedSeed> seeds, std::uint32_t contig, Harvest& harvest) const;

    const QuerySet* queries_;
    SeedShape shape_;
    std::vector<Member> members_;
    unsigned bitmap_shift_;  ///< leaves the bits of a hash that choose its bit
    LargeArray bitmap_;      ///< turns most of the text's seeds away before they reach the table
    SeedTable table_;
};

}  // namespace edscan::search
