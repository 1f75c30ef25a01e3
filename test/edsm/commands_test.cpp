#include <doctest/doctest.h>

#include <string>

#include "support/files.hpp"

namespace edscan::test {
namespace {

void check_refusal(const CommandResult& result, int status, const std::string& cause) {
    INFO(result.err);
    CHECK(result.status == status);
    CHECK(result.err.find(cause) != std::string::npos);
}

void build_store(const Scratch& scratch, const std::string& fasta, const std::string& records) {
    scratch.write("ref.fa", fasta);
    scratch.write("calls.vcf",
                  "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n" + records);
    REQUIRE(scratch.run("edscan build -q -r ref.fa -v calls.vcf -o text.edx").status == 0);
}

std::string site(const std::string& contig, std::size_t position, const std::string& ref,
                 const std::string& alt) {
    return contig + "\t" + std::to_string(position) + "\t.\t" + ref + "\t" + alt + "\t.\t.\t.\n";
}

}  // namespace

TEST_CASE("edsm reads brace format however it was saved") {
    const Scratch scratch;
    scratch.write("patterns.fa", ">late\nTTA \r\n>early\nATAT\n");
    const auto ends_in = [&](const std::string& text, const std::string& flags = "") {
        scratch.write("text.eds", text);
        return scratch.run("edscan edsm text.eds patterns.fa -k 0 " + flags).out;
    };
    const std::string plain = "GAAT{A,C,}ATT{AT,A}";
    const std::string expected = "early\t2\nlate\t3\n";
    CHECK(ends_in(plain) == expected);
    CHECK(ends_in("\xef\xbb\xbfGA\r\nAT\r\n{A, C, }\r\n{ATT} \t{AT,\rA}\r\n") == expected);
    CHECK(ends_in("GAAT{A,C,E}ATT{AT,A}", "--empty E") == expected);
    CHECK(ends_in("GAAT{A,C,E}ATT{AT,A}") == "late\t3\n");
    CHECK(ends_in("AT{}AT") == "early\t2\n");
    CHECK(ends_in("").empty());
    std::string wide = "\xff\xfe";
    for (const char letter : plain) wide += {letter, '\0'};
    CHECK(ends_in(wide) == expected);
    CHECK(scratch.run("gzip -c text.eds | edscan edsm - patterns.fa -k 0").out == expected);
    CHECK(scratch.run("edscan edsm text.eds -p TTAT -p GGG --algorithm decision").out ==
          "TTAT\tyes\nGGG\tno\n");
}

TEST_CASE("edsm answers for a segment before the next has been written") {
    const CommandResult result = Scratch().run(
        "mkfifo answers; { printf 'GA{T,C}'; read -r line; echo \"$line\" >&2; printf 'A'; cat >/dev/null & "
        "} <answers | "
        "timeout 20 edscan edsm - -p GAT -k 0 -q >answers");
    CHECK(result.status == 0);
    CHECK(result.err == "GAT\t1\n");
}

TEST_CASE("edsm says what is wrong, and where") {
    const Scratch scratch;
    const auto on_text = [&](const std::string& text, const std::string& flags = "") {
        scratch.write("text.eds", text);
        return scratch.run("edscan edsm text.eds -p ACGT " + flags);
    };
    check_refusal(on_text("AC{G,{T}}"), 1, "text.eds: offset 5: '{' inside the braces opened at offset 2");
    check_refusal(on_text("AC\n{G,T"), 1, "offset 3: '{' is never closed");
    check_refusal(on_text("AC{G}}"), 1, "offset 5: '}' closes no '{'");
    check_refusal(on_text("\n"), 0, "the text is empty");
    check_refusal(on_text("A,C"), 1, "offset 1: a comma outside braces");
    check_refusal(on_text(">chr1\nACGT\n"), 1, "looks like FASTA");
    check_refusal(on_text("ACGT", "--algorithm grid -k 2"), 2, "use one of auto, bit-parallel");
    check_refusal(on_text("ACGT", "--region one"), 2, "needs a store");
    check_refusal(on_text("ACGT", "--empty ,"), 2, "--empty");
    check_refusal(on_text("ACGT", "-o text.eds"), 2, "also an input");
    check_refusal(on_text("ACGT", scratch.write("table.tsv", "name\tACGT\n")), 1, "one pattern a line");
    check_refusal(on_text("ACGT", scratch.write("empty.fa", ">nothing\n")), 0, "without letters: 1");
    check_refusal(scratch.run("edscan edsm - - </dev/null"), 2, "standard input");
}

TEST_CASE("export writes one contig or region, and edsm numbers a store's segments across contigs") {
    const Scratch scratch;
    build_store(scratch, ">one\nGAATCATTG\n>two\nCCGG\n",
                site("one", 4, "TCA", "T") + site("one", 8, "T", "TAA,G"));
    CHECK(scratch.run("edscan export text.edx --region one").out == "GAAT{CA,}T{T,G}{,AA}G\n");
    CHECK(scratch.run("edscan export text.edx --region one:2-7 --empty E").out == "AAT{CA,E}T\n");
    const CommandResult cut = scratch.run("edscan export text.edx --region one:6-8");
    CHECK(cut.out == "AT{T,G}\n");
    check_refusal(cut, 0, "cross an edge of the region: 1");
    check_refusal(scratch.run("edscan export text.edx"), 2, "--region one");
    check_refusal(scratch.run("edscan export text.edx --region one --empty A"), 2, "--empty");

    CHECK(scratch.run("edscan edsm text.edx -k 0 -p TGCC -p CGG -p GAAG").out == "GAAG\t5\nCGG\t6\n");
    CHECK(scratch.run("edscan edsm text.edx -k 0 -p CGG --region two").out == "CGG\t0\n");
    check_refusal(scratch.run("edscan edsm text.edx -p ccgg"), 0, "letters other than A, C, G, T and N");
    check_refusal(scratch.run("edscan edsm - -p ACGT <text.edx"), 1, "give its path");
}

TEST_CASE("a deletion over 60 SNVs is searched whole, and dropped from an export") {
    const Scratch scratch;
    std::string records = site("one", 1, "G" + std::string(60, 'A'), "G");
    std::string exported = "G";
    std::string alternating = "G";
    for (std::size_t i = 0; i < 60; ++i) {
        records += site("one", i + 2, "A", "C");
        exported += "{A,C}";
        alternating += "AC"[i % 2];
    }
    build_store(scratch, ">one\nG" + std::string(60, 'A') + "TT\n", records);
    scratch.write("patterns.fa", ">snvs\n" + alternating + "TT\n>deletion\nGTT\n");
    CHECK(scratch.run("edscan edsm text.edx patterns.fa -k 0 --algorithm exact").out ==
          "snvs\t2\ndeletion\t2\n");
    const CommandResult result = scratch.run("edscan export text.edx");
    CHECK(result.out == exported + "TT\n");
    check_refusal(result, 0, "one:2-61 has over 4096 strings (--max-strings); dropped 1:61bp>G");
}

}  // namespace edscan::test
