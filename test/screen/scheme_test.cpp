#include "screen/scheme.hpp"

#include <doctest/doctest.h>

#include "edscan/error.hpp"
#include "screen/primer_case.hpp"

namespace edscan::test::primers {
namespace {

/// "amplicon=left+left/right" for each amplicon, then the lone oligos.
std::string pairing_of(const screen::Scheme& scheme) {
    std::vector<std::string> parts;
    const auto names = [&](const std::vector<std::size_t>& side) {
        std::string text;
        for (const std::size_t i : side) text += (text.empty() ? "" : "+") + scheme.primers[i].name;
        return text;
    };
    parts.reserve(scheme.primers.size());
    for (const screen::Amplicon& each : scheme.amplicons)
        parts.push_back(each.name + "=" + names(each.left) + "/" + names(each.right));
    for (const screen::Primer& primer : scheme.primers) {
        if (!primer.is_paired()) parts.push_back(primer.name);
    }
    return fmt::format("{}", fmt::join(parts, " "));
}

struct SchemeFiles {
    PrimerCase text;
    Store store = text.build_store();

    screen::Scheme read(const std::string& content) const {
        return screen::read_scheme(text.scratch.write("scheme", content), store.reader(), {});
    }
    std::string pair_names(const std::string& names) const {
        std::string fasta;
        for (const std::string& name : split_at(names, ' '))
            fasta += ">" + name + "\n" + text.forward(fasta.size()) + "\n";
        return pairing_of(read(fasta));
    }
};

TEST_CASE_FIXTURE(SchemeFiles, "primers are paired by the usual names") {
    CHECK(pair_names("v_1_LEFT v_2_LEFT v_1_RIGHT v_2_RIGHT") ==
          "v_1=v_1_LEFT/v_1_RIGHT v_2=v_2_LEFT/v_2_RIGHT");
    CHECK(pair_names("v_LEFT_alt2 v_LEFT v_RIGHT v_RIGHT_alt") == "v=v_LEFT+v_LEFT_alt2/v_RIGHT+v_RIGHT_alt");
    CHECK(pair_names("v_1_LEFT_1 v_1_RIGHT_0 v_1_RIGHT_3") == "v_1=v_1_LEFT_1/v_1_RIGHT_0+v_1_RIGHT_3");
    CHECK(pair_names("a_R a_F b-fwd b-rev c.Forward c.reverse") ==
          "a=a_F/a_R b=b-fwd/b-rev c=c.Forward/c.reverse");
    CHECK(pair_names("g_F1 g_F2 g_R2 g_R1") == "g_1=g_F1/g_R1 g_2=g_F2/g_R2");
    CHECK(pair_names("RdRp-F2 RdRp-R1 RdRp-P2") == "RdRp=RdRp-F2/RdRp-R1 RdRp-P2");
    CHECK(pair_names("N1F N1R F_x R_x") == "N1=N1F/N1R x=F_x/R_x");
    CHECK(pair_names("F8_ex2_F F8_ex2_R F8_probe") == "F8_ex2=F8_ex2_F/F8_ex2_R F8_probe");
    CHECK(pair_names("a_F_P1 a_R_P1") == "a_P1=a_F_P1/a_R_P1");
    CHECK(pair_names("F8_F F8_R F8_P") == "F8=F8_F/F8_R F8_P");
    CHECK(pair_names("EGFR EGFF a_F b_R") == "EGFR EGFF a_F b_R");
    CHECK(pair_names("ACTB ACTB") == "ACTB=ACTB_F/ACTB_R");
    CHECK(pair_names("a_F a_R a_F a_R") == "a=a_F/a_R a#2=a_F#2/a_R#2");
}

TEST_CASE_FIXTURE(SchemeFiles, "tables and FASTQ give pairs") {
    const auto pair_table = [&](const char* layout) {
        return pairing_of(read(fmt::format(fmt::runtime(layout), text.forward(0), text.forward(30),
                                           text.forward(60), std::string(20, 'I'))));
    };
    CHECK(pair_table("@a_F\n{0}\n+\n{3}\n@a_R\n{1}\n+\n{3}\n") == "a=a_F/a_R");
    CHECK(pair_table("name,sequence\nmy gene F,{0}\nmy gene R,{1}\n") == "my gene=my gene F/my gene R");
    CHECK(pair_table("F8\t{0}\t{1}\n") == "F8=F8_F/F8_R");
    CHECK(pair_table("a\t{0}\t{1}\na_alt1\t{2}\t-\n") == "a=a_F+a_alt1_F/a_R");
    CHECK(pair_table("Assay;Reverse (5'-3');Probe;Forward (5'-3')\nN1;{0};{1};{2}\n") == "N1=N1_F/N1_R N1_P");
    CHECK(pair_table("fwd name,fwd,rev name,rev\n27F,{0},1492R,{1}\n") == "27=27F/1492R");
    CHECK(pair_table("{0}\t{1}\n") == "line1=line1_F/line1_R");
    CHECK(pair_table("a_F\t10\t30\t{0}\na_R\t90\t110\t{1}\n") == "a=a_F/a_R");
    CHECK(pair_table("").empty());
}

TEST_CASE_FIXTURE(SchemeFiles, "a primer BED gives sites, and sequences from itself or the reference") {
    for (const char* bed :
         {"c\t10\t30\ta_LEFT\t1\t+\nc\t200\t220\ta_RIGHT\t1\t-\n",
          "track name=x\r\n# note\r\nchrc 10 30 a_LEFT\r\nchrc 220 200 a_RIGHT\r\n",
          "\357\273\277chrom,start,end,name,pool,strand\nc,10,30,a_LEFT,1,+\nc,200,220,a_RIGHT,1,-",
          "c\t10.0\t30.0\ta_LEFT\nc\t2e+02\t2.2E2\ta_RIGHT\n",
          "c\t10\t30\ta_LEFT\t0\t+\t10\t30\nc\t200\t220\ta_RIGHT\t0\t-\t200\t220\n"}) {
        CAPTURE(bed);
        const screen::Scheme scheme = read(bed);
        REQUIRE(pairing_of(scheme) == "a=a_LEFT/a_RIGHT");
        CHECK(scheme.primers[0].sequence == text.forward(10));
        CHECK(scheme.primers[1].sequence == text.reverse(200));
        CHECK(scheme.primers[1].given.value_or(screen::Locus{}).span == text::Interval{200, 220});
    }
    CHECK(read("c\t10\t30\tp\t1\t-\tacgtRacgtacgtacgtacg\n").primers.at(0).sequence ==
          "ACGTRACGTACGTACGTACG");
}

TEST_CASE_FIXTURE(SchemeFiles, "a bad primer BED is refused with its line and cause") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"d\t1\t20\tb_F", "no contig"},           {"c\t990\t1010\tb_F", "past the 1000 bases"},
        {"c\t5\t5\tb_F", "starts where it ends"}, {"c\t1\t20\toligo", "strand is unknown"},
        {"c\t-1\t20\tb_F", "whole numbers"},      {"c\t1\t20", "column 4"},
        {"c\t1\t2.000\tb_F", "whole numbers"},    {"c\t1\t20\tb_F\t1\t+\tACGTACGTAC?T", "not a base"}};
    for (const auto& [line, cause] : cases) {
        const std::string bed = "c\t10\t30\ta_LEFT\n" + line + "\n";
        CHECK_THROWS_WITH_AS(read(bed), doctest::Contains("scheme: line 2: "), InputError);
        CHECK_THROWS_WITH(read(bed), doctest::Contains(cause.c_str()));
    }
}

}  // namespace
}  // namespace edscan::test::primers
