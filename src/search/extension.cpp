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

    /// The same for the commonest budget, without a branch.
    [[nodiscard]] int fewest_edits_up_to_one() const {
        const std::uint64_t differing = mismatches(0);
        const int row = first_set(differing);
        const auto ends = [&](std::uint64_t on_diagonal, int from, int diagonal) {
            return from + first_set(drop(on_diagonal, from & 63)) >= std::min(letters, bases - diagonal) ? 1
                                                                                                         : 0;
        };
        const int with_one =
            ends(differing, row + 1, 0) | ends(mismatches(-1), row + 1, -1) | ends(mismatches(1), row, 1);
        return row >= std::min(letters, bases) ? 0 : 2 - with_one;
    }

    /// More than `budget` stands for any number more.
    [[nodiscard]] int fewest_errors(int budget, bool hamming) const {
        if (hamming) return fewest_mismatches(budget);
        return budget == 1 ? fewest_edits_up_to_one() : fewest_edits(budget);
    }
};

}  // namespace

Surroundings::Surroundings(const store::Contig& contig, store::TapePosition position) {
    // Every contig begins with a junction, so what stands in for the word before the first is never used.
    const std::size_t here = position < 64 ? 0 : 1;
    const auto planes = contig.planes.slice(position / 64 - here, here + 2);
    const auto words = contig.words.slice(position / 64 - here, here + 2);
    const unsigned offset = position % 64;
    ahead_ = store::funnel(planes[here], planes[here + 1], offset);
    behind_ = store::funnel(planes[0], planes[here], offset);
    const std::uint64_t junctions_ahead =
        store::funnel(words[here].junctions, words[here + 1].junctions, offset);
    const std::uint64_t junctions_behind = store::funnel(words[0].junctions, words[here].junctions, offset);
    bases_ahead_ = std::countr_zero(junctions_ahead & ~std::uint64_t{1});
    bases_behind_ = (junctions_ahead & 1) != 0 ? 0 : std::countl_zero(junctions_behind | 1) + 1;
}

int Surroundings::errors_left_before(const Query& query, std::uint32_t row) const {
    const auto budget = static_cast<int>(query.max_errors);
    const Extension<false> forwards{query.window(row), ahead_,
                                    static_cast<int>(std::min(query.length - row, 64U)), bases_ahead_};
    const int left = budget - forwards.fewest_errors(budget, query.hamming);
    if (left < 0 || row == 0 || bases_behind_ == 0) return left;
    const Extension<true> backwards{query.window(std::int64_t{row} - 64), behind_,
                                    static_cast<int>(std::min(row, 64U)), bases_behind_};
    return backwards.fewest_errors(left, query.hamming) > left ? -1 : left;
}

}  // namespace edscan::search
