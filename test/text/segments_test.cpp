#include "text/segments.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

namespace edscan::text {
namespace {

/// Adds the segment of `members`, by trying every subset of them.
void add_segment(const std::vector<Allele>& members, Interval span, TextSize& size) {
    ++size.segments;
    for (unsigned subset = 0; subset < 1U << members.size(); ++subset) {
        std::size_t letters = span.length();
        bool conflict = false;
        for (std::size_t i = 0; i < members.size(); ++i) {
            if ((subset >> i & 1) == 0) continue;
            letters += members[i].bases.size() - members[i].shape().span.length();
            for (std::size_t j = 0; j < i; ++j)
                conflict |= (subset >> j & 1) != 0 && members[i].shape().conflicts_with(members[j].shape());
        }
        if (conflict) continue;
        ++size.strings;
        size.letters += std::max<std::size_t>(letters, 1);
    }
}

TextSize size_by_brute_force(Position length, const std::vector<Allele>& alleles) {
    std::vector<std::size_t> group(alleles.size());
    std::iota(group.begin(), group.end(), 0);
    for (std::size_t i = 0; i < alleles.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            if (alleles[i].shape().conflicts_with(alleles[j].shape()))
                std::ranges::replace(group, std::size_t{group[i]}, std::size_t{group[j]});
        }
    }
    TextSize size;
    std::vector<std::pair<Position, Position>> spans{{length, length}};
    for (std::size_t name = 0; name < alleles.size(); ++name) {
        std::vector<Allele> members;
        for (std::size_t i = 0; i < alleles.size(); ++i) {
            if (group[i] == name) members.push_back(alleles[i]);
        }
        if (members.empty()) continue;
        spans.emplace_back(members[0].start, std::ranges::max(members, {}, &Allele::end).end);
        add_segment(members, {spans.back().first, spans.back().second}, size);
    }
    std::ranges::sort(spans);
    Position covered = 0;
    for (const auto& [start, end] : spans) {
        if (start > covered) add_segment({}, {covered, start}, size);
        covered = end;
    }
    return size;
}

TEST_CASE("n, N and the number of strings equal those from listing every combination") {
    std::mt19937 random(1);
    const auto below = [&](Position limit) { return static_cast<Position>(random() % limit); };
    for (int round = 0; round < 2000; ++round) {
        const Position length = 1 + below(20);
        std::vector<Allele> alleles;
        for (Position count = below(9); count > 0; --count) {
            const Position start = below(length + 1);
            const Allele allele{start, std::min(start + below(4), length),
                                std::string_view("ACGT").substr(below(2), below(3))};
            if ((allele.end > start || !allele.bases.empty()) &&
                std::ranges::find(alleles, allele) == alleles.end())
                alleles.push_back(allele);
        }
        std::ranges::sort(alleles, precedes);
        const TextSize expected = size_by_brute_force(length, alleles);
        const TextSize size = measure_text(length, alleles);
        CAPTURE(round);
        REQUIRE(size.segments == expected.segments);
        REQUIRE(size.strings == expected.strings);
        REQUIRE(size.letters == expected.letters);
    }
}

}  // namespace
}  // namespace edscan::text
