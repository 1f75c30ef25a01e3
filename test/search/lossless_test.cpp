#include <doctest/doctest.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cstdlib>

#include "search/brute_force.hpp"
#include "search/tuned_search.hpp"

namespace edscan::test {
namespace {

using search::Method;
using search::Tuning;

/// EDSCAN_TEST_EFFORT=100 tries a hundred times as many texts.
unsigned rounds(unsigned usual) {
    const char* effort = std::getenv("EDSCAN_TEST_EFFORT");
    return effort == nullptr ? usual : usual * static_cast<unsigned>(std::stoul(effort));
}

struct Lengths {
    std::size_t shortest;
    std::size_t longest;
    unsigned most_errors;
};

/// A random text, options and patterns, with the hits of the default search, checked against brute force.
struct Trial {
    Trial(unsigned seed, const TextRecipe& recipe, const Lengths& lengths, std::size_t pattern_count = 6)
        : dice(seed), text(dice.text(recipe)), store(store_of(text, scratch)) {
        options.max_errors = static_cast<unsigned>(dice.between(0, lengths.most_errors));
        options.threads = 1;
        if (dice.one_in(3)) options.distance = Distance::hamming;
        if (dice.one_in(8)) options.paths = Paths::reference;
        if (recipe.haplotypes > 0) options.paths = Paths::haplotypes;
        if (dice.one_in(6)) options.strands = dice.one_in(2) ? Strands::forward : Strands::reverse;
        if (dice.one_in(4)) options.ambiguous = Ambiguous::mismatch;
        while (patterns.size() < pattern_count) {
            patterns.push_back(dice.pattern(text, dice.between(lengths.shortest, lengths.longest),
                                            options.max_errors, dice.one_in(4)));
        }
        hits = tuned_hits(store, patterns, options);
        REQUIRE(hits.size() == patterns.size());
        for (std::size_t i = 0; i < patterns.size(); ++i) {
            INFO("seed ", seed, ", k ", options.max_errors, ", pattern ", patterns[i]);
            REQUIRE(difference(expected_hits(text, patterns[i], options), hits[i], patterns[i], options) ==
                    "");
        }
    }

    /// Cuts the work into crumbs, so that hits lie across every kind of border.
    Tuning crumbs() {
        options.threads = static_cast<unsigned>(dice.between(1, 3));
        Tuning tuning;
        tuning.batch_patterns = dice.between(2, 8);
        tuning.job_patterns = dice.between(1, 4);
        tuning.job_hits = dice.between(1, 4);
        tuning.held_ranges = dice.between(1, 40);
        tuning.task_bases = static_cast<std::uint32_t>(dice.between(1, 200));
        tuning.seed_branches = dice.one_in(2) ? dice.between(1, 8) : 4096;
        return tuning;
    }

    void check(const Tuning& tuning) const {
        REQUIRE(spelled_out(tuned_hits(store, patterns, options, tuning)) == spelled_out(hits));
        std::vector<bool> occurs;
        for (const std::vector<Hit>& found : hits) occurs.push_back(!found.empty());
        REQUIRE(tuned_verdicts(store, patterns, options, tuning) == occurs);
    }

    void check(const Method& method, Tuning tuning) const {
        tuning.method = method;
        check(tuning);
    }

    [[nodiscard]] std::size_t hit_count() const {
        std::size_t count = 0;
        for (const std::vector<Hit>& found : hits) count += found.size();
        return count;
    }

