#include <doctest/doctest.h>

#include <stdexcept>

#include "edscan/error.hpp"
#include "edscan/search.hpp"
#include "search/random_text.hpp"

namespace edscan::test {
namespace {

struct SmallStore {
    Dice dice{5};
    Scratch scratch;
    std::string reference = dice.letters(3000);
    Store store = store_of({{reference, {}, {}}}, scratch);
};

TEST_CASE_FIXTURE(SmallStore, "a search gives every pattern back, in order, on any number of threads") {
    std::vector<Pattern> patterns;
    patterns.reserve(2902);
    for (std::size_t start = 0; start < 2900; ++start)
        patterns.push_back({std::to_string(start), reference.substr(start, 30)});
    patterns.push_back({"nowhere", std::string(30, 'A')});
    patterns.push_back({"everywhere", "NNNNNNNNAN"});
    for (const unsigned threads : {1, 3}) {
        SearchOptions options;
        options.threads = threads;
        std::size_t next = 0;
        std::size_t misplaced = 0;
        const SearchSummary summary =
            Searcher(store, options).search(patterns, [&](const Pattern& pattern, std::span<const Hit> hits) {
                if (pattern.name != patterns[next].name ||
                    (next < 2900 && (hits.size() != 1 || hits[0].start != next)))
                    ++misplaced;
                ++next;
            });
        CHECK(misplaced == 0);
        CHECK(next == patterns.size());
        CHECK(summary.patterns == patterns.size());
        CHECK(summary.patterns_with_hits == 2900);
        CHECK(summary.patterns_skipped == 1);
    }
}

TEST_CASE_FIXTURE(SmallStore, "a caller's exception ends a search, and the searcher can be used again") {
    SearchOptions options;
    options.threads = 3;
    Searcher searcher(store, options);
    const auto endless = [&] { return std::optional(Pattern{"read", reference.substr(0, 70)}); };
    CHECK_THROWS_AS(searcher.search(endless, [](const Pattern&,
                                                std::span<const Hit>) { throw std::domain_error("enough"); }),
                    std::domain_error);
    CHECK(searcher.find(reference.substr(500, 70)).at(0).start == 500);
}

TEST_CASE_FIXTURE(SmallStore, "what makes no sense is refused with a typed exception") {
    const auto with = [&](auto change) {
        SearchOptions options;
        change(options);
        return Searcher(store, options).find("ACGTACGTACGT");
    };
    CHECK_THROWS_AS(with([](SearchOptions& options) { options.max_errors = 32; }), UsageError);
    CHECK_THROWS_AS(with([](SearchOptions& options) { options.error_rate = 3; }), UsageError);
    CHECK_THROWS_AS(with([](SearchOptions& options) { options.algorithm = Algorithm::exact; }), UsageError);
    CHECK_THROWS_AS(with([](SearchOptions& options) { options.paths = Paths::haplotypes; }), InputError);
    CHECK_THROWS_AS(with([](SearchOptions& options) { options.region = "c9"; }), InputError);
    CHECK_THROWS_AS(with([](SearchOptions& options) { options.index = "missing.edi"; }), IoError);
    CHECK_THROWS_AS((void)Searcher(store).find("ACGTXACGT"), InputError);
    CHECK_THROWS_AS(build_index(store, {"", 15, 1}), UsageError);
}

TEST_CASE_FIXTURE(SmallStore, "an index is the same bytes on any number of threads") {
    build_index(store, {scratch.path("one.edi"), 20, 1});
    build_index(store, {scratch.path("three.edi"), 20, 3});
    CHECK(scratch.read("one.edi") == scratch.read("three.edi"));
}

}  // namespace
}  // namespace edscan::test
