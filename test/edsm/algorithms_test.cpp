#include "algorithms.hpp"

#include <doctest/doctest.h>
#include <hwy/targets.h>

#include "edscan/error.hpp"
#include "edsm/choice.hpp"
#include "plain.hpp"

namespace edscan::test {
namespace {

void check_states(const std::string& pattern, const EdText& text, const EdsmOptions& options) {
    const std::size_t words = edsm::words_up_to(pattern.size());
    edsm::BitVector state((options.max_errors + 1) * words);
    edsm::add_free_prefixes(state, pattern.size(), options.distance);
    const auto matcher = edsm::make_matcher(pattern, edsm::Letters::literal, options);
    PlainMatcher plain(pattern, options.distance);
    for (const Segment& segment : text) {
        REQUIRE(matcher->cross(state, SegmentViews(segment).strings) ==
                (plain.cross(segment) <= options.max_errors));
        for (std::size_t errors = 0; errors <= options.max_errors; ++errors) {
            REQUIRE(as_lengths(edsm::Bits(state).subspan(errors * words, words)) ==
                    plain.active_prefixes(errors));
        }
    }
}

/// The pattern with some errors, cut into segments that also hold other strings.
EdText text_around(Dice& dice, const std::string& pattern, std::string_view letters, std::size_t errors) {
    EdText text;
    for (std::string rest = dice.edited(pattern, letters, errors); !rest.empty();) {
        const std::string piece = rest.substr(0, dice.one_of({0, 1, 1, 2, 4, pattern.size() / 2}));
        rest.erase(0, piece.size());
        text.push_back({piece, dice.word(letters, dice.below(4))});
        text.back().resize(1 + dice.below(2));
    }
    return text;
}

std::vector<std::size_t> end_segments(const std::string& pattern, const EdText& text,
                                      const EdsmOptions& options) {
    EdsmMatcher matcher({&pattern, 1}, options);
    std::vector<std::size_t> ends;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (!matcher.feed(SegmentViews(text[i]).strings).empty()) ends.push_back(i);
    }
    return ends;
}

}  // namespace

TEST_CASE("every on-line algorithm has the right AP and 1-AP after every segment") {
    Dice dice(21);
    for (int round = 0; round < 60; ++round) {
        const std::string_view letters = dice.alphabet();
        const std::string pattern =
            dice.word(letters, round % 10 == 0 ? dice.one_of({63, 64, 65, 130}) : 1 + dice.below(12));
        EdText text = text_around(dice, pattern, letters, dice.below(2));
        for (int i = 0; i < 4; ++i) text.push_back(dice.segment(pattern, letters));
        for (const EdsmOptions& options : kOnlineRuns) {
            INFO("round ", round, ", run ", &options - kOnlineRuns.data());
            check_states(pattern, text, options);
        }
    }
}

TEST_CASE("the decision algorithm says whether there is an occurrence") {
    Dice dice(22);
    std::array<int, 2> answers{};
    for (int round = 0; round < 600; ++round) {
        const std::string_view letters = dice.alphabet();
        const std::string pattern = dice.word(letters, dice.one_of({1, 2, 4, 7, 12, 12, 20, 66}));
        const EdText text = text_around(dice, pattern, letters, 1 + dice.below(4));
        const Distance distance = round % 2 == 0 ? Distance::edit : Distance::hamming;
        PlainMatcher plain(pattern, distance);
        const bool occurs =
            std::ranges::any_of(text, [&](const Segment& segment) { return plain.cross(segment) <= 1; });
        REQUIRE(edsm_decide(text, pattern, distance) == occurs);
        ++answers[occurs ? 1 : 0];
    }
    CHECK(std::min(answers[0], answers[1]) > 100);
}

