#include <fmt/format.h>
#include <htslib/tbx.h>
#include <htslib/vcf.h>

#include <chrono>

#include "builder/builds.hpp"

namespace edscan::test {
namespace {

Built build_cohort(const Adjust& adjust) {
    return build_records(
        "chr1 3 . C T . PASS AF=0.9 GT 0|1 0|0 0|0\n"
        "chr1 4 . C G,T . q10 . GT 1|1 0|2 1|0\n"
        "chrM 4 . C G . . AF=.;AC=1 GT 1 1 0\n",
        "a b c", adjust);
}

TEST_CASE("--samples keeps the file's order, and every allele") {
    const Built built = build_cohort([](auto& options) { options.samples = {"c", "b"}; });
    CHECK(built.info.samples == std::vector<std::string>{"b", "c"});
    CHECK(built.alleles == "chr1 3:C>T AF=0.9\nchr1 4:C>G c0\nchr1 4:C>T b1\nchrM 4:C>G b0\n");
    CHECK(build_cohort([](auto& options) { options.excluded_samples = {"a"}; }).content() == built.content());
}

TEST_CASE("a choice of samples that cannot be met is refused") {
    CHECK(build_cohort([](auto& options) {
              options.samples = {"a", "x"};
          }).error == "no input has a sample named x; the inputs have a, b, c");
    check_says(build_cohort([](auto& options) {
                   options.excluded_samples = {"a", "b", "c"};
               }).error,
               "leaves none");
    check_says(build_records("", "", [](auto& options) { options.samples = {"a"}; }).error,
               "have no samples");
}

TEST_CASE("--min-af counts the kept haplotypes that exist there") {
    const Built built = build_cohort([](auto& options) { options.min_frequency = 0.5; });
    CHECK(built.alleles == "chr1 4:C>G a0 a1 c0\nchrM 4:C>G a0 b0\n");
    CHECK(built.skipped() == "allele below the least frequency: 2\n");
    const auto common_in_b = [](BuildOptions& options) {
        options.min_frequency = 0.5;
        options.samples = {"b"};
    };
    CHECK(build_cohort(common_in_b).alleles == "chr1 4:C>T b1\nchrM 4:C>G b0\n");
}

TEST_CASE("--min-af goes by INFO without genotypes, and keeps what it cannot judge") {
    const Built built = build_records("chr1 3 . C G,T . . AF=0.01,0.009\nchr1 4 . C T . . .\n", "",
                                      [](auto& options) { options.min_frequency = 0.01; });
    CHECK(built.alleles == "chr1 3:C>G AF=0.01\nchr1 4:C>T\n");
    check_says(built.messages, "--min-af kept 1 allele with neither genotypes nor AF");
}

TEST_CASE("--pass-only") {
    const auto pass_only = [](BuildOptions& options) { options.pass_only = true; };
    const std::string vcf = vcf_of("chr1 3 . C T . PASS .\nchr1 4 . A T . q10 .\nchr1 7 . C T . . .\n");
    for (const std::string& content : {vcf, rewritten(vcf, "wb")}) {
        const Built built = build_of(kFasta, {content}, pass_only);
        CHECK(built.alleles == "chr1 3:C>T\nchr1 7:C>T\n");
        CHECK(built.skipped() == "record that failed a filter: 1\n");
    }
}

TEST_CASE("--no-genotypes keeps frequencies: from INFO, else counted") {
    const Built built = build_cohort([](auto& options) { options.genotypes = false; });
    CHECK(built.alleles ==
          "chr1 3:C>T AF=0.9\nchr1 4:C>G AF=0.5\nchr1 4:C>T AF=0.167\nchrM 4:C>G AF=0.667\n");
    CHECK(built.info.samples.empty());
    CHECK(built.info.genotype_bytes == 0);
    const auto sites_of_a = [](BuildOptions& options) {
        options.genotypes = false;
        options.samples = {"a"};
    };
    CHECK(build_cohort(sites_of_a).alleles ==
          "chr1 3:C>T AF=0.5\nchr1 4:C>G AF=1\nchr1 4:C>T AF=0\nchrM 4:C>G AF=1\n");
}

TEST_CASE("--region gives the same text with and without an index") {
    const std::string vcf = vcf_of(
        "chr1 3 . C T . . . GT 0|1\n"
        "chr1 4 . C <DEL> . . END=12 GT 0|1\n"
        "chr1 10 . A C,AT . . . GT 1|2\n"
        "chr1 20 . G T . . . GT 1|0\n"
        "chr1 30 . T A . . . GT 0|1\n"
        "chrM 4 . C G . . . GT 1\n",
        "a");
    const std::string expected = fmt::format(">chr1\n{0}GGAAGGAAGG{0}{0}\n", "NNNNNNNNNN") +
                                 "chr1 4:NNNNNNNGG>N a1\nchr1 10:N>NT a1\nchr1 20:G>T a0\nchr1 a 1:2\n";
    for (const std::string kind : {"tbi", "csi", "bcf"}) {
        INFO(kind);
        const Scratch scratch;
        BuildOptions options;
        options.reference = scratch.write("ref.fa", kFasta);
        const std::string path = scratch.write("calls", rewritten(vcf, kind == "bcf" ? "wb" : "wz"));
        options.variants = {path};
        const auto records_read = [&] {
            options.region = "1:11-20";
            const Built built = build_in(scratch, options);
            CHECK(built.content() == expected);
            return built.info.provenance.records;
        };
        CHECK(records_read() == 6);
        REQUIRE(bcf_index_build(path.c_str(), kind == "tbi" ? 0 : 14) == 0);
        CHECK(records_read() == 3);

        options.region = "chr1:35-40";
        check_says(build_in(scratch, options).messages, "the variants give no allele in the region");

        const auto indexed = std::filesystem::last_write_time(path);
        std::filesystem::last_write_time(path, indexed + std::chrono::hours(1));
        CHECK(records_read() == 6);

        std::string damaged = read_file(path);
        damaged[damaged.size() - 40] ^= 1;
        scratch.write("calls", damaged);
        std::filesystem::last_write_time(path, indexed);
        check_says(build_in(scratch, options).error, "calls: the ");
    }
}

TEST_CASE("an index does not hide an allele that reaches the region by SVLEN alone") {
    const std::string vcf = vcf_of("chr1 4 . C <DEL> . . SVLEN=10\n");
    for (const std::string& content : {with_all(vcf, "4.2", "4.5"), with_all(vcf, "ID=END", "ID=OTHER")}) {
        const Built built = build_of(kFasta, {rewritten(content, "wz")}, [](BuildOptions& options) {
            options.region = "chr1:11-20";
            REQUIRE(bcf_index_build(options.variants[0].c_str(), 0) == 0);
        });
        CHECK(built.info.alleles.deletions == 1);
    }
}

TEST_CASE("--region counts what it leaves out, and must be in the reference") {
    const auto in_region = [](const char* region) {
        return build_records("chr1 10 . A C,AT . . .\nchr1 30 . T A . . .\nchrM 4 . C G . . .\n", "",
                             [&](BuildOptions& options) { options.region = region; });
    };
    CHECK(in_region("chr1:11-20").skipped() ==
          "allele outside the region: 1\nrecord outside the region: 2\n");
    CHECK(in_region("MT").content() == ">chrM\n" + kChrM + "\nchrM 4:C>G\n");
    check_says(in_region("chr2").error, "no contig for the region 'chr2'; it has chr1, chrM");
    check_says(in_region("chrM:11-12").error, "starts past the end of chrM");
}

TEST_CASE("any number of threads gives the same bytes and the same first fault") {
    std::string records;
    for (int i = 0; i < 1200; ++i) {
        records += fmt::format("chr1\t{}\t.\tN\tNA{}\t.\t.\t{:x<900}\tGT\t{}|1\t0/{}\n", 1 + i * 7 % 40,
                               std::string(i % 31, 'C'), "", i % 2, i % 3 / 2);
    }
    const Scratch scratch;
    BuildOptions options;
    options.reference = scratch.write("ref.fa", kFasta);
    options.variants = {scratch.write("calls.vcf", vcf_of("", "a b") + records)};
    const auto store_with = [&](unsigned threads) {
        options.threads = threads;
        CHECK(build_in(scratch, options).info.alleles.total() == 1200);
        return scratch.read("text.edx");
    };
    CHECK((store_with(1) == store_with(3)));
    scratch.write("calls.vcf", vcf_of("", "a b") + with_all(records, "\t8\t.\tN", "\t8\t.\tT"));
    check_says(build_in(scratch, options).error, "line 16 (chr1:8)");
}

}  // namespace
}  // namespace edscan::test
