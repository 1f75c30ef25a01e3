#include <doctest/doctest.h>

#include <string>

#include "support/files.hpp"

namespace edscan::test {
namespace {

/// The first 20 bases recur at 60 with one mismatch. There is a SNP at 26 and a deletion after 45.
struct Matching {
    Matching() {
        scratch.write("ref.fa",
                      ">one\nGATTACAGGCTTAACCGTCACCATGTTGCAAGTCGGATATCCTAGACGTTCAGGAATCTGGATTACAGGATTAACCGTCA"
                      "TT\n>two\nTTTGACGGTTAAGCCTGTAATCGG\n");
        scratch.write("v.vcf",
                      "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
                      "one\t26\trs1\tT\tC\t.\t.\tAF=0.25\none\t45\t.\tGAC\tG\t.\t.\tAF=0.125\n");
        REQUIRE(scratch.run("edscan build -r ref.fa -v v.vcf -o t.edx").status == 0);
    }

    [[nodiscard]] std::string match(const std::string& arguments) const {
        const CommandResult result = scratch.run("edscan match t.edx " + arguments);
        CHECK(result.status == 0);
        return result.out;
    }
    /// The places of the hits of the repeated 20 bases.
    [[nodiscard]] std::string repeat(const std::string& flags) const {
        return match("-p GATTACAGGCTTAACCGTCA " + flags + " | cut -f 1,2,5,6 | tr '\\t\\n' ' ,'");
    }

    Scratch scratch;
};

TEST_CASE_FIXTURE(Matching, "match writes eleven columns") {
    scratch.write(
        "p.fq",
        "@snp "
        "first\nCCATGCTGCAAGTCGG\n+\nIIIIIIIIIIIIIIII\n@deletion\nTCCTGAACCTAGGATA\n+\nIIIIIIIIIIIIIIII\n");
    CHECK(match("p.fq -p ccaugtugcaagtcgg --header") ==
          "#chrom\tstart\tend\tname\tdistance\tstrand\tcigar\tsequence\tvariants\tcarriers\tfrequency\n"
          "one\t20\t36\tsnp\t0\t+\t16=\tCCATGCTGCAAGTCGG\t26:T>C(rs1)\t.\t0.25\n"
          "one\t37\t55\tdeletion\t0\t-\t16=\tTATCCTAGGTTCAGGA\t45:GAC>G\t.\t0.125\n"
          "one\t20\t36\tCCATGTTGCAAGTCGG\t0\t+\t16=\tCCATGTTGCAAGTCGG\t.\t.\t0.75\n");
    CHECK(match("p.fq --bed6 --header --paths reference") ==
          "#chrom\tstart\tend\tname\tdistance\tstrand\none\t20\t36\tsnp\t1\t+\n");
}

TEST_CASE_FIXTURE(Matching, "gaps are leftmost, on either strand") {
    CHECK(match("-p GATTACAGGCTTTAACCGTCA | cut -f 6,7") == "+\t10=1I10=\n-\t8=1I12=\n");
    CHECK(match("-p GATTACAGCTTAACCGTCA | cut -f 6,7") == "+\t7=1D12=\n-\t11=1D8=\n");
}

TEST_CASE_FIXTURE(Matching, "flags choose among the hits") {
    CHECK(repeat("") == "one 0 0 +,one 60 1 +,two 2 0 -,");
    CHECK(repeat("-k 0") == "one 0 0 +,two 2 0 -,");
    CHECK(repeat("--error-rate 0.04") == "one 0 0 +,two 2 0 -,");
    CHECK(repeat("--best") == "one 0 0 +,two 2 0 -,");
    CHECK(repeat("--strand -") == "two 2 0 -,");
    CHECK(repeat("--region one:20-60") == "one 0 0 +,");
    CHECK(repeat("--region one:21-61") == "one 60 1 +,");
    CHECK(repeat("--max-hits 2") == "one 0 0 +,two 2 0 -,");
}

TEST_CASE_FIXTURE(Matching, "what is cut or skipped is counted, even when quiet") {
    const CommandResult result =
        scratch.run("edscan match t.edx -q -p GATTACAGGCTTAACCGTCA -p NNAN --max-hits 1 --summary s.json");
    CHECK(result.err ==
          "edscan: warning: 1 of 2 patterns skipped: with k or fewer letters other than N, they would match "
          "everywhere\n"
          "edscan: warning: 1 of 2 patterns cut to their 1 best hits (--max-hits)\n");
    CHECK(scratch.run("tr -d ' \\n' < s.json")
              .out.find(
                  R"("patterns":2,"patterns_with_hits":1,"patterns_skipped":1,"patterns_cut":1,"hits":1)") !=
          std::string::npos);
}

TEST_CASE_FIXTURE(Matching, "no hit and no pattern are no failure, and wrong usage exits 2") {
    CHECK(match("-p AAAAAAAAAAAAAAAAAAAA") == "");
    CHECK(match("- < /dev/null") == "");
    for (const std::string flags : {"", "-p ACGT -k 32", "-p ACGT --paths some", "-p ACGT --region one:9-3",
                                    "-p ACGT -k 2 --algorithm grid"}) {
        CAPTURE(flags);
        CHECK(scratch.run("edscan match t.edx " + flags).status == 2);
    }
}

TEST_CASE_FIXTURE(Matching, "a summary that cannot be written fails before the search") {
    const CommandResult result =
        scratch.run("edscan match t.edx -p GATTACAGGCTTAACCGTCA --summary missing/s.json");
    CHECK(result.status == 1);
    CHECK(result.out == "");
}

TEST_CASE_FIXTURE(Matching, "an output named .gz is BGZF") {
    CHECK(match("-p GATTACAGGCTTAACCGTCA -o hits.bed.gz && gzip -dc hits.bed.gz") ==
          match("-p GATTACAGGCTTAACCGTCA"));
    CHECK(scratch.read("hits.bed.gz").substr(12, 2) == "BC");
}

TEST_CASE_FIXTURE(Matching, "an index of another store is never used") {
    const std::string search = "edscan match t.edx -k 0 -p GATTACAGGCTTAACCGTCA";
    const std::string hits = scratch.run(search).out;
    REQUIRE(
        scratch
            .run("edscan build -r ref.fa -o bare.edx && edscan index bare.edx --piece-length 16 -o t.edx.edi")
            .status == 0);
    const CommandResult found_beside = scratch.run(search);
    CHECK(found_beside.out == hits);
    CHECK(found_beside.err.find("t.edx.edi: this index was made for another store") != std::string::npos);
    CHECK(scratch.run(search + " --index t.edx.edi").status == 1);

    const CommandResult renewed = scratch.run("edscan index -q t.edx --piece-length 16 && " + search + " -q");
    CHECK(renewed.out == hits);
    CHECK(renewed.err == "");
}

}  // namespace
}  // namespace edscan::test
