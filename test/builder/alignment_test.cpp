#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "builder/builds.hpp"
#include "store/genotypes.hpp"
#include "store/reader.hpp"
#include "support/reads.hpp"

namespace edscan::test {
namespace {

Built build_alignment(const std::string& fasta, const Adjust& adjust = {}) {
    return build_of(fasta, {}, [&](BuildOptions& options) {
        std::swap(options.alignment, options.reference);
        if (adjust) adjust(options);
    });
}

const std::string kAlignment =
    ">r\nACGT--ACGTAC\n"
    ">a\nATGT--AC--AC\n"
    ">b\nATGTGGACGTAC\n";

TEST_CASE("the rows of an alignment are haploid samples") {
    const Built built = build_alignment(kAlignment);
    CHECK(built.content() ==
          ">r\nACGTACGTAC\n"
          "r 2:C>T a0 b0\nr 4:T>TGG b0\nr 6:CGT>C a0\n"
          "r r 1:1\nr a 1:1\nr b 1:1\n");
    CHECK(built.skipped() == "");
    const std::string loose =
        with_all(with_all(with_all(kAlignment, "GT", "gu\n"), "--", ".~"), "\n", "\r\n");
    CHECK(build_alignment(loose).content() == built.content());
}

TEST_CASE("any row can be the reference") {
    const Built built = build_alignment(kAlignment, [](auto& options) { options.alignment_reference = "b"; });
    CHECK(built.reference == ">b\nATGTGGACGTAC\n");
    CHECK(built.alleles == "b 2:T>C r0\nb 4:TGG>T r0 a0\nb 8:CGT>C a0\n");
}

TEST_CASE("N and end gaps are missing data") {
    const std::string reference = ">r\n--ACGT--ACGT--\n";
    const std::vector<std::pair<std::string, std::string>> rows{
        {"----GT--AC----", "missing base in the alignment: 4\n"},
        {"--ANRT--A?GT--", "missing base in the alignment: 3\n"},
        {"--N-GTNNACGT--", "missing base in the alignment: 4\n"},
        {"--AN-----NGT--", "missing base in the alignment: 5\n"},
        {"--------------", "missing base in the alignment: 8\n"},
        {"TTACGT--ACGTAN", "base beyond the ends of the reference row: 3\n"},
    };
    for (const auto& [row, skipped] : rows) {
        const Built built = build_alignment(fmt::format("{}>a\n{}\n", reference, row));
        CHECK(built.error + built.alleles == "");
        CHECK(built.skipped() == skipped);
    }
}

TEST_CASE("the filters apply to an alignment") {
    CHECK(build_alignment(kAlignment, [](auto& options) { options.samples = {"b"}; }).alleles ==
          "r 2:C>T b0\nr 4:T>TGG b0\n");
    CHECK(build_alignment(kAlignment, [](auto& options) { options.region = "r:1-3"; }).alleles ==
          "r 2:C>T a0 b0\n");
    const auto common_sites = [](BuildOptions& options) {
        options.min_frequency = 0.5;
        options.genotypes = false;
    };
    CHECK(build_alignment(kAlignment, common_sites).alleles == "r 2:C>T AF=0.667\n");
}

TEST_CASE("an alignment that cannot be trusted is refused") {
    check_says(build_alignment(">r\nACGT\n>a\nACG\n").error,
               "row 'a' has 3 columns and row 'r' has 4; align");
    check_says(build_alignment(">r\nACGT\n>r\nACGT\n").error, "line 3: a second row is named 'r'");
    check_says(build_alignment(">r\n----\n>a\nACGT\n").error, "the reference row 'r' has 0 bases");
    check_says(build_alignment("").error, "holds no sequences");
    check_says(build_alignment(kAlignment, [](auto& options) { options.alignment_reference = "x"; }).error,
               "no row is named 'x'; it has r, a, b");
}

std::string path_of_sample(const store::Contig& contig, std::size_t samples, std::uint32_t sample) {
    store::GenotypeReader genotypes(samples);
    std::vector<text::AlleleId> carried;
    for (text::AlleleId allele = 0; allele < contig.allele_count(); ++allele) {
        const auto calls = genotypes.calls(contig, allele);
        if (std::ranges::count(calls, sample, &text::CalledCopy::sample) == 0) continue;
        for (const text::AlleleId other : carried)
            CHECK(!contig.shape(other).conflicts_with(contig.shape(allele)));
        carried.push_back(allele);
    }
    std::ranges::stable_sort(carried, {},
                             [&](text::AlleleId allele) { return contig.shape(allele).span.end; });
    std::string path;
    text::Position done = 0;
    for (const text::AlleleId allele : carried) {
        path += contig.reference({done, contig.shape(allele).span.start}) + contig.bases(allele);
        done = contig.shape(allele).span.end;
    }
    return path + contig.reference({done, contig.length()});
}

TEST_CASE("each sample's alleles spell its row again") {
    std::mt19937 random(1);
    const Scratch scratch;
    for (int round = 0; round < 40; ++round) {
        std::vector<std::string> rows(6, random_read(random, 30));
        std::string fasta;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            for (int edit = 0; edit < 12; ++edit) rows[i][1 + random() % 28] = "AC---"[random() % 5];
            fasta += fmt::format(">s{}\n{}\n", i, rows[i]);
        }
        BuildOptions options;
        options.alignment = scratch.write("rows.fa", fasta);
        REQUIRE(build_in(scratch, options).error == "");
        const Store store(scratch.path("text.edx"));
        for (std::uint32_t i = 0; i < rows.size(); ++i) {
            CHECK(path_of_sample(store.reader().contigs()[0], rows.size(), i) == with_all(rows[i], "-", ""));
        }
    }
}

}  // namespace
}  // namespace edscan::test
