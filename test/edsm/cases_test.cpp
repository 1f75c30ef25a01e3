#include <doctest/doctest.h>

#include <functional>

#include "edsm/active_prefixes.hpp"
#include "edsm/anchor_case.hpp"
#include "edsm/easy_case.hpp"
#include "edsm/errata_search.hpp"
#include "edsm/prefix_case.hpp"
#include "plain.hpp"

namespace edscan::test {
namespace {

/// A pattern, a segment and any set of active prefixes before it.
struct Instance {
    explicit Instance(Dice& dice)
        : letters(dice.alphabet()),
          pattern(dice.word(letters, dice.one_of({1, 2, 3, 5, 8, 8, 13, 13}))),
          m(pattern.size()),
          distance(dice.below(2) == 0 ? Distance::edit : Distance::hamming),
          segment(dice.segment(pattern, letters)),
          active(dice.subset(1, m)),
          active_list(active.begin(), active.end()),
          indexed(pattern),
          views(segment),
          after(edsm::words_up_to(m)) {}

    std::string_view letters;
    std::string pattern;
    std::size_t m;
    Distance distance;
    Segment segment;
    Lengths active;
    std::vector<edsm::Index> active_list;
    edsm::TwoWayPattern indexed;
    SegmentViews views;
    edsm::BitVector after;

    /// Every piece [from, to) of every string, the empty ones too.
    void for_each_piece(
        const std::function<void(std::string_view piece, bool is_prefix, bool is_suffix)>& visit) const {
        for (const std::string_view string : segment) {
            for (std::size_t from = 0; from <= string.size(); ++from) {
                for (std::size_t to = from; to <= string.size(); ++to) {
                    visit(string.substr(from, to - from), from == 0, to == string.size());
                }
            }
        }
    }

    [[nodiscard]] Lengths anchored(Distance within) const {
        Lengths reached;
        for (const std::string& string : segment) {
            for (const std::size_t start : active) {
                for (std::size_t end = start; end <= m; ++end) {
                    if (within_one(pattern.substr(start, end - start), string, within)) reached.insert(end);
                }
            }
        }
        return reached;
    }
};

void for_random_instances(unsigned seed, const std::function<void(Instance&, Dice&)>& check) {
    Dice dice(seed);
    for (int round = 0; round < 400; ++round) {
        CAPTURE(round);
        Instance instance(dice);
        check(instance, dice);
    }
}

}  // namespace

TEST_CASE("Active Prefixes Extension") {
    for_random_instances(11, [](Instance& at, Dice&) {
        Lengths extended;
        Lengths begun;
        bool completed = false;
        at.for_each_piece([&](std::string_view piece, bool is_prefix, bool is_suffix) {
            if (is_suffix && at.pattern.starts_with(piece)) begun.insert(piece.size());
            for (const std::size_t start : at.active) {
                if (!is_prefix || !at.pattern.substr(start).starts_with(piece)) continue;
                if (is_suffix) extended.insert(start + piece.size());
                completed |= !piece.empty() && start + piece.size() == at.m;
            }
        });
        edsm::ActivePrefixes exact(at.indexed.forward);
        REQUIRE(exact.extend(as_bits(at.active, at.m), at.views.forward, at.after) == completed);
        REQUIRE(as_lengths(at.after) == extended);
        at.after = as_bits({}, at.m);
        exact.begin(at.views.forward, at.after);
        REQUIRE(as_lengths(at.after) == begun);
    });
}

TEST_CASE("the Easy Case") {
    for_random_instances(12, [](Instance& at, Dice&) {
        bool exactly = false;
        bool nearly = false;
        at.for_each_piece([&](std::string_view piece, bool, bool) {
            exactly |= piece == at.pattern;
            nearly |= !piece.empty() && within_one(piece, at.pattern, at.distance);
        });
        edsm::EasyCase easy;
        REQUIRE(easy.occurs_exactly(at.indexed.forward, at.views.forward) == exactly);
        REQUIRE(easy.occurs_within_one(at.indexed, at.views.forward, at.distance) == nearly);
    });
}

TEST_CASE("the Easy Case sees an occurrence across the edge of its window") {
    const edsm::TwoWayPattern pattern("abcdef");
    for (std::size_t before = 4088; before <= 4098; ++before) {
        const Segment segment{std::string(before, 'x') + "abcxdef" + std::string(before % 2 * 9, 'x')};
        CHECK(edsm::EasyCase().occurs_within_one(pattern, SegmentViews(segment).forward, Distance::edit));
    }
}

TEST_CASE("the Anchor Case by stabbing, by the grid and by range emptiness") {
    for_random_instances(13, [](Instance& at, Dice& dice) {
        const Lengths expected = at.anchored(at.distance);
        edsm::AnchorCase anchor(at.indexed, at.distance);
        for (const edsm::Stabber stab : {edsm::stab_by_sweep, edsm::stab_by_grid}) {
            at.after = as_bits({}, at.m);
            anchor.extend(at.active_list, at.views.forward, stab, at.after);
            REQUIRE(as_lengths(at.after) == expected);
        }
        const Lengths suffixes = dice.subset(0, at.m);
        const bool joined =
            std::ranges::any_of(expected, [&](std::size_t end) { return suffixes.contains(at.m - end); });
        REQUIRE(anchor.joins(at.active_list, at.views.forward, as_bits(suffixes, at.m)) == joined);
    });
}

TEST_CASE("the Anchor Case by the errata tree") {
    for_random_instances(14, [](Instance& at, Dice&) {
        edsm::ErrataTree tree(at.indexed.forward);
        edsm::search_errata(tree.build(at.active_list, at.views.forward), at.after);
        REQUIRE(as_lengths(at.after) == at.anchored(Distance::hamming));
    });
}

TEST_CASE("the Prefix Case and the Suffix Case") {
    for_random_instances(15, [](Instance& at, Dice&) {
        bool completed = false;
        Lengths begun;
        at.for_each_piece([&](std::string_view piece, bool is_prefix, bool is_suffix) {
            for (std::size_t cut = 0; cut <= at.m && !piece.empty() && (is_prefix || is_suffix); ++cut) {
                completed |= is_prefix && at.active.contains(cut) &&
                             within_one(at.pattern.substr(cut), piece, at.distance);
                if (is_suffix && within_one(at.pattern.substr(0, cut), piece, at.distance)) begun.insert(cut);
            }
        });
        edsm::PrefixCase prefix(at.distance);
        REQUIRE(prefix.completes(at.indexed.forward.word(), as_bits(at.active, at.m), at.views.forward) ==
                completed);
        prefix.begin(at.indexed.backward.word(), at.views.backward, at.after);
        REQUIRE(as_lengths(at.after) == begun);
    });
}

}  // namespace edscan::test
