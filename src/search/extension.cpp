#include "search/extension.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace edscan::search {
namespace {

/// Windows of the pattern and the text that begin at an anchor: at bit 0 forwards, at bit 63 backwards.
template <bool kBackwards>
struct Extension {
    store::BasePlanes pattern;
    store::BasePlanes tape;
    int letters;  ///< of the pattern that are in the window
    int bases;    ///< of the text before the next junction

    static std::uint64_t drop(std::uint64_t bits, int count) {
        return kBackwards ? bits << count : bits >> count;
    }
    static int first_set(std::uint64_t bits) {
        return kBackwards ? std::countl_zero(bits) : std::countr_zero(bits);
    }

    /// Where letter i differs from base i + diagonal.
    [[nodiscard]] std::uint64_t mismatches(int diagonal) const {
        std::uint64_t same = 0;
        for (unsigned base = 0; base < 4; ++base) {
            same |= pattern[base] & (diagonal >= 0 ? drop(tape[base], diagonal)
                                                   : Extension<!kBackwards>::drop(tape[base], -diagonal));
        }
        return ~same;
    }

    [[nodiscard]] int fewest_mismatches(int budget) const {
        const std::uint64_t differing = mismatches(0);
        const int compared = std::min(letters, bases);
        int errors = 0;
        for (int row = 0; row < compared && errors <= budget; ++errors, ++row) {
            row += first_set(drop(differing, row));
            if (row >= compared) break;
        }
        return errors;
    }

    /// The furthest row that each diagonal reaches with so many errors (Landau and Vishkin).
    [[nodiscard]] int fewest_edits(int budget) const {
        constexpr int kMain = kMaxErrors + 1;
        constexpr int kUnreached = -64;
        std::array<std::uint64_t, 2 * kMain + 1> differing;
        std::array<int, 2 * kMain + 1> furthest;
        differing[kMain] = mismatches(0);
        furthest[kMain] = first_set(differing[kMain]);
        if (furthest[kMain] >= std::min(letters, bases)) return 0;
        for (int errors = 1; errors <= budget; ++errors) {
            differing[kMain - errors] = mismatches(-errors);
            differing[kMain + errors] = mismatches(errors);
            furthest[kMain - errors] = furthest[kMain + errors] = furthest[kMain + errors + 1] = kUnreached;
            int below = kUnreached;
            bool done = false;
            for (int i = kMain - errors; i <= kMain + errors; ++i) {
                int row = std::max({below, furthest[i] + 1, furthest[i + 1] + 1});
                below = furthest[i];
                row += first_set(drop(differing[i], row & 63));
                done |= row >= std::min(letters, bases - (i - kMain));
                furthest[i] = row;
            }
            if (done) return errors;
        }
        return budget + 1;
    }

    /// More than `budget` stands for any number more.
    [[nodiscard]] int fewest_errors(int budget, bool hamming) const {
        return hamming ? fewest_mismatches(budget) : fewest_edits(budget);
    }
};

}  // namespace

std::optional<unsigned> errors_left_before(const Query& query, std::uint32_t row, const store::Contig& contig,
                                           store::TapePosition position) {
    const std::size_t word = position / 64;
    const unsigned offset = position % 64;
    const store::BasePlanes& here = contig.planes[word];
    const std::uint64_t junctions = contig.words[word].junctions;
    const auto budget = static_cast<int>(query.max_errors);

    const std::uint64_t ahead = store::funnel(junctions, contig.words[word + 1].junctions, offset);
    const Extension<false> forwards{query.window(row), store::funnel(here, contig.planes[word + 1], offset),
                                    static_cast<int>(std::min(query.length - row, 64U)),
                                    std::countr_zero(ahead & ~std::uint64_t{1})};
    const int left = budget - forwards.fewest_errors(budget, query.hamming);
    if (left < 0) return std::nullopt;
    if (row == 0 || (ahead & 1) != 0) return left;

    // Every contig begins with a junction, so what stands in for the word before the first is never read.
    const std::size_t before = word == 0 ? 0 : word - 1;
    const std::uint64_t behind = store::funnel(contig.words[before].junctions, junctions, offset);
    const Extension<true> backwards{query.window(std::int64_t{row} - 64),
                                    store::funnel(contig.planes[before], here, offset),
                                    static_cast<int>(std::min(row, 64U)), std::countl_zero(behind | 1) + 1};
    if (backwards.fewest_errors(left, query.hamming) > left) return std::nullopt;
    return left;
}

}  // namespace edscan::search
