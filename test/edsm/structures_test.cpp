#include <doctest/doctest.h>

#include <numeric>

#include "edsm/errata_tree.hpp"
#include "edsm/heavy_light.hpp"
#include "edsm/indexed_pattern.hpp"
#include "edsm/prefix_groups.hpp"
#include "edsm/range_emptiness.hpp"
#include "plain.hpp"

namespace edscan::test {
namespace {

using edsm::Index;

Index shared_letters(std::string_view a, std::string_view b) {
    return static_cast<Index>(std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
}

edsm::Ranks random_ranks(Dice& dice, std::size_t side) {
    const auto begin = static_cast<Index>(dice.below(side));
    return {begin, begin + 1 + static_cast<Index>(dice.below(dice.below(side - begin) + 1))};
}

std::vector<Index> random_points(Dice& dice) {
    std::vector<Index> points(dice.one_of({1, 2, 3, 8, 16, 37}));
    std::iota(points.begin(), points.end(), 0);
    for (std::size_t i = 0; i < points.size(); ++i) std::swap(points[i], points[dice.below(i + 1)]);
    return points;
}

std::vector<Index> points_inside(edsm::Points points, edsm::Rectangles rectangles) {
    std::vector<Index> inside;
    for (Index x = 0; x < points.size(); ++x) {
        const auto around = [&](const edsm::Rectangle& r) { return r.x.holds(x) && r.y.holds(points[x]); };
        if (std::ranges::any_of(rectangles, around)) inside.push_back(x);
    }
    return inside;
}

std::vector<Index> ascending(std::vector<Index> numbers) {
    std::sort(numbers.begin(), numbers.end());
    return numbers;
}

}  // namespace

TEST_CASE("a compacted trie gives the keys that start with each prefix of a query") {
    Dice dice(1);
    for (int round = 0; round < 200; ++round) {
        const std::string_view letters = dice.alphabet();
        Segment keys(1 + dice.below(12));
        for (std::string& key : keys) key = dice.word(letters, dice.below(7));
        edsm::CompactTrie<edsm::Word> inserted;
        const Segment unsorted = keys;
        for (const std::string& key : unsorted) inserted.insert(edsm::Word(key));
        std::sort(keys.begin(), keys.end());
        edsm::CompactTrie<edsm::Word> trie;
        for (std::size_t i = 0; i < keys.size(); ++i) {
            trie.append(edsm::Word(keys[i]), i == 0 ? 0 : shared_letters(keys[i - 1], keys[i]));
        }
        trie.seal();
        CHECK(trie.node_count() <= 2 * keys.size());
        CHECK(inserted.node_count() == trie.node_count());

        const std::string query = dice.word(letters, 7);
        const Index reached = trie.spell(edsm::Word(query),
                                         [&](Index node, Index depth) {
                                             for (Index rank = 0; rank < keys.size(); ++rank) {
                                                 REQUIRE(trie.node(node).keys.holds(rank) ==
                                                         (shared_letters(keys[rank], query) >= depth));
                                             }
                                         })
                                  .depth;
        Index longest = 0;
        for (const std::string& key : keys) longest = std::max(longest, shared_letters(key, query));
        CHECK(reached == longest);
        CHECK(inserted.spell(edsm::Word(query), [](Index, Index) {}).depth == longest);
    }
}

TEST_CASE("an indexed pattern orders and compares its suffixes, and matches a text") {
    Dice dice(2);
    for (int round = 0; round < 60; ++round) {
        const std::string_view letters = dice.alphabet();
        const std::string spelled = dice.word(letters, dice.one_of({1, 2, 3, 4, 8, 17, 32}));
        const std::string_view pattern = spelled;
        const edsm::IndexedPattern indexed(spelled);
        for (Index a = 0; a <= pattern.size(); ++a) {
            for (Index b = 0; b <= pattern.size(); ++b) {
                REQUIRE(indexed.common_prefix(a, b) == shared_letters(pattern.substr(a), pattern.substr(b)));
                REQUIRE((indexed.rank(a) < indexed.rank(b)) == (pattern.substr(a) < pattern.substr(b)));
            }
        }
        const std::string text = dice.word(letters, 20) + spelled + spelled.substr(0, pattern.size() / 2);
        std::vector<Index> lengths;
        indexed.match_lengths(edsm::Word(text), lengths);
        for (std::size_t i = 0; i < text.size(); ++i)
            REQUIRE(lengths[i] == shared_letters(text.substr(i), pattern));
    }
}

TEST_CASE("rectangle stabbing and range emptiness agree with trying every pair") {
    Dice dice(3);
    for (int round = 0; round < 300; ++round) {
        const std::vector<Index> points = random_points(dice);
        const edsm::RangeEmptiness ranges(points);
        std::vector<edsm::Rectangle> rectangles(dice.below(9));
        for (edsm::Rectangle& rectangle : rectangles) {
            rectangle = {random_ranks(dice, points.size()), random_ranks(dice, points.size())};
            REQUIRE(ranges.holds_a_point(rectangle) == !points_inside(points, {&rectangle, 1}).empty());
        }
        REQUIRE(ascending(edsm::stab_by_sweep(points, rectangles)) == points_inside(points, rectangles));
        REQUIRE(ascending(edsm::stab_by_grid(points, rectangles)) == points_inside(points, rectangles));
    }
}

TEST_CASE("stabbing nested rectangles agrees with trying every pair") {
    Dice dice(4);
    for (int round = 0; round < 300; ++round) {
        const std::vector<Index> points = random_points(dice);
        const auto widened = [&](edsm::Ranks ranks) {
            return edsm::Ranks{ranks.begin - std::min(ranks.begin, static_cast<Index>(dice.below(4))),
                               static_cast<Index>(std::min(points.size(), ranks.end + dice.below(4)))};
        };
        std::vector<edsm::Rectangle> rectangles(1 + dice.below(6));
        edsm::Rectangle narrowest{random_ranks(dice, points.size()), random_ranks(dice, points.size())};
        for (std::size_t i = 0; i < rectangles.size(); ++i) {
            rectangles[i].y = narrowest.y = widened(narrowest.y);
            rectangles[rectangles.size() - 1 - i].x = narrowest.x = widened(narrowest.x);
        }
        REQUIRE(ascending(edsm::stab_nested(points, rectangles)) == points_inside(points, rectangles));
    }
}

TEST_CASE(
    "a prefix is within one error of a query exactly if its point lies in one of the query's rectangles") {
    Dice dice(5);
    for (int round = 0; round < 100; ++round) {
        const std::string_view letters = dice.alphabet();
        Segment segment(1 + dice.below(20));
        for (std::string& string : segment) string = dice.word(letters, dice.below(8));
        const SegmentViews views(segment);
        edsm::PrefixGroups groups;
        edsm::TriePair tries;
        for (groups.assign(views.forward, 8); groups.advance();) {
            groups.build(tries);
            const std::string query = dice.word(letters, groups.length() - 1 + dice.below(3));
            std::vector<edsm::Rectangle> rectangles;
            tries.add_rectangles(edsm::Word(query), rectangles);
            Lengths found;
            for (const Index point : points_inside(tries.points(), rectangles))
                found.insert(tries.id_of(point));
            Lengths expected;
            for (std::size_t i = 0; i < segment.size(); ++i) {
                const std::string prefix = segment[i].substr(0, groups.length());
                if (prefix.size() == groups.length() && within_one(prefix, query, Distance::edit))
                    expected.insert(i);
            }
            REQUIRE(found == expected);
        }
    }
}

TEST_CASE("no string lies below more than log2(leaves) light edges, which bounds the errata tree") {
    Dice dice(6);
    Segment segment(128);
    for (std::string& string : segment) string = dice.word("aaabc", 30);
    const SegmentViews views(segment);
    edsm::CompactTrie<edsm::Word> trie;
    for (const edsm::Word string : views.forward) trie.insert(string);
    const std::vector<Index> heavy = edsm::heavy_children(trie);
    std::vector<std::size_t> light_edges(trie.node_count());
    std::size_t labels = 0;
    trie.walk(
        [&](Index node, Index parent) {
            if (parent != edsm::kNone)
                light_edges[node] = light_edges[parent] + (heavy[parent] == node ? 0 : 1);
            CHECK(light_edges[node] <= 7);
            trie.keys_at(node, [&](Index) { labels += 1 + light_edges[node]; });
        },
        [](Index, Index) {});
    const edsm::IndexedPattern pattern(std::string(30, 'a'));
    CHECK(edsm::ErrataTree(pattern).build({}, views.forward).size() == labels);
}

}  // namespace edscan::test
