#include <doctest/doctest.h>

#include <array>
#include <cstdlib>
#include <set>
#include <utility>

#include "screen/primer_case.hpp"
#include "support/phasings.hpp"

namespace edscan::test::primers {
namespace {

enum PlainVerdict { kExact, kTolerated, kLost };

struct PlainPrimer {
    text::Interval site;
    bool reverse;
    std::string sequence;
};

/// A haplotype's letters, each with the stretch of the reference that it stands for.
using PlainHaplotype = std::vector<std::pair<char, text::Interval>>;

/// Errors times 100 plus gaps, for `primer` against each prefix of `bases`.
std::vector<int> costs_of_prefixes(std::string_view primer, std::string_view bases) {
    std::vector<int> row(bases.size() + 1);
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = 101 * static_cast<int>(j);
    for (const char letter : primer) {
        int diagonal = std::exchange(row[0], row[0] + 101);
        for (std::size_t j = 1; j < row.size(); ++j) {
            const int best =
                std::min(diagonal + (letter == bases[j - 1] ? 0 : 100), std::min(row[j], row[j - 1]) + 101);
            diagonal = std::exchange(row[j], best);
        }
    }
    return row;
}

/// Tries every piece of the haplotype that has a base in the site.
PlainVerdict plain_verdict(PlainHaplotype haplotype, const PlainPrimer& primer,
                           const PrimerOptions& options) {
    std::string bases;
    for (const auto& [letter, span] : haplotype) bases += letter;
    if (primer.reverse) {
        bases = text::reverse_complement(bases);
        std::ranges::reverse(haplotype);
    }
    const std::size_t body = primer.sequence.size() - options.three_prime;
    int best = 10000;
    int best_with_intact_end = best;
    for (std::size_t from = 0; from < bases.size(); ++from) {
        const std::string piece = bases.substr(from, primer.sequence.size() + options.max_errors);
        std::size_t shortest = 1;
        while (shortest <= piece.size() && !haplotype[from + shortest - 1].second.touches(primer.site))
            ++shortest;
        if (shortest > piece.size()) continue;
        const std::vector<int> whole = costs_of_prefixes(primer.sequence, piece);
        const std::vector<int> without_end = costs_of_prefixes(primer.sequence.substr(0, body), piece);
        for (std::size_t length = shortest; length <= piece.size(); ++length) {
            best = std::min(best, whole[length]);
            if (piece.substr(0, length).ends_with(primer.sequence.substr(body)))
                best_with_intact_end =
                    std::min(best_with_intact_end, without_end[length - options.three_prime]);
        }
    }
    if (best_with_intact_end > best || best / 100 > static_cast<int>(options.max_errors)) return kLost;
    return best == 0 ? kExact : kTolerated;
}

/// A short, repetitive contig crowded with variants, and two primers on it.
class RandomCohort : public PrimerCase {
public:
    RandomCohort(unsigned seed, bool phased) : random_(seed) {
        reference = random_dna(random_, 70, seed % 3 == 0 ? "AAAC" : "ACGT");
        options.max_errors = below(3);
        options.three_prime = below(4);
        for (const bool is_reverse : {false, true}) {
            const text::Position start = is_reverse ? 40 + below(21) : below(21);
            std::string sequence = is_reverse ? reverse(start, 10) : forward(start, 10);
            if (below(4) == 0) sequence[below(10)] = 'A';
            primers.push_back({{start, start + 10}, is_reverse, sequence});
        }
        for (unsigned i = 0; i < 5; ++i) {
            samples.push_back("s" + std::to_string(i));
            ploidy.push_back(std::array{1U, 2U, 2U, 2U, 3U}.at(below(5)));
        }
        calls.resize(samples.size());
        draw_alleles(3 + below(phased ? 14 : 6));
        for (std::uint32_t allele = 0; allele < shapes.size(); ++allele) draw_calls(allele, phased);
    }

    [[nodiscard]] std::string bed() const {
        std::string lines;
        for (const auto& [site, is_reverse, sequence] : primers) {
            lines += fmt::format("c\t{}\t{}\ta_{}\t1\t{}\t{}\n", site.start, site.end, is_reverse ? 'R' : 'F',
                                 is_reverse ? '-' : '+', sequence);
        }
        return lines;
    }