    Dice dice;
    Scratch scratch;
    PlainText text;
    Store store;
    SearchOptions options;
    std::vector<std::string> patterns;
    HitsByPattern hits;
};

/// Runs `body` on trials, and fails if they found too little to prove anything.
template <class Body>
void for_each_trial(unsigned usual_rounds, const TextRecipe& recipe, const Lengths& lengths, Body body) {
    std::size_t hits = 0;
    for (unsigned seed = 0; seed < rounds(usual_rounds); ++seed) {
        CAPTURE(seed);
        Trial trial(seed, recipe, lengths);
        body(trial);
        hits += trial.hit_count();
    }
    CHECK(hits > usual_rounds / 2);
}

TEST_CASE("bit planes lose no hit, on every SIMD target") {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        INFO(std::string(hwy::TargetName(target)));
        hwy::SetSupportedTargetsForTest(target);
        const auto every_allowance = [](Trial& trial) {
            for (unsigned errors = 0; errors <= std::min(3U, trial.options.max_errors); ++errors) {
                trial.check({Method::Kind::planes, errors, {}},
                            trial.dice.one_in(2) ? trial.crumbs() : Tuning{});
            }
        };
        for_each_trial(8, {}, {12, 45, 4}, every_allowance);
        for_each_trial(2, {6000, 40}, {20, 30, 1}, every_allowance);
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST_CASE("short patterns on dense texts") {
    for_each_trial(40, {130, 4}, {1, 9, 2}, [](Trial& trial) {
        trial.check({Method::Kind::planes, static_cast<unsigned>(trial.dice.below(3)), {}}, trial.crumbs());
        trial.check({Method::Kind::seeds, 0, {2, 2}}, trial.crumbs());
        trial.check({Method::Kind::bit_parallel, 0, {}}, trial.crumbs());
    });
}

TEST_CASE("seeds of any length and step lose no hit") {
    for_each_trial(50, {500}, {24, 130, 2}, [](Trial& trial) {
        const std::size_t piece =
            std::ranges::min(trial.patterns, {}, &std::string::size).size() / (trial.options.max_errors + 1);
        const auto length = static_cast<unsigned>(trial.dice.between(3, std::min<std::size_t>(piece, 31)));
        const auto step = static_cast<unsigned>(std::min<std::size_t>(piece - length + 1, 34));
        trial.check({Method::Kind::seeds, 0, {length, step}}, trial.crumbs());
    });
}

TEST_CASE("seeds of pieces with errors lose no hit") {
    for_each_trial(25, {}, {18, 30, 3}, [](Trial& trial) {
        const auto errors = static_cast<unsigned>(trial.dice.between(1, 2));
        trial.check({Method::Kind::seeds, errors, {static_cast<unsigned>(trial.dice.between(4, 8)), 1}},
                    trial.crumbs());
    });
}

TEST_CASE("an index, saved or built on the way, loses no hit") {
    for_each_trial(40, {1200}, {40, 200, 2}, [](Trial& trial) {
        trial.check(trial.crumbs());
        const std::size_t piece = trial.patterns[0].size() / (trial.options.max_errors + 1);
        build_index(
            trial.store,
            {"", static_cast<unsigned>(std::clamp<std::size_t>(piece - trial.dice.below(piece / 2), 16, 64)),
             1});
        trial.check(trial.crumbs());
    });
}

TEST_CASE("long patterns with many errors") {
    for_each_trial(3, {400, 60}, {100, 300, kMaxErrors}, [](Trial& trial) {
        trial.check({Method::Kind::planes, 3, {}}, {});
        trial.check({Method::Kind::bit_parallel, 0, {}}, {});
    });
}

TEST_CASE("--paths haplotypes applies the hit rule to carried occurrences only") {
    for_each_trial(60, {200, 7, 4}, {6, 30, 2}, [](Trial& trial) { trial.check(trial.crumbs()); });
}

TEST_CASE("a region keeps exactly the hits that overlap it") {
    for_each_trial(40, {500, 8}, {8, 40, 2}, [](Trial& trial) {
        const std::size_t contig = trial.dice.below(trial.text.size());
        const std::size_t from = trial.dice.below(trial.text[contig].reference.size());
        const std::size_t to = from + trial.dice.between(1, 200);
        trial.options.region =
            "c" + std::to_string(contig) + ":" + std::to_string(from + 1) + "-" + std::to_string(to);
        for (std::vector<Hit>& hits : trial.hits) {
            std::erase_if(hits, [&](const Hit& hit) {
                const std::size_t start = hit.start == hit.end && hit.start > 0 ? hit.start - 1 : hit.start;
                return hit.contig != contig || std::max(hit.end, 1U) <= from ||
                       start >= std::min(to, trial.text[contig].reference.size());
            });
        }
        trial.check({Method::Kind::planes, 0, {}}, trial.crumbs());
        trial.check({Method::Kind::seeds, 0, {3, 2}}, trial.crumbs());
    });
}

}  // namespace
}  // namespace edscan::test
