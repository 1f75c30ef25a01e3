#pragma once

#include <cstdint>
#include <vector>

#include "search/pieces.hpp"
#include "search/seed.hpp"

namespace edscan::search {

struct PatternSeed {
    SeedKey key;
    std::uint32_t row;

    auto operator<=>(const PatternSeed&) const = default;
};

/// Pieces with errors need a seed at every base.
constexpr bool seeds_can_serve(const PatternTraits& pattern, SeedShape shape, unsigned piece_errors) {
    return (piece_errors == 0 || shape.step == 1) &&
           piece_letters(pattern.length, pattern.max_errors, piece_errors) >= shape.length + shape.step - 1;
}

/// Appends the seeds that the `count` rows from `row` on spell. Returns false if they are too many.
bool append_exact_seeds(const Query& query, std::uint32_t row, std::uint32_t count, unsigned length,
                        std::vector<PatternSeed>& seeds);

/// Appends seeds of which every occurrence has one among the text's. Returns false if they are too many.
bool append_seeds(const Query& query, SeedShape shape, unsigned piece_errors,
                  std::vector<PatternSeed>& seeds);

}  // namespace edscan::search