    /// The worse of two primers' verdicts.
    PlainVerdict verdict(const std::set<std::uint32_t>& held, std::size_t first, std::size_t last) {
        auto& known = verdicts_[held];
        while (known.size() < primers.size())
            known.push_back(plain_verdict(spell(held), primers[known.size()], options));
        return std::max(known[first], known[last]);
    }

    std::vector<PlainPrimer> primers;
    std::vector<std::uint32_t> ploidy;
    std::vector<text::Replacement> shapes;
    std::vector<std::vector<text::SampleCall>> calls;

private:
    using Record = std::tuple<std::size_t, std::size_t, std::string>;  ///< start, length of REF, ALT

    unsigned below(std::size_t bound) { return static_cast<unsigned>(random_() % bound); }

    void draw_alleles(std::size_t count) {
        std::map<std::tuple<text::Position, std::int64_t, std::string>, Record> drawn;
        while (drawn.size() < count) {
            const unsigned start = below(reference.size());
            const bool snv = below(2) == 0;
            const std::string ref = forward(start, snv ? 1 : 1 + below(below(4) == 0 ? 30 : 4));
            std::string alt = snv || below(4) == 0 ? "" : ref.substr(0, 1);
            alt += random_dna(random_, snv ? 1 : below(2) * below(5));
            if (alt.empty() || alt == ref) continue;
            const text::Allele allele = text::trimmed_allele(start, ref, alt);
            drawn.try_emplace({allele.start, -std::int64_t{allele.end}, std::string(allele.bases)}, start,
                              ref.size(), alt);
        }
        for (const auto& [allele, record] : drawn) {
            const auto& [start, negative_end, letters] = allele;
            shapes.push_back({{start, static_cast<text::Position>(-negative_end)},
                              static_cast<std::uint32_t>(letters.size())});
            letters_.push_back(letters);
            vcf_.push_back(record);
        }
    }

    /// If `phased`, no haplotype is called with two alleles that conflict, so that frequencies are true.
    void draw_calls(std::uint32_t allele, bool phased) {
        constexpr unsigned kUnphased = 3;  // below it are no phase set, and sets 1 and 2
        std::vector<std::string> cells(samples.size());
        for (std::size_t sample = 0; sample < samples.size(); ++sample) {
            const unsigned kind = phased || ploidy[sample] == 1 ? 0 : below(4);
            for (std::uint32_t copy = 0; copy < ploidy[sample]; ++copy) {
                const auto rival = [&](const text::SampleCall& call) {
                    return call.copy == copy && shapes[call.allele].conflicts_with(shapes[allele]);
                };
                const bool called = below(3) == 0 && !(phased && std::ranges::any_of(calls[sample], rival));
                if (called) calls[sample].push_back({allele, copy, kind == kUnphased ? 10 + allele : kind});
                if (copy > 0) cells[sample] += kind == kUnphased ? '/' : '|';
                cells[sample] += called ? '1' : phased || copy == 0 || below(8) > 0 ? '0' : '.';
            }
            if (kind != 0 && kind != kUnphased) cells[sample] += ":" + std::to_string(kind);
        }
        const auto& [start, length, alt] = vcf_[allele];
        add(start, length, alt, fmt::format("{}", fmt::join(cells, " ")));
    }

    [[nodiscard]] PlainHaplotype spell(const std::set<std::uint32_t>& held) const {
        std::vector<std::uint32_t> order(held.begin(), held.end());
        std::ranges::sort(
            order, {}, [&](std::uint32_t i) { return std::pair(shapes[i].span.start, shapes[i].span.end); });
        PlainHaplotype haplotype;
        text::Position at = 0;
        const auto copy_up_to = [&](std::size_t end) {
            for (; at < end; ++at) haplotype.push_back({reference[at], {at, at + 1}});
        };
        for (const std::uint32_t allele : order) {
            copy_up_to(shapes[allele].span.start);
            for (const char letter : letters_[allele]) {
                haplotype.emplace_back(letter, shapes[allele].changes_length() ? shapes[allele].span
                                                                               : text::Interval{at, at + 1});
                ++at;
            }
            at = shapes[allele].span.end;
        }
        copy_up_to(reference.size());
        return haplotype;
    }

