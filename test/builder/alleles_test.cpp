// What each kind of ALT, and each kind of call, comes to.
#include "builder/builds.hpp"

namespace edscan::test {
namespace {

/// Also checks that BCF agrees.
Built build_both_ways(std::string_view records, std::string_view samples = "") {
    Built built = build_records(records, samples);
    const Built binary = build_of(kFasta, {rewritten(vcf_of(records, samples), "wb")});
    CHECK(binary.content() == built.content());
    CHECK(binary.skipped() == built.skipped());
    return built;
}

TEST_CASE("symbolic alleles are spelled out from END or SVLEN") {
    const std::vector<std::pair<std::string, std::string>> forms{
        {"A <DEL> . . END=14", "AGGAA A"},
        {"A <DEL> . . SVLEN=-4", "AGGAA A"},
        {"N <DEL:ME:ALU> . . SVLEN=4", "AGGAA A"},
        {"A <CN0> . . END=14;SVLEN=4", "AGGAA A"},
        {"A <INV> . . END=14", "AGGAA ATTCC"},
        {"A <DUP> . . END=14", "A AGGAA"},
        {"A <DUP:TANDEM> . . SVLEN=+4", "A AGGAA"},
        {"A <INS> . . SEQ=ttc", "A ATTC"},
        {"A <DEL>,<DEL> . . END=14;SVLEN=-4,-2", "AGGAA A,AAA"},
    };
    for (const auto& [symbolic, literal] : forms) {
        const Built built = build_both_ways("chr1 10 . " + symbolic + "\n");
        CHECK(built.content() == build_records("chr1 10 . " + literal + " . . .\n").content());
        CHECK(built.info.alleles.total() > 0);
    }
}

TEST_CASE("alleles at the ends of a contig") {
    CHECK(build_records("chrM 0 . N <DEL> . . END=2\n").alleles == "chrM 1:GAT>T\n");
    CHECK(build_records("chrM 1 . GAT T . . .\n").alleles == "chrM 1:GAT>T\n");
    CHECK(build_records("chrM 1 . G CG . . .\nchrM 10 . T TA . . .\n").alleles ==
          "chrM 1:G>CG\nchrM 10:T>TA\n");
    CHECK(build_records("chrM 8 . G <DEL> . . END=10\n").alleles == "chrM 8:GGT>G\n");
}

TEST_CASE("a deletion of a megabase takes no room") {
    const std::string fasta = ">chr1\n" + std::string(1'100'000, 'A') + '\n';
    const Built built = build_of(fasta, {vcf_of("chr1 9 . A <DEL> . . END=1000009\n")});
    CHECK(built.alleles == "chr1 9:1000001bp>A\n");
    CHECK(built.info.file_bytes < build_of(fasta, {}).info.file_bytes + 1000);
}

TEST_CASE("an ALT without a sequence is counted, and the others keep their numbers") {
    const std::vector<std::pair<std::string, std::string>> skips{
        {"*", "upstream deletion (*)"},
        {".", "record without ALT"},
        {"<*>", "unspecified allele (<*>, <NON_REF>)"},
        {"<NON_REF>", "unspecified allele (<*>, <NON_REF>)"},
        {"C[chrM:3[", "breakend"},
        {"]chrM:3]C", "breakend"},
        {"C.", "breakend"},
        {"<INS>", "insertion without a sequence"},
        {"<INS:ME:ALU>", "insertion without a sequence"},
        {"C<contig7>", "insertion without a sequence"},
        {"<DEL>", "symbolic allele without END or SVLEN"},
        {"<CNV>", "symbolic allele of another kind"},
        {"<DUP:INTERSPERSED>", "symbolic allele of another kind"},
        {"-", "ALT that is no sequence"},
        {"C", "allele equal to the reference"},
    };
    for (const auto& [alt, reason] : skips) {
        const Built built =
            build_both_ways("chr1 3 . C G," + alt + ",T . . AF=0.1,0.2,0.3 GT 2|3 1|2\n", "a b");
        CHECK(built.alleles == "chr1 3:C>G AF=0.1 b0\nchr1 3:C>T AF=0.3 a1\n");
        CHECK(built.skipped() == reason + ": 1\n");
    }
    check_says(build_records("chr1 3 . C - . . .\n").messages,
               "skipped 1 ALT with letters that are no bases");
}

TEST_CASE("an IUPAC code in ALT is N") {
    CHECK(build_records("chr1 3 . C R,CNT . . .\n").alleles == "chr1 3:C>N\nchr1 3:C>CNT\n");
}

TEST_CASE("frequencies come from AF, else from AC and AN") {
    const auto alleles_with = [](const std::string& info) {
        return with_all(build_both_ways("chr1 3 . C G,T . . " + info + "\n").alleles, "chr1 3:C>", "");
    };
    CHECK(alleles_with("AC=1,1;AN=10;AF=0.5,0") == "G AF=0.5\nT AF=0\n");
    CHECK(alleles_with("AF=.,0.5;AC=1,1;AN=10") == "G AF=0.1\nT AF=0.5\n");
    CHECK(alleles_with("AF=0.5") == "G\nT\n");
    CHECK(alleles_with("AF=7,-1;AC=0,0;AN=0") == "G\nT\n");
}

TEST_CASE("records that share an allele unite their IDs and calls") {
    CHECK(build_both_ways("chr1 3 rs2 C T . . AF=0.1 GT 1|0 0/1 0/1\n"
                          "chr1 2 rs1;rs2 AC AT . . AF=0.2 GT 0|1 1/0 0|1\n",
                          "a b c")
              .alleles == "chr1 3:C>T(rs1;rs2) AF=0.2 a0 a1 b0@0 c1\n");
}

TEST_CASE("phase groups") {
    const Built built = build_both_ways(
        "chr1 3 . C T . . . GT:PS 0|1:3 0|1:.\n"
        "chr1 4 . C T . . . GT:PS 1|0:3 0/1:3\n"
        "chr1 7 . C T . . . GT:PS 0|1:7 1/1:.\n"
        "chr1 8 . C G,T . . . GT 2/1 0/2\n",
        "a b");
    CHECK(built.alleles ==
          "chr1 3:C>T a1@0 b1\n"
          "chr1 4:C>T a0@0 b0@1\n"
          "chr1 7:C>T a1@2 b0 b1\n"
          "chr1 8:C>G a1@3\n"
          "chr1 8:C>T a0@3 b0@4\n");
}

TEST_CASE("a phase set may be a word") {
    CHECK(build_records("chr1 3 . C T . . . GT:PS 0|1:PATMAT\n"
                        "chr1 4 . C T . . . GT:PS 0|1:OTHER\n"
                        "chr1 7 . C T . . . GT:PS 1|0:PATMAT\n",
                        "a")
              .alleles == "chr1 3:C>T a1@0\nchr1 4:C>T a1@1\nchr1 7:C>T a0@0\n");
}

TEST_CASE("a sample has the ploidy of its nearest call") {
    const Built built = build_both_ways(
        "chr1 11 . G T . . . GT 0|1 0|0|1|1 .\n"
        "chr1 15 . G T . . . GT . 0|0|0|0 .\n"
        "chr1 21 . T A . . . GT 1 1|0|0|0 .\n",
        "a b c");
    CHECK(built.alleles == "chr1 11:G>T a1 b2 b3\nchr1 15:G>T\nchr1 21:T>A a0 b0\n");
    CHECK(built.ploidy == "chr1 a 1:2 17:1\nchr1 b 1:4\nchr1 c 1:2\nchrM a 1:2\nchrM b 1:4\nchrM c 1:2\n");
}

TEST_CASE("files with other samples, or with none, are united") {
    const Built built =
        build_of(kFasta, {vcf_of("chr1 3 . C T . . . GT 0|1 1|0\n", "a b"),
                          vcf_of("chr1 3 . C T . . . GT 1|1\n", "c"), vcf_of("chr1 4 . C G . . AF=0.5\n")});
    CHECK(built.alleles == "chr1 3:C>T a1 b0 c0 c1\nchr1 4:C>G AF=0.5\n");
    const std::string warning = "warning: no sample carries 1 allele known only from records without GT\n";
    CHECK(built.messages == warning);
    CHECK(build_records("chr1 3 . C T . . . GT 0|1\nchr1 4 . C T . . . gt 0|1\n", "a").messages == warning);
}

TEST_CASE("samples stay when no record does") {
    CHECK(build_records("", "a b").info.samples.size() == 2);
    const auto pass_only = [](BuildOptions& options) { options.pass_only = true; };
    CHECK(build_records("chr1 3 . C T . low . GT 0|1 0|0\n", "a b", pass_only).info.samples.size() == 2);
}

TEST_CASE("samples without GT are no samples") {
    const Built built = build_both_ways("chr1 3 . C T . . AF=0.5 DP 7 8\n", "a b");
    CHECK(built.content() == kFasta + "chr1 3:C>T AF=0.5\n");
    check_says(built.messages, "no genotype (GT) was read");
}

}  // namespace
}  // namespace edscan::test
