#include <doctest/doctest.h>

#include "edsm/anchor_case.hpp"
#include "edsm/errata_search.hpp"
#include "plain.hpp"

namespace edscan::test {
namespace {

struct WorkedExample {
    edsm::TwoWayPattern pattern{"bbaaaabababb"};
    std::vector<edsm::Index> active{1, 2, 4, 7, 8, 9};
    Segment segment{"aaa", "bba"};
    SegmentViews views{segment};
};

}  // namespace

TEST_CASE_FIXTURE(WorkedExample, "the paper's Figure 4: four points and five rectangles") {
    Lengths suffixes;
    for (const std::size_t start : {5, 6, 9, 11, 12}) suffixes.insert(12 - start + 1);
    edsm::AnchorCase anchor(pattern, Distance::hamming);
    CHECK(anchor.joins(active, views.forward, as_bits(suffixes, 12)));

    // Along x: aaa, aba, baa, bab. Along y, by their reverses: aaa, baa, aba, bab.
    CHECK(std::ranges::equal(anchor.points(), std::vector<edsm::Index>{0, 2, 1, 3}));
    const std::vector<edsm::Rectangle> rectangles{
        {{0, 4}, {0, 2}},  // _aa
        {{0, 2}, {0, 3}},  // a_a
        {{0, 1}, {0, 4}},  // aa_
        {{0, 4}, {2, 3}},  // _ba
        {{2, 4}, {0, 3}},  // b_a
    };
    CHECK(std::ranges::is_permutation(anchor.rectangles(), rectangles));
}

TEST_CASE_FIXTURE(WorkedExample, "the paper's Figure 5: the labels of the errata tree") {
    edsm::ErrataTree builder(pattern.forward);
    const auto& tree = builder.build(active, views.forward);
    std::multiset<std::string> labels;
    const auto add_labels = [&](edsm::Index node, edsm::Index) {
        std::string path;
        while (path.size() < tree.node(node).depth)
            path += static_cast<char>(tree.letter(node, static_cast<edsm::Index>(path.size())));
        tree.keys_at(node, [&](edsm::Index number) {
            const edsm::ErrataLabel& label = tree.key(number);
            const std::string string = label.source[0] == 'a' ? "t1" : "t2";
            labels.insert((label.of_pattern() ? "p" + std::to_string(label.start + 1) : string) + "," +
                          (label.position == 0 ? "#" : std::to_string(label.position)) + " " + path);
        });
    };
    tree.walk(add_labels, [](edsm::Index, edsm::Index) {});
    CHECK(labels == std::multiset<std::string>{"t1,# aaa", "t2,# bba", "t2,1 aba", "t2,2 baa",
                                               "p2,# baaaabababb", "p2,1 aaaaabababb", "p3,# aaaabababb",
                                               "p5,# aabababb", "p5,3 aaaababb", "p8,# ababb", "p8,2 aaabb",
                                               "p9,# babb", "p9,1 aabb", "p9,3 baab", "p10,# abb",
                                               "p10,2 aab", "p10,3 aba"});

    edsm::BitVector reached(1);
    edsm::search_errata(tree, reached);
    CHECK(as_lengths(reached) == Lengths{4, 5, 7, 10});
}

}  // namespace edscan::test