    std::mt19937 random_;
    std::vector<std::string> letters_;
    std::vector<Record> vcf_;
    std::map<std::set<std::uint32_t>, std::vector<PlainVerdict>> verdicts_;
};

struct PlainCensus {
    std::array<unsigned, 3> worst{};
    unsigned most_held = 0;
    unsigned total = 0;
    std::array<std::string, 2> samples;  ///< those that lose some copies, and all
};

PlainCensus plain_census(RandomCohort& cohort, std::size_t first, std::size_t last) {
    PlainCensus census;
    for (std::size_t sample = 0; sample < cohort.samples.size(); ++sample) {
        const unsigned ploidy = cohort.ploidy[sample];
        std::set<std::pair<unsigned, unsigned>> fates;  // lost and tolerated
        for (const Genome& genome : every_phasing(cohort.shapes, cohort.calls[sample], ploidy)) {
            std::array<unsigned, 3> counts{};
            for (const auto& held : genome) ++counts.at(cohort.verdict(held, first, last));
            fates.emplace(counts[kLost], counts[kTolerated]);
        }
        const auto [lost, tolerated] = *fates.rbegin();
        census.worst[kLost] += lost;
        census.worst[kTolerated] += tolerated;
        census.worst[kExact] += ploidy - lost - tolerated;
        census.most_held += ploidy - fates.begin()->first;
        census.total += ploidy;
        std::string& list = census.samples.at(lost == ploidy ? 1 : 0);
        if (lost > 0) list += (list.empty() ? "" : ",") + cohort.samples[sample];
    }
    for (std::string& list : census.samples) {
        if (list.empty()) list = ".";
    }
    return census;
}

/// The two primers, then their amplicon.
std::vector<std::pair<Row, PlainCensus>> reported_and_expected(RandomCohort& cohort) {
    const std::vector<Row> primers = cohort.rows("primers.tsv");
    return {{primers.at(0), plain_census(cohort, 0, 0)},
            {primers.at(1), plain_census(cohort, 1, 1)},
            {cohort.rows("amplicons.tsv").at(0), plain_census(cohort, 0, 1)}};
}

unsigned rounds() {
    const char* factor = std::getenv("EDSCAN_TEST_EFFORT");
    return 60 * (factor != nullptr ? static_cast<unsigned>(std::stoul(factor)) : 1);
}

TEST_CASE("counts equal brute force over all phasings, with phase sets and any ploidy") {
    unsigned phase_mattered = 0;
    for (unsigned seed = 0; seed < rounds(); ++seed) {
        RandomCohort cohort(seed, seed % 4 == 0);
        CAPTURE(seed);
        cohort.check(cohort.bed());
        for (const auto& [row, expected] : reported_and_expected(cohort)) {
            CHECK(row.at("exact") + " " + row.at("tolerated") + " " + row.at("lost") ==
                  fmt::format("{}", fmt::join(expected.worst, " ")));
            CHECK(std::stod(row.at("held_min")) * expected.total ==
                  doctest::Approx(expected.total - expected.worst[kLost]));
            CHECK(std::stod(row.at("held_max")) * expected.total == doctest::Approx(expected.most_held));
            phase_mattered += row.at("held_min") != row.at("held_max") ? 1 : 0;
            if (!row.contains("dropout_samples")) continue;
            CHECK(row.at("dropout_samples") == expected.samples[0]);
            CHECK(row.at("failed_samples") == expected.samples[1]);
        }
    }
    CHECK(phase_mattered > 0);
}

TEST_CASE("bounds from frequencies enclose the share that the genotypes give") {
    for (unsigned seed = 0; seed < rounds(); ++seed) {
        RandomCohort cohort(seed, true);
        CAPTURE(seed);
        cohort.check(cohort.bed(), false);
        for (const auto& [row, expected] : reported_and_expected(cohort)) {
            const double share = static_cast<double>(expected.most_held) / expected.total;
            CHECK(std::stod(row.at("held_min")) <= share + 1e-5);
            CHECK(std::stod(row.at("held_max")) >= share - 1e-5);
        }
    }
}

}  // namespace
}  // namespace edscan::test::primers
