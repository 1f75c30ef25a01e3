#include "text/cohort.hpp"

#include <doctest/doctest.h>

#include <random>

#include "edscan/error.hpp"
#include "support/phasings.hpp"

namespace edscan::text {
namespace {

struct TestSample {
    std::uint32_t ploidy;
    std::vector<SampleCall> calls;
};

std::uint64_t count_in_cohort(const std::vector<Demand>& demands, const std::vector<TestSample>& samples) {
    std::vector<std::vector<CalledCopy>> lists(demands.size());
    std::vector<std::uint32_t> ploidy;
    for (std::uint32_t sample = 0; sample < samples.size(); ++sample) {
        ploidy.push_back(samples[sample].ploidy);
        for (const SampleCall& call : samples[sample].calls) {
            lists[call.allele].push_back({sample, call.copy, call.phase_group});
        }
    }
    std::vector<AlleleCalls> calls;
    calls.reserve(lists.size());
    std::vector<const AlleleCalls*> pointers(lists.size());
    for (std::size_t i = 0; i < lists.size(); ++i)
        pointers[i] = &calls.emplace_back(lists[i], samples.size());
    return CohortCounter().count(demands, pointers, Ploidy(ploidy), UINT64_MAX);
}

std::uint64_t count_in_every_phasing(const std::vector<Demand>& demands, const TestSample& sample) {
    std::vector<Replacement> alleles(demands.size());
    std::ranges::transform(demands, alleles.begin(), &Demand::allele);
    const auto carries = [&](const std::set<std::uint32_t>& haplotype) {
        for (std::uint32_t i = 0; i < demands.size(); ++i) {
            if (demands[i].want == (haplotype.contains(i) ? Want::lacked : Want::held)) return false;
        }
        return true;
    };
    std::ptrdiff_t most = 0;
    for (const test::Genome& genome : test::every_phasing(alleles, sample.calls, sample.ploidy)) {
        most = std::max(most, std::ranges::count_if(genome, carries));
    }
    return most;
}

std::uint32_t pick_below(std::mt19937& random, std::size_t limit) {
    return static_cast<std::uint32_t>(random() % limit);
}

std::vector<Demand> random_demands(std::mt19937& random) {
    std::vector<Demand> demands(1 + pick_below(random, 6));
    const std::uint32_t width = 2 + pick_below(random, 20);
    for (Demand& demand : demands) {
        const Position start = pick_below(random, width);
        const std::uint32_t span = pick_below(random, 4);
        demand.allele = {{start, start + span}, pick_below(random, 3) + (span == 0 ? 1 : 0)};
        demand.want = std::array{Want::held, Want::lacked, Want::lacked, Want::either}[pick_below(random, 4)];
    }
    std::ranges::stable_sort(
        demands, {}, [](const Demand& d) { return std::pair(d.allele.span.start, ~d.allele.span.end); });
    return demands;
}

/// Phased, in phase sets or unphased; some calls have a surplus copy.
TestSample random_sample(std::mt19937& random, std::size_t alleles) {
    TestSample sample{std::array{0U, 1U, 2U, 2U, 2U, 2U, 3U, 3U, 4U}[pick_below(random, 9)], {}};
    const std::uint32_t groups = 1 + pick_below(random, sample.ploidy > 2 ? 7 - sample.ploidy : 6);
    for (std::uint32_t allele = 0; allele < alleles; ++allele) {
        const PhaseGroup group = pick_below(random, groups);
        const bool surplus = sample.ploidy < 3 && pick_below(random, 10) == 0;
        for (std::uint32_t copy = 0; copy < sample.ploidy + (surplus ? 1 : 0); ++copy) {
            if (pick_below(random, 2) == 0) sample.calls.push_back({allele, copy, group});
        }
    }
    return sample;
}

TEST_CASE("carriers equal those of the best of all phasings, for any ploidy") {
    std::mt19937 random(4);
    std::uint64_t found = 0;
    for (int round = 0; round < 300; ++round) {
        const std::vector<Demand> demands = random_demands(random);
        std::vector<TestSample> samples;
        std::uint64_t total = 0;
        while (samples.size() < (round % 20 == 0 ? 140 : 10)) {
            samples.push_back(random_sample(random, demands.size()));
            const std::uint64_t expected = count_in_every_phasing(demands, samples.back());
            REQUIRE_MESSAGE(count_in_cohort(demands, {samples.back()}) == expected, "round ", round);
            total += expected;
        }
        REQUIRE(count_in_cohort(demands, samples) == total);
        found += total;
    }
    CHECK(found > 1000);
}

TEST_CASE("an allele that is overruled overrules nothing") {
    const std::vector<Demand> demands{
        {{{0, 4}, 0}, Want::either}, {{{3, 9}, 0}, Want::either}, {{{6, 7}, 1}, Want::held}};
    CHECK(count_in_cohort(demands, {{1, {{1, 0, 0}, {2, 0, 0}}}}) == 0);
    CHECK(count_in_cohort(demands, {{1, {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}}}}) == 1);
}

TEST_CASE("sixty heterozygous sites under a heterozygous deletion are counted at once") {
    for (const std::uint32_t groups : {60U, 30U}) {  // unphased, then phase sets that all interleave
        std::vector<Demand> demands{{{{0, 2000}, 0}, Want::held}};
        TestSample sample{2, {{0, 1, 100}}};
        for (std::uint32_t i = 1; i <= 60; ++i) {
            demands.push_back({{{10 * i, 10 * i + 1}, 1}, Want::lacked});
            sample.calls.push_back({i, i % 2, 1 + i % groups});
        }
        CHECK(count_in_cohort(demands, {sample}) == 1);
        demands[0].want = Want::either;  // one copy is deleted, and the other can be free of the sites
        CHECK(count_in_cohort(demands, {sample}) == 2);
        demands[0].want = Want::lacked;
        for (std::uint32_t i = 1; i <= 60; i += 3) demands[i].want = Want::held;
        CHECK(count_in_cohort(demands, {sample}) == 1);
        demands[0].want = Want::held;
        CHECK(count_in_cohort(demands, {sample}) == 0);
    }
}

TEST_CASE("a pool of forty copies is counted without listing its phasings, and one of thousands refused") {
    const std::vector<Demand> demands{{{{0, 9}, 0}, Want::either}, {{{6, 7}, 1}, Want::lacked}};
    TestSample pool{40, {}};
    for (std::uint32_t copy = 0; copy < 10; ++copy) pool.calls.push_back({0, copy, 1});
    for (std::uint32_t copy = 15; copy < 40; ++copy) pool.calls.push_back({1, copy, 2});
    CHECK(count_in_cohort(demands, {pool}) == 25);

    TestSample too_large{2000, {}};
    for (std::uint32_t copy = 0; copy < 500; ++copy) too_large.calls.push_back({0, copy, 1});
    for (std::uint32_t copy = 750; copy < 2000; ++copy) too_large.calls.push_back({1, copy, 2});
    CHECK_THROWS_AS(count_in_cohort(demands, {too_large}), InputError);
}

}  // namespace
}  // namespace edscan::text
