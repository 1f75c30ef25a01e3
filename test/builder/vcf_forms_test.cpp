// Each ordinary way to write a VCF gives the store of the clean file.
#include <fmt/format.h>

#include <algorithm>
#include <random>

#include "builder/builds.hpp"

namespace edscan::test {
namespace {

const std::vector<std::string> kCleanRecords{
    "chr1 3 rs1 C T . PASS AF=0.25 GT 0|1 0|0\n",
    "chr1 11 . G A,C . . AF=0.5,0.25 GT 1|2 1|0\n",
    "chr1 14 rs3 AGG A . PASS AC=1;AN=4 GT 0|0 0/1\n",
    "chr1 15 . G GTT . q10 . GT:PS 1|0:11 1|1:.\n",
    "chrM 4 . C G . PASS . GT 1 0\n",
};

std::string clean_records() { return fmt::format("{}", fmt::join(kCleanRecords, "")); }
std::string clean_vcf() { return vcf_of(clean_records(), "a b"); }

const Built& clean_build() {
    static const Built built = build_of(kFasta, {clean_vcf()});
    return built;
}

Built check_same_as_clean(const std::vector<std::string>& variants) {
    Built built = build_of(kFasta, variants);
    CHECK(built.content() == clean_build().content());
    return built;
}

void check_changes_nothing(std::string_view from, std::string_view to) {
    INFO("with ", std::string(to));
    REQUIRE(clean_vcf().find(from) != std::string::npos);
    const Built built = check_same_as_clean({with_all(clean_vcf(), from, to)});
    CHECK(built.messages == "");
    CHECK(built.skipped() == "");
}

TEST_CASE("the clean VCF") {
    CHECK(clean_build().reference == kFasta);
    CHECK(clean_build().alleles ==
          "chr1 3:C>T(rs1) AF=0.25 a1\n"
          "chr1 11:G>A AF=0.5 a0 b0\n"
          "chr1 11:G>C AF=0.25 a1\n"
          "chr1 14:AGG>A(rs3) AF=0.25 b0@0\n"
          "chr1 15:G>GTT a0@1 b0 b1\n"
          "chrM 4:C>G a0\n");
    CHECK(clean_build().ploidy == "chr1 a 1:2\nchr1 b 1:2\nchrM a 1:1\nchrM b 1:1\n");
    CHECK(clean_build().info.provenance.records == 5);
    CHECK(clean_build().messages == "");
}

TEST_CASE("VCF as gzip, BGZF and BCF, whatever its name") {
    for (const char* mode : {"wg", "wz", "wb", "wbu", "wb0"}) {
        INFO(std::string(mode));
        check_same_as_clean({rewritten(clean_vcf(), mode)});
    }
}

TEST_CASE("VCF and BCF from a pipe") {
    const Scratch scratch;
    scratch.write("ref.fa", kFasta);
    const auto store_from = [&](const std::string& content) {
        scratch.write("variants", content);
        const CommandResult result = scratch.run("cat variants | edscan build -r ref.fa -v - -o -");
        CHECK(result.status == 0);
        check_says(result.err, "alleles 6, samples 2");
        return result.out;
    };
    CHECK(store_from(rewritten(clean_vcf(), "wb")) == store_from(clean_vcf()));
}

TEST_CASE("VCF as other systems and editors save it") {
    check_changes_nothing("\n", "\r\n");
    check_changes_nothing("\n", "\r");
    check_changes_nothing("\n", "\n\n \t\n");
    check_changes_nothing("\n", "\t\t\n");
    check_changes_nothing("##fileformat", "\ufeff##fileformat");
    check_changes_nothing("\t", "  ");
    check_changes_nothing("\t", " \t ");
    check_changes_nothing("#CHROM\tPOS\tID", "#CHROM POS ID");
    check_changes_nothing("\tA,C\t", "\t\"A,C\"\t");
    check_changes_nothing("\tPASS\t.\t", "\t\t\t");
    const std::string vcf = clean_vcf();
    check_same_as_clean({vcf.substr(0, vcf.size() - 1)});
}

TEST_CASE("VCF with a loose header and undeclared tags") {
    const std::string vcf = clean_vcf();
    check_same_as_clean({vcf.substr(vcf.find("#CHROM"))});
    check_changes_nothing("##contig=<ID=chr1>\n##contig=<ID=chrM>\n", "");
    check_changes_nothing("<ID=chr1>", "<ID=chr1,assembly=\"a, b\",length=40>");
    check_changes_nothing("<ID=chr1>",
                          "<ID=chr1,length=0>\n##contig=<ID=unused,length=5>\n##loose\n# a remark");
    check_changes_nothing("ID=AF,Number=A,Type=Float", "ID=AF,Number=1,Type=String");
    check_changes_nothing("AF=0.25", "EUR_AF=0.9;NEW;AF=2.5e-1;AFR=0.1;XEND=3;");
    check_changes_nothing("GT\t0|1\t0|0", "GT:NEW:DP\t0|1:x:not a number\t0|0");
    check_changes_nothing("GT\t0|1\t0|0", "DP:GT\t7:0|1\t8:0|0");
}

TEST_CASE("VCF versions 4.0 to 4.5") {
    for (const char* version : {"4.0", "4.1", "4.3", "4.4", "4.5"}) check_changes_nothing("4.2", version);
    const std::string newest = with_all(clean_vcf(), "4.2", "4.5");
    check_same_as_clean({with_all(with_all(newest, "\t0|1", "\t|0|1"), "\t0/1", "\t/0/1")});
    check_same_as_clean({with_all(newest, "GT\t0|1\t0|0", "GT:LAA:LAD\t0|1:1:3,4\t0|0::7")});
}

TEST_CASE("alleles in lower case, with U, or padded") {
    check_changes_nothing("\tAGG\tA\t", "\tagg\ta\t");
    check_changes_nothing("\tG\tGTT\t", "\tg\tGuU\t");
    check_changes_nothing("\t3\trs1\tC\tT\t", "\t2\trs1\tACCA\tATCA\t");
}

TEST_CASE("a missing call is the reference, however it is written") {
    for (const char* call : {"./.", ".|.", ".", "0/.", ""}) {
        check_changes_nothing("0|1\t0|0\n", fmt::format("0|1\t{}\n", call));
    }
}

TEST_CASE("unsorted records") {
    std::mt19937 random(1);
    std::vector<std::string> records = kCleanRecords;
    for (int round = 0; round < 10; ++round) {
        std::ranges::shuffle(records, random);
        check_same_as_clean({vcf_of(fmt::format("{}", fmt::join(records, "")), "a b")});
    }
}

TEST_CASE("duplicated records are merged and counted") {
    const std::vector<std::vector<std::string>> twice{{vcf_of(clean_records() + clean_records(), "a b")},
                                                      {clean_vcf() + clean_vcf()},
                                                      {clean_vcf(), clean_vcf()}};
    for (const auto& files : twice)
        CHECK(check_same_as_clean(files).skipped() == "repeated allele (merged): 6\n");
}

TEST_CASE("split and joined records") {
    const auto replaced = [](const std::string& from, std::string_view to) {
        return vcf_of(with_all(clean_records(), from, to), "a b");
    };
    check_same_as_clean({replaced(
        kCleanRecords[1], "chr1 11 . G C . . AF=0.25 GT 0|1 0|0\nchr1 11 . G A . . AF=0.5 GT 1|0 1|0\n")});
    check_same_as_clean({replaced(
        kCleanRecords[1], "chr1 11 . G A . . AF=0.5 GT 1|. 1|0\nchr1 11 . G C . . AF=0.25 GT .|1 .|0\n")});
    CHECK(build_records("chr1 14 . AGG A,AGTTG,ATG . . . GT 1|2 3|0\n", "a b").content() ==
          build_records("chr1 14 . AGG A . . . GT 1|0 0|0\n"
                        "chr1 15 . G GTT . . . GT 0|1 0|0\n"
                        "chr1 15 . G T . . . GT 0|0 1|0\n",
                        "a b")
              .content());
}

TEST_CASE("one file for each chromosome, with samples in any order") {
    const std::string first = vcf_of(with_all(clean_records(), kCleanRecords[4], ""), "a b");
    check_same_as_clean({first, vcf_of(kCleanRecords[4], "a b")});
    check_same_as_clean({first, rewritten(vcf_of("chrM 4 . C G . . . GT 0 1\n", "b a"), "wb")});
}

TEST_CASE("gVCF blocks and <NON_REF>") {
    std::string records = with_all(clean_records(), "C T . PASS AF=0.25", "C T,<NON_REF> . PASS AF=0.25,0");
    records += "chr1 4 . C <NON_REF> . . END=10 GT 0/0 0/0\nchr1 17 . A <*> . . END=40 GT 0/0 ./.\n";
    records += "chr1 1 . A . . . END=2 GT 0/0 0/1\n";
    CHECK(check_same_as_clean({vcf_of(records, "a b")}).skipped() ==
          "record without ALT: 1\nunspecified allele (<*>, <NON_REF>): 3\n");
}

TEST_CASE("contig names with and without chr") {
    const Built built = check_same_as_clean({with_all(with_all(clean_vcf(), "chr1", "1"), "chrM", "MT")});
    CHECK(built.messages == "note: contig names follow the reference: 1 is chr1, MT is chrM\n");

    const Built bare = build_of(with_all(with_all(kFasta, "chr1", "1"), "chrM", "MT"), {clean_vcf()});
    CHECK(bare.alleles == with_all(with_all(clean_build().alleles, "chr1", "1"), "chrM", "MT"));
}

TEST_CASE("an exact contig name wins, and an ambiguous one is unknown") {
    const Built built = build_of(">1\nA\n>chr1\nC\n>chrM\nG\n>MT\nG\n",
                                 {vcf_of("chr1 1 . C T . . .\n1 1 . A T . . .\nM 1 . G T . . .\n")});
    CHECK(built.alleles == "1 1:A>T\nchr1 1:C>T\n");
    CHECK(built.skipped() == "record on an unknown contig: 1\n");
}

TEST_CASE("records on unknown contigs are counted in a warning") {
    const std::string strays =
        "chrUn 1 . A C . . . GT 0 0\nchrUn 2 . A C . . . GT 0 0\nEBV 2 . A C . . . GT 0 0\n";
    const Built built = check_same_as_clean({vcf_of(strays + clean_records(), "a b")});
    CHECK(built.messages == "warning: skipped 3 records on contigs that ref.fa lacks: EBV (1), chrUn (2)\n");
    CHECK(built.skipped() == "record on an unknown contig: 3\n");
}

TEST_CASE("N or an IUPAC code in REF or in the FASTA is no mismatch") {
    check_changes_nothing("rs1\tC", "rs1\tN");
    check_changes_nothing("rs1\tC", "rs1\tR");
    check_changes_nothing("\tAGG\tA\t", "\tNNG\tN\t");
    check_changes_nothing("\tAGG\tA\t", "\tNNN\tA\t");
    check_changes_nothing("\tG\tGTT\t", "\tN\tGTT\t");
    CHECK(build_of(">chr1\nANRA\n", {vcf_of("chr1 2 . C T . . .\nchr1 3 . T TA . . .\n")}).alleles ==
          "chr1 2:N>T\nchr1 3:N>NA\n");
}

TEST_CASE("a VCF that gives nothing says so") {
    CHECK(build_records("").messages ==
          "warning: 1.vcf: no records\n"
          "warning: the variants give no allele, so the store holds the reference alone\n");
    CHECK(build_of(kFasta, {}).content() == kFasta);
}

}  // namespace
}  // namespace edscan::test
