// Random cohorts go through a VCF into a store, and must come back as plain rules say.
#include "store/genotypes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <random>

#include "builder/builds.hpp"
#include "edscan/error.hpp"
#include "store/genotype_encoder.hpp"
#include "store/reader.hpp"
#include "store/writer.hpp"

namespace edscan::test {
namespace {

constexpr int kMissing = -1;

struct Call {
    std::vector<int> alleles;
    bool phased = true;
    int phase_set = kMissing;

    [[nodiscard]] bool tells_ploidy() const { return alleles != std::vector{kMissing}; }
};

/// A record with the ALTs C and G.
struct Site {
    std::uint32_t position = 0;
    std::vector<Call> calls;
};

/// Sites resemble the one before or its opposite, as linked ones do.
std::vector<Site> random_sites(std::mt19937& random, std::size_t samples) {
    const auto below = [&](std::size_t limit) { return static_cast<int>(random() % limit); };
    const int most_copies = std::array{1, 2, 2, 3, 9}[below(5)];
    const bool mixed_phase = below(3) != 0;
    const auto random_call = [&](int rarity) {
        Call call{std::vector<int>(below(8) == 0 ? 1 + below(most_copies) : most_copies)};
        for (int& allele : call.alleles) allele = below(rarity) == 0 ? below(4) - 1 : 0;
        call.phased = !mixed_phase || below(3) != 0;
        call.phase_set = mixed_phase ? std::array{kMissing, 0, 7, INT32_MAX}[below(4)] : kMissing;
        return call;
    };
    std::vector<Site> sites;
    Site site{0, std::vector<Call>(samples, random_call(1))};
    for (int left = 1 + below(90); left > 0; --left) {
        site.position += 1 + below(4);
        const int change = std::array{1, 10, 100}[below(3)];
        const int rarity = std::array{1, 3, 50}[below(3)];
        const bool opposite = below(5) == 0;
        for (Call& call : site.calls) {
            if (below(change) == 0) call = random_call(rarity);
            for (int& allele : call.alleles) allele ^= opposite && (allele == 0 || allele == 1) ? 1 : 0;
        }
        sites.push_back(site);
    }
    return sites;
}

std::string vcf_of_sites(const std::vector<Site>& sites) {
    std::string records;
    for (const Site& site : sites) {
        records += fmt::format("chr1\t{}\t.\tA\tC,G\t.\t.\t.\tGT:PS", site.position + 1);
        const auto put = [&](char before, int number) {
            records += before;
            records += number == kMissing ? "." : std::to_string(number);
        };
        for (const Call& call : site.calls) {
            for (const int& allele : call.alleles) {
                put(&allele == call.alleles.data() ? '\t' : call.phased ? '|' : '/', allele);
            }
            put(':', call.phase_set);
        }
        records += '\n';
    }
    std::string names = "s0";
    for (std::size_t i = 1; i < sites[0].calls.size(); ++i) names += " s" + std::to_string(i);
    return vcf_of("", names) + records;
}

std::uint32_t ploidy_of_nearest_call(const std::vector<Site>& sites, std::size_t sample,
                                     text::Interval interval) {
    std::pair<int, std::size_t> best{INT32_MIN, 2};
    for (const Site& site : sites) {
        if (!site.calls[sample].tells_ploidy()) continue;
        const int apart = std::abs(static_cast<int>(2 * site.position + 1 - interval.start - interval.end));
        best = std::max(best, {-apart, site.calls[sample].alleles.size()});
    }
    return static_cast<std::uint32_t>(best.second);
}

/// Two calls of a sample must share a stored group exactly if the VCF links their phase.
void check_sample(const std::vector<Site>& sites, const std::vector<std::vector<text::CalledCopy>>& stored,
                  std::uint32_t sample) {
    std::map<std::int64_t, text::PhaseGroup> group_of_link{{kMissing, 0}};
    std::map<text::PhaseGroup, std::int64_t> link_of_group{{0, kMissing}};
    for (std::size_t allele = 0; allele < stored.size(); ++allele) {
        const Call& call = sites[allele / 2].calls[sample];
        const int alt = static_cast<int>(allele % 2) + 1;
        std::vector<std::uint32_t> expected;
        for (std::uint32_t copy = 0; copy < call.alleles.size(); ++copy) {
            if (call.alleles[copy] == alt) expected.push_back(copy);
        }
        const auto& row = stored[allele];
        const std::span found(std::ranges::lower_bound(row, sample, {}, &text::CalledCopy::sample),
                              std::ranges::upper_bound(row, sample, {}, &text::CalledCopy::sample));
        REQUIRE(found.size() == expected.size());
        const bool alone = std::ranges::count(call.alleles, 3 - alt) == 0;
        if (call.phased || !alone) CHECK(std::ranges::equal(found, expected, {}, &text::CalledCopy::copy));
        const std::int64_t link = expected.size() == call.alleles.size() ? kMissing
                                  : call.phased                          ? call.phase_set
                                                : -2 - static_cast<std::int64_t>(allele / 2);
        for (const text::CalledCopy& copy : found) {
            CHECK(copy.copy < call.alleles.size());
            CHECK(group_of_link.emplace(link, copy.phase_group).first->second == copy.phase_group);
            CHECK(link_of_group.emplace(copy.phase_group, link).first->second == link);
        }
    }
}

TEST_CASE("calls, phase and ploidy come back as the VCF has them") {
    constexpr std::uint32_t kLength = 400;
    const Scratch scratch;
    BuildOptions options;
    options.reference = scratch.write("ref.fa", ">chr1\n" + std::string(kLength, 'A'));
    options.output = scratch.path("text.edx");
    for (unsigned seed = 0; seed < 40; ++seed) {
        INFO("seed ", seed);
        std::mt19937 random(seed);
        const std::uint32_t samples = std::array{1, 2, 7, 32, 65}[seed % 5];
        const std::vector<Site> sites = random_sites(random, samples);
        std::vector<Site> shuffled = sites;
        if (seed % 2 == 0) std::ranges::shuffle(shuffled, random);
        const std::string vcf = vcf_of_sites(shuffled);
        options.variants = {scratch.write("calls", seed % 3 == 0 ? rewritten(vcf, "wbu") : vcf)};
        build(options);

        const Store store(options.output);
        const store::Contig& contig = store.reader().contigs()[0];
        REQUIRE(contig.allele_count() == 2 * sites.size());
        store::GenotypeReader reader(samples);
        std::vector<std::vector<text::CalledCopy>> stored(contig.allele_count());
        for (text::AlleleId allele = contig.allele_count(); allele-- > 0;) {
            const auto calls = reader.calls(contig, allele);
            stored[allele].assign(calls.begin(), calls.end());
        }
        for (std::uint32_t sample = 0; sample < samples; ++sample) check_sample(sites, stored, sample);
        for (int query = 0; query < 200; ++query) {
            const auto start = static_cast<text::Position>(1 + random() % (sites.back().position + 5));
            const text::Interval interval{start, start + static_cast<text::Position>(random() % 4)};
            const std::size_t sample = random() % samples;
            CHECK(reader.ploidy(contig, interval)[sample] == ploidy_of_nearest_call(sites, sample, interval));
        }
    }
}

/// Three alleles of three diploid samples: the example in docs/format-genotypes.md.
const std::vector<std::vector<text::CalledCopy>> kExampleCalls{
    {{0, 1, 0}, {2, 0, 0}, {2, 1, 0}}, {{0, 1, 0}, {2, 0, 0}, {2, 1, 0}}, {{1, 0, 29}}};

std::string example_genotypes() {
    store::PloidyTable ploidy;
    for (int sample = 0; sample < 3; ++sample) ploidy.add_sample(std::array{store::PloidyStep{0, 2}});
    const auto source = [](text::AlleleId allele, auto& calls) { calls = kExampleCalls[allele]; };
    return store::encode_genotypes(ploidy, kExampleCalls.size(), source, 1);
}

/// Reads `genotypes` back from a store whose checksums vouch for them.
std::vector<std::vector<text::CalledCopy>> decoded_example(const Scratch& scratch,
                                                           const std::string& genotypes) {
    const std::vector<text::Allele> alleles{{0, 1, "C"}, {1, 2, "C"}, {2, 3, "C"}};
    store::Writer writer(scratch.path("text.edx"));
    writer.add({"chr1", "AAA", alleles, {}, {}, genotypes});
    writer.commit({"a", "b", "c"}, {});
    const Store store(scratch.path("text.edx"));
    store::GenotypeReader reader(3);
    CHECK(reader.ploidy(store.reader().contigs()[0], {0, 1}).size() == 3);
    std::vector<std::vector<text::CalledCopy>> rows;
    for (text::AlleleId allele = 0; allele < alleles.size(); ++allele) {
        const auto calls = reader.calls(store.reader().contigs()[0], allele);
        rows.emplace_back(calls.begin(), calls.end());
    }
    return rows;
}

TEST_CASE("the bytes of the documented example") {
    std::string hex;
    for (const char byte : example_genotypes()) hex += fmt::format("{:02x}", byte & 0xff);
    CHECK(hex ==
          "0100000001000000"
          "0300000001000000"
          "0000000002000000"
          "2800000000000000"
          "3200000000000000"
          "010005c051"
          "11b99c2ae8");
    CHECK((decoded_example(Scratch(), example_genotypes()) == kExampleCalls));
}

TEST_CASE("malformed genotypes are an error or name only samples that exist") {
    const Scratch scratch;
    const std::string whole = example_genotypes();
    std::size_t refused = 0;
    for (std::size_t bit = 0; bit < 8 * whole.size(); ++bit) {
        std::string damaged = whole;
        damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ 1 << bit % 8);
        try {
            for (const auto& row : decoded_example(scratch, damaged))
                CHECK((row.empty() || row.back().sample < 3));
        } catch (const StoreError&) {
            ++refused;
        }
    }
    CHECK(refused > 4 * whole.size());
}

}  // namespace
}  // namespace edscan::test
