#include <doctest/doctest.h>

#include "edscan/error.hpp"
#include "screen/primer_case.hpp"

namespace edscan::test::primers {
namespace {

/// Three diploid samples, and a pair at [100, 120) and [380, 400).
struct PairCase : PrimerCase {
    PairCase() : PrimerCase(4000) { samples = {"s1", "s2", "s3"}; }

    [[nodiscard]] std::string pair() const {
        return fmt::format("a_F\t{}\na_R\t{}\n", forward(100), reverse(380));
    }
    [[nodiscard]] std::string primer(std::size_t row, const std::string& columns) const {
        return cells("primers.tsv", row, columns);
    }
    [[nodiscard]] std::string amplicon(const std::string& columns) const {
        return cells("amplicons.tsv", 0, columns);
    }
    [[nodiscard]] bool warned(std::string_view words) const {
        return warnings.find(words) != std::string::npos;
    }
};

TEST_CASE_FIXTURE(PairCase, "an error is tolerated unless it is near the 3' end") {
    const std::string inner = add_snv(116, "0|0 0|0 1|1");
    const std::string last = add_snv(119, "0|1 0|0 0|0", "rs1");
    const std::string third = add_snv(382, "1|0 1|0 0|0");
    const PrimerSummary summary = check(pair());
    CHECK(primer(0, "contig start end strand placed exact tolerated lost") == "c 100 120 + product 3 2 1");
    CHECK(primer(0, "variants variant_frequencies variant_distances") ==
          last + "," + inner + " 0.166667,0.333333 0,3");
    CHECK(primer(1, "strand lost variants variant_distances") == "- 2 " + third + " 2");
    CHECK(amplicon("start end held_min held_max lengths dropout_samples failed_samples") ==
          "100 400 0.5 0.5 300(3) s2 s1");
    CHECK(summary.amplicons.at(0).held_min == 0.5);
    CHECK(warnings.empty());

    options.three_prime = 0;
    CHECK(check(pair()).amplicons.at(0).held_min == 1);
    options.max_errors = 0;
    check(pair());
    CHECK(primer(0, "tolerated lost") == "0 3");
}

TEST_CASE_FIXTURE(PairCase, "unknown phase gives bounds, and counts from the worst phasing") {
    add_snv(119, "0/1 0|1:5 0|1");
    add_snv(380, "0/1 0|1:5 0|1:7");
    check(pair());
    CHECK(amplicon("held_min held_max lost dropout_samples failed_samples") == "0.166667 0.5 5 s2 s1,s3");
}

TEST_CASE_FIXTURE(PairCase, "a sample with too many phasings widens the bounds") {
    for (std::size_t at = 79; at < 100; ++at) add_snv(at, "0/1 0/0 0/0");
    check(pair());
    CHECK(amplicon("held_min held_max") == "0.666667 1");
    CHECK(warned("too many phasings"));
}

TEST_CASE_FIXTURE(PairCase, "a deleted site is lost, and indels between the primers change the length") {
    add(49, 101, forward(49, 1), "1|0 0|0 0|0", "big");
    add(200, 6, forward(200, 1), "0|0 1|0 0|0");
    add(250, 1, forward(250, 1) + "TT", "0|0 0|0 1|1");
    check(pair());
    CHECK(primer(0, "lost variants rescue") == "1 50:101bp>" + forward(49, 1) + "(big) .");
    CHECK(amplicon("length lengths") == "300 295(1),300(2),302(2)");
}

TEST_CASE_FIXTURE(PairCase, "an alt primer rescues its amplicon") {
    add_snv(119, "1|1 0|1 0|0");
    check(pair() + "a_F_alt1\t" + forward(70) + "\n");
    CHECK(primer(0, "lost") == "3");
    CHECK(amplicon("left start lost lengths off_targets") == "a_F,a_F_alt1 70 0 300(3),330(3) 0");
}

TEST_CASE_FIXTURE(PairCase, "a rescue is degenerate for substitutions and an extra primer for an indel") {
    reference.replace(117, 3, "CCG");
    add(117, 1, "T", "0|0 1|0 0|0");
    add(119, 1, "A", "1|1 0|0 0|0");
    check(pair());
    CHECK(primer(0, "rescue rescue_sequence rescue_held") == "degenerate " + forward(100, 17) + "YCR 1");

    records.clear();
    add(104, 7, forward(104, 1), "1|0 0|0 0|0");
    check(pair());
    CHECK(primer(0, "lost rescue rescue_held") == "1 extra 1");
    check(pair() + "a_F_alt\t" + primer(0, "rescue_sequence") + "\n");
    CHECK(amplicon("lost") == "0");
}

TEST_CASE_FIXTURE(PairCase, "without genotypes, shares are bounds from AF") {
    samples.clear();
    add_snv(90, "", ".", "AF=0.5");
    add_snv(105, "", ".", "AF=0.4");
    add_snv(119, "", ".", "AF=0.1");
    add_snv(380, "", ".", "AF=0.25");
    check(pair());
    CHECK(primer(0, "basis held_min held_max lost variant_frequencies rescue_held") ==
          "af_bounds 0.9 0.9 . 0.1,0.4 1");
    CHECK(amplicon("basis held_min held_max dropout_count") == "af_bounds 0.65 0.75 .");

    add(60, 400, forward(60, 1), "", ".", "AF=0.05");
    check(pair());
    CHECK(amplicon("held_min held_max") == "0.6 0.75");

    add_snv(381, "");
    check(pair());
    CHECK(amplicon("held_min held_max") == "0 0.75");
}

TEST_CASE_FIXTURE(PairCase, "off-target products include those that only a variant makes") {
    options.max_product = 500;
    reference.replace(1000, 20, forward(100));
    reference.replace(1200, 20, forward(380));
    const std::string wanted = forward(1019, 1);
    reference.replace(1019, 1, other_base(1019));
    add_snv(1005, "1|0 0|0 0|0");
    const std::string mends = add(1019, 1, wanted, "1|0 0|1 0|0");
    reference.replace(2000, 20, reverse(380));
    reference.replace(3500, 20, reverse(100));
    add(2100, 1201, forward(2100, 1), "0|0 0|0 0|1");
    CHECK(check(pair()).off_targets == 2);
    const std::string columns = "start end strand forward reverse length variants carriers frequency";
    CHECK(cells("offtargets.bed", 0, columns) == "1000 1220 + a_F a_R 220 " + mends + " 2 0.333333");
    CHECK(cells("offtargets.bed", 1, columns) ==
          "2000 3520 - a_R a_F 320 2101:1201bp>" + forward(2100, 1) + " 1 0.166667");
    CHECK(primer(0, "start placed other_sites") == "100 product 2");

    options.max_product = 219;
    CHECK(check(pair()).off_targets == 0);
}

TEST_CASE_FIXTURE(PairCase, "without genotypes, an off-target may need rare alleles among many common ones") {
    samples.clear();
    options.max_product = 500;
    reference.replace(1000, 20, forward(100));
    reference.replace(1200, 20, forward(380));
    for (std::size_t at = 1001; at < 1011; ++at) add_snv(at, "", ".", "AF=0.02");
    std::string rare;
    for (const std::size_t at : {1018, 1019, 1200}) {
        const std::string wanted = forward(at, 1);
        reference.replace(at, 1, other_base(at));
        rare += (rare.empty() ? "" : ",") + add(at, 1, wanted, "", ".", "AF=0.001");
    }
    CHECK(check(pair()).off_targets == 1);
    CHECK(cells("offtargets.bed", 0, "start end variants") == "1000 1220 " + rare);
}

TEST_CASE_FIXTURE(PairCase, "ties, lone oligos and what cannot be placed are flagged") {
    reference.replace(3000, 300, forward(100, 300));
    reference.replace(10, 20, forward(200));
    const PrimerSummary summary =
        check(pair() + fmt::format("a_probe\t{}\nb_F\t{}\nb_R\t{}\nc_F\t{}\n", forward(200), forward(500),
                                   forward(700), std::string(20, 'G')));
    CHECK(amplicon("start placed off_targets") == "100 tie 1");
    CHECK(primer(2, "amplicon role start placed") == "a probe 200 hit");
    CHECK(cells("amplicons.tsv", 1, "contig placed held_max") == ". none 0");
    CHECK(primer(5, "placed held_max lost") == "none 0 .");
    CHECK(summary.primers_placed == 5);
    CHECK(summary.unpaired.size() == 2);
    for (const char* words : {"as good", "no site within", "no product", "without a partner"})
        CHECK(warned(words));
}

TEST_CASE_FIXTURE(PairCase, "a pair is placed on either strand and past the limit on off-targets") {
    check(fmt::format("a\t{}\t{}\n", reverse(3500), forward(100)));
    CHECK(amplicon("start end strand held_min") == "100 3520 - 1");
}

TEST_CASE_FIXTURE(PairCase, "names cannot become formulas or markup") {
    samples = {"=s1", "@s2", "x;+s3"};
    add_snv(119, "1|1 1|1 1|1", "<id>");
    check(fmt::format("name\tsequence\n=1+<i>_F\t{}\n=1+<i>_R\t{}\n", forward(100), reverse(380)));
    CHECK(amplicon("amplicon left failed_samples") == "'=1+<i> '=1+<i>_F '=s1,'@s2,x;'+s3");
    CHECK(scratch.read("out.html").find("<id>") == std::string::npos);
    CHECK(scratch.read("out_mqc.json").find("<i>") == std::string::npos);
}

TEST_CASE_FIXTURE(PairCase, "a failed run leaves earlier outputs alone, and threads change no byte") {
    add_snv(119, "0|1 0/1 1");
    std::string primers = pair();
    for (std::size_t at = 500; at < 3500; at += 100)
        primers += fmt::format("p{0}_F\t{1}\np{0}_R\t{2}\n", at, forward(at), reverse(at + 150));
    const auto outputs = [&] {
        std::string all;
        for (const std::string& path : primer_outputs(options.prefix)) all += read_file(path);
        return all;
    };
    check(primers);
    const std::string before = outputs();
    CHECK_THROWS_AS(check(">a\nACGT?ACGT\n"), InputError);
    CHECK(outputs() == before);
    options.threads = 3;
    check(primers);
    CHECK(outputs() == before);
}

}  // namespace
}  // namespace edscan::test::primers