TEST_CASE("patterns that share words and vectors do not disturb each other, on any instruction set") {
    Dice dice(23);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        for (const EdsmOptions& options : kOnlineRuns) {
            if (edsm::is_from_paper(options.algorithm)) continue;
            std::vector<std::string> patterns(30);
            std::vector<PlainMatcher> plain;
            for (std::string& pattern : patterns) {
                pattern = dice.word("ab", dice.one_of({1, 2, 9, 9, 14, 32, 64, 65}));
                plain.emplace_back(pattern, options.distance);
            }
            EdsmMatcher matcher(patterns, options);
            for (int i = 0; i < 5; ++i) {
                const Segment segment = dice.segment(patterns[dice.below(patterns.size())], "ab");
                std::vector<std::size_t> expected;
                for (std::size_t p = 0; p < plain.size(); ++p) {
                    if (plain[p].cross(segment) <= options.max_errors) expected.push_back(p);
                }
                REQUIRE(std::ranges::equal(matcher.feed(SegmentViews(segment).strings), expected));
            }
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST_CASE("the cases that the paper passes over") {
    struct Example {
        const char* what;
        EdText text;
        std::vector<std::size_t> ends;
    };
    const std::vector<Example> examples{
        {"an empty string passes prefixes on and ends nothing", {{"ab"}, {"", "xx"}, {"xde"}, {""}}, {2}},
        {"a string is only the inserted letter", {{"ab"}, {"x"}, {"cde"}}, {2}},
        {"a letter is inserted after the last", {{"abcde"}, {""}, {"x"}, {"x"}}, {0, 2}},
        {"the first letter is deleted at the text's start", {{"b"}, {"cde"}}, {1}},
        {"the last letter is deleted at the text's end", {{"abc"}, {"d"}}, {1}},
        {"the last letter is replaced", {{"abcd"}, {"x"}}, {0, 1}},
        {"a letter is deleted between segments", {{"ab"}, {"de"}}, {1}},
        {"strings of m - 1, m and m + 1 letters", {{"abde"}, {"abxde"}, {"abcxde"}, {"abxxde"}}, {0, 1, 2}},
    };
    for (const Example& example : examples) {
        INFO(example.what);
        for (const Algorithm algorithm : {Algorithm::stabbing, Algorithm::grid, Algorithm::bit_parallel}) {
            CHECK(end_segments("abcde", example.text, {1, Distance::edit, algorithm}) == example.ends);
        }
        CHECK(edsm_decide(example.text, "abcde"));
    }
    const EdsmOptions errata{1, Distance::hamming, Algorithm::errata};
    CHECK(end_segments("abcde", {{"x"}, {"bcde"}}, errata).size() == 1);
    CHECK(end_segments("abcde", {{"", "bcde"}, {""}}, errata).empty());
}

TEST_CASE("auto stays right where it hands a segment to the paper's algorithm") {
    const std::string pattern = std::string(1500, 'a') + "b";
    const EdText text{{std::string(8000, 'a')}, {"b", "c"}, {std::string(8000, 'a') + "bcc"}, {"a"}};
    CHECK(end_segments(pattern, text, {0, Distance::edit, Algorithm::automatic}) ==
          std::vector<std::size_t>{1, 2});
}

TEST_CASE("a pattern of the greatest length") {
    Dice dice(24);
    const std::string pattern = dice.word("ACGT", kMaxPatternLength);
    const EdText text{{"AC" + pattern.substr(0, 99'900)}, {"x", "xx"}, {pattern.substr(99'901)}};
    CHECK(end_segments(pattern, text, {1, Distance::hamming, Algorithm::errata}) ==
          std::vector<std::size_t>{2});
    CHECK_THROWS_AS(end_segments(pattern + "A", text, {}), InputError);
}

TEST_CASE("the library refuses what it cannot do") {
    CHECK_THROWS_WITH_AS(end_segments("ab", {}, {1, Distance::edit, Algorithm::errata}),
                         "--algorithm errata needs -k 1 --hamming; for -k 1 use one of auto, stabbing, grid, "
                         "decision, bit-parallel",
                         UsageError);
    CHECK_THROWS_AS(end_segments("ab", {}, {1, Distance::edit, Algorithm::decision}), UsageError);
    CHECK_THROWS_AS(end_segments("ab", {}, {32, Distance::edit, Algorithm::automatic}), UsageError);
    CHECK_THROWS_AS(end_segments("ab", {{"a"}, {}}, {}), InputError);
}

}  // namespace edscan::test
