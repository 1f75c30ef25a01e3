#include <doctest/doctest.h>

#include <algorithm>

#include "edscan/error.hpp"
#include "search/random_text.hpp"
#include "search/tuned_search.hpp"

// Texts and patterns too large for brute force. A method that listed their paths would never end.
namespace edscan::test {
namespace {

bool has_hit(const std::vector<Hit>& hits, std::size_t start, std::size_t end, unsigned distance) {
    return std::ranges::any_of(hits, [&](const Hit& hit) {
        return hit.start == start && hit.end == end && hit.distance == distance && !hit.reverse;
    });
}

TEST_CASE("sixty adjacent sites with all four bases, under a 2 kb deletion") {
    Dice dice(1);
    PlainContig contig{dice.letters(5000), {{1000, 3000, ""}}, {}};
    for (std::size_t site = 2000; site < 2060; ++site) {
        for (const char base : std::string("ACGT")) {
            if (base != contig.reference[site]) contig.alleles.insert({site, site + 1, {base}});
        }
    }
    const Scratch scratch;
    const Store store = store_of({contig}, scratch);
    CHECK(store.info().size.strings == ~std::uint64_t{0});

    const std::vector<std::string> patterns = {
        contig.reference.substr(1990, 10) + dice.letters(60) + contig.reference.substr(2060, 10),
        contig.reference.substr(960, 40) + contig.reference.substr(3000, 40), dice.letters(22)};
    const HitsByPattern hits = tuned_hits(store, patterns, {});
    CHECK(has_hit(hits[0], 1990, 2070, 0));
    CHECK(has_hit(hits[1], 960, 3040, 0));
    for (std::size_t start = 2000; start + 22 <= 2060; ++start) CHECK(has_hit(hits[2], start, start + 22, 0));

    search::Tuning seeds;
    seeds.method = {search::Method::Kind::seeds, 0, {9, 3}};
    CHECK(spelled_out(tuned_hits(store, patterns, {}, seeds)) == spelled_out(hits));
    build_index(store);
    CHECK(spelled_out(tuned_hits(store, patterns, {})) == spelled_out(hits));
}

TEST_CASE("an insertion and a deletion at each of a hundred adjacent sites") {
    Dice dice(2);
    PlainContig contig{dice.letters(400), {}, {}};
    std::string path = contig.reference.substr(120, 30);
    for (std::size_t site = 150; site < 250; ++site) {
        const std::string inserted = dice.letters(2);
        contig.alleles.insert({{site, site, inserted}, {site, site + 1, ""}});
        if (dice.one_in(3)) continue;
        path += (dice.one_in(2) ? inserted : "") + contig.reference[site];
    }
    path += contig.reference.substr(250, 30);
    const Scratch scratch;
    const Store store = store_of({contig}, scratch);
    CHECK(has_hit(Searcher(store).find(path), 120, 280, 0));
    build_index(store);
    CHECK(has_hit(Searcher(store).find(path), 120, 280, 0));
}

TEST_CASE("a hit wholly inside an insertion has an empty interval") {
    Dice dice(3);
    const std::string inserted = dice.letters(300);
    const Scratch scratch;
    const std::vector<Hit> hits = Searcher(store_of({{dice.letters(200), {{70, 70, inserted}}, {}}}, scratch))
                                      .find(inserted.substr(100, 40));
    REQUIRE(hits.size() == 1);
    CHECK(has_hit(hits, 70, 70, 0));
    CHECK(hits[0].variants.at(0).alt == "301bp");
}

TEST_CASE("the longest pattern with the most errors") {
    Dice dice(4);
    const PlainContig contig{dice.letters(kMaxPatternLength + 200), {}, {}};
    std::string pattern = contig.reference.substr(100, kMaxPatternLength);
    for (std::size_t error = 1; error <= kMaxErrors; ++error)
        pattern[3000 * error] = pattern[3000 * error] == 'A' ? 'C' : 'A';
    const Scratch scratch;
    SearchOptions options;
    options.max_errors = kMaxErrors;
    Searcher searcher(store_of({contig}, scratch), options);
    const std::vector<Hit> hits = searcher.find(pattern);
    CHECK(hits.size() == 1);
    CHECK(has_hit(hits, 100, 100 + kMaxPatternLength, kMaxErrors));
    CHECK_THROWS_AS((void)searcher.find(pattern + 'A'), InputError);
}

TEST_CASE("every copy in a long run is a hit") {
    const Scratch scratch;
    const Store store = store_of({{"CC" + std::string(1500, 'A') + "CC", {}, {}}}, scratch);
    build_index(store);
    // The last two have few hits for their many anchors, so their results are remembered.
    const std::vector<std::size_t> lengths{20, 100, 900, 900};
    std::vector<std::string> patterns;
    patterns.reserve(lengths.size());
    for (const std::size_t length : lengths) patterns.emplace_back(length, 'A');
    const HitsByPattern hits = tuned_hits(store, patterns, {});
    for (std::size_t i = 0; i < lengths.size(); ++i) {
        CHECK(static_cast<std::size_t>(std::ranges::count(hits[i], 0U, &Hit::distance)) ==
              1500 - lengths[i] + 1);
    }
    const std::string miss = std::string(100, 'A') + "GGG";
    CHECK(tuned_verdicts(store, {miss, patterns[1], patterns[1], miss}, {}, {}) ==
          std::vector{false, true, true, false});
}

}  // namespace
}  // namespace edscan::test
