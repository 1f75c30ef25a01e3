#include "io/pattern_reader.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "support/reads.hpp"

namespace edscan::io {
namespace {

using Letters = PatternReader::Letters;

/// As "name=SEQUENCE name=SEQUENCE".
std::string patterns_at(const std::string& path, Letters letters = Letters::dna,
                        const Reporter& reporter = {}) {
    PatternReader reader(path, letters, reporter);
    SequenceBatch batch;
    while (reader.read(batch)) {
    }
    std::string found;
    for (std::size_t i = 0; i < batch.size(); ++i) {
        found.append(i == 0 ? "" : " ").append(batch.name(i)).append("=").append(batch.sequence(i));
    }
    return found;
}

std::string patterns_in(std::string_view content, Letters letters = Letters::dna,
                        const Reporter& reporter = {}) {
    const test::Scratch scratch;
    return patterns_at(scratch.write("patterns", content), letters, reporter);
}

void check_forms(const std::string& expected, std::initializer_list<std::string> forms) {
    for (const std::string& form : forms) CHECK_MESSAGE(patterns_in(form) == expected, form);
}

void check_bad_patterns(std::string_view content, const std::string& expected) {
    test::check_refusal([&] { patterns_in(content); }, expected);
}

TEST_CASE("FASTQ and FASTA in their ordinary forms give the same patterns") {
    check_forms("a=ACGTAC b=GGN", {
                                      "@a\nACGTAC\n+\nIIIIII\n@b\nGGN\n+\nIII\n",
                                      "@a first read\nACGTAC\n+a first read\n@IIIII\n@b\tBC:Z:A\nGGN\n+\n+II",
                                      "@a\r\nACGTAC\r\n+\r\nIIIIII\r\n@b\r\nGGN\r\n+\r\nIII\r\n",
                                      "@a\nACG\nTAC\n+\n@II\n@II\n@b\nGGN\n+\n@\n+\n@\n",
                                      "\ufeff\n \n@a\nacguac\n+\nIIIIII\n\n@b\nGG. \n+\nIII\n\n\n",
                                      ">a\nACGTAC\n>b\nGGN\n",
                                      "\n> a text\r\nACG\r\n\r\nT AC\r\n>b\r\nggi",
                                      ">a\r5'-ACG TAC-3'\r>b\rGGN\r",
                                  });
}

TEST_CASE("empty reads, missing names and repeated names are kept") {
    check_forms("a= a=AC GT=GT z=",
                {"@a\n\n+\n\n@a\nAC\n+\nII\n@\nGT\n+\nII\n@z\n\n+\n\n",
                 "@a\r\n+\r\n@a\r\nAC\r\n+\r\nII\r\n@\r\nGT\r\n+\r\nII\r\n@z\r\n\r\n+\r\n",
                 ">a\n>a\nAC\n>\nGT\n>z\n"});
    check_forms("",
                {"", "\n\n", "\ufeff", "# nothing yet\n", "Name,Sequence\n,\n", "name,forward,reverse\n"});
}

TEST_CASE("reads of every length cross the buffer's edges whole") {
    std::mt19937 random(4);
    std::string fastq;
    std::string expected;
    for (int i = 0; i < 4000; ++i) {
        const std::string bases = test::random_read(random, i == 2000 ? kMaxPatternLength : random() % 300);
        fastq += test::fastq_record(std::to_string(i), bases);
        expected += (i == 0 ? "" : " ") + std::to_string(i) + "=" + bases;
    }
    CHECK(patterns_in(fastq) == expected);
}

TEST_CASE("a damaged FASTQ is an error with its line") {
    const std::string good = test::fastq_record("a", "ACGT");
    const std::string last = "@b\nACGT\n+\nIIII";
    for (std::size_t size = 1; size < last.size(); ++size)
        check_bad_patterns(good + last.substr(0, size), "truncated");
    check_bad_patterns("@b\nACGT\n+\nIII\n" + good, "read 'b' has 4 bases but 3 qualities");
    check_bad_patterns("@b\nACGT\n+\nIIIII\n" + good, "line 4: read 'b' has 4 bases but 5 qualities");
    check_bad_patterns("@b\nACGT\n" + good, "line 3: read 'b' has no '+' line");
    check_bad_patterns(good + test::fastq_record("b" + std::string(512, '\0'), "ACGT"),
                       "line 5: the line holds a NUL");
    check_bad_patterns(good + "ACGT\n", "line 5: a record must start with '@'");
}

TEST_CASE("any other letter is an error with its line") {
    for (std::size_t at = 0; at < 40; ++at) {
        const std::string bases = std::string(40, 'A').replace(at, 1, "X");
        check_bad_patterns(test::fastq_record("a", "AC") + test::fastq_record("b", bases), "line 6: 'X'");
    }
    check_bad_patterns(">a\nACGT\n\nAC-T\nACGT\n", "line 4: '-'");
    check_bad_patterns("ACGT\n\nACéT\n", "line 3: 'é'");
    check_bad_patterns("ACGTXX\nACGTACGTACGT\n", "line 1: 'X'");
    check_bad_patterns("acgtxx\nacgtacgtacgt\n", "line 1: 'x'");
    check_bad_patterns("ACX TAC GGA\nACGTACGTACGT\n", "line 1: 'X'");
    check_bad_patterns("MKLVFFEQ\nACGTACGTACGT\n", "line 1: 'L'");
    check_bad_patterns("name,sequence\na,hello\nb,ACGTACGTACGT\n", "line 2: 'e'");
    check_bad_patterns("a,ACGTZ\nb,ACGTACGTACGT\n", "line 1: 'Z'");
    check_bad_patterns("a,ACZT\n", "line 1: 'Z'");
    check_bad_patterns("name,sequence\nprobe1,/56-FAM/ACGTACGTACGTACGTACGT/3BHQ_1/\n", "leave out dyes");
}

TEST_CASE("oligos are read as people type them") {
    for (const char* typed : {"ACGTNR", "acguir", "5'-ACG TNR-3'", "5’ ACG\u00a0TNR 3’", " 5′–ACGT[I]R–3′ ",
                              "5-ACGT/ideoxyI/R-3", "5' - ACGTNR - 3'", "5'ACGTNR3'"}) {
        CHECK(parse_oligo(typed, "-p") == "ACGTNR");
    }
    // VIC and MGB are spelled in IUPAC letters, and would pass for bases.
    test::check_refusal([] { (void)parse_oligo("5'-VIC-ACGT-MGB-3'", "-p"); }, "-p: '-' in");
    test::check_refusal([] { (void)parse_oligo("3'-ACGT-5'", "-p"); }, "write it from 5' to 3'");
    test::check_refusal([] { (void)parse_oligo("ACGT3", "-p"); }, "'3'");
}

TEST_CASE("a list has one sequence a line, which is its name") {
    check_forms("ACG=ACG TTGACCAGTGCA=TTGACCAGTGCA",
                {"ACG\nTTGACCAGTGCA\n", "acg\r\n\r\n5'-TTG ACC AGT GCA-3'", "Sequence\nACG\nTTGACCAGTGCA\n",
                 "gRNA\nACG\nTTGACCAGTGCA\n", "Ordered on Monday, by post\n\nACG\n# old\nTTGACCAGTGCA\n",
                 "\"ACG\",\n\"TTGACCAGTGCA\",\n", "sequence,Tm,notes\nACG,50,a\nTTGACCAGTGCA,61,b\n"});
    check_forms("RYKM=RYKM", {"RYKM\n"});
}

TEST_CASE("tables as spreadsheets and order sheets save them give the same patterns") {
    const std::string a = "ACGTACGTACGTAC";
    const std::string b = "GTGYCAGCMGCCGC";
    check_forms(
        "ACTB=" + a + " p2=" + b,
        {
            "ACTB\t" + a + "\np2\t" + b + "\n",
            "ACTB " + a + "\np2   GTG YCA GCM GCC GC\n",
            "name sequence\nACTB " + a + "\np2 " + b + "\n",
            a + ",ACTB\n" + b + ",p2\n",
            "\ufeff\"Name\",\"Sequence\"\r\n\"ACTB\", \"" + a + "\"\r\n\"p2\",\"" + b + "\"\r\n",
            "sep=;\nName;Sequenz;Tm\nACTB;" + a + ";58,1\np2;" + b + ";60,2\n",
            "ACTB," + a + ",a;b\np2," + b + ",c;d\n",
            "Primer sequences, order 17;;\n;;\nID;5' to 3';Scale\nACTB;" + a + ";25nm\n;;\np2;" + b +
                ";25nm\n;;\n",
            "Order 17\nCustomer,Lab 4\n\nNo.,Oligo name,Sequence (5'-3'),Purification,Note\n1,ACTB,5'-" + a +
                "-3',Standard,\"say \"\"hi\"\",\nthen go\"\n2,p2," + b + ",Standard,Human ACTG mRNA\n",
            "Plate Name,Well Position,Sequence Name,Sequence\nP,A1,ACTB," + a + "\nP,A2,p2," + b + "\n",
            ",name,seq\n0,ACTB," + a + "\n1,p2," + b + "\n",
            "#name\tseq\nACTB\t" + a + "\n#p9\t" + a + "\np2\t" + b + "\n",
            "name,seq\nACTB," + a + "\nname,seq\np2 (new)," + b + "\n",
            "chr\t30\t54\tACTB\t1\t+\t" + a + "\nchr\t385\t410\tp2\t1\t-\t" + b + "\n",
            "Name,Sequence,Scale\nACTB,5\x92-" + a + "-3\x92,1 \xb5mol\np2,\xa0" + b + ",1 \xb5mol\n",
        });
    check_forms("GATA=ACG", {"name,sequence\nGATA,ACG\n"});
    check_forms("g_" + a + "=" + a,
                {"g_" + a + "," + a + ",A1BG\n", "sgRNA,sequence,PAM\ng_" + a + "," + a + ",AGG\n"});
    check_forms("1=ACG 2=TTGA", {"1,ACG\n2,TTGA\n", "ID,DNA\n1,acg\n2,ttga\n"});
    check_forms("µ1=ACGT", {"\xb5"
                            "1,ACGT\n"});
    check_forms("p=" + a + " " + b + "=" + b, {"p," + a + "\n," + b + "\n", "p\t" + a + "\n" + b + "\n"});
}

TEST_CASE("every column of sequences is searched") {
    const std::string f = "ACGTACGTACGTAC";
    const std::string r = "TTGACCAGTGCATT";
    check_forms("x_Forward=" + f + " x_Reverse=" + r,
                {"Assay,Forward primer,Tm,Reverse primer,Tm\nx," + f + ",60," + r + ",61\n",
                 "Forward,Reverse,Note,Assay\n" + f + "," + r + ",new,x\n",
                 "Forward,Reverse,Set\n" + f + "," + r + ",x\n",
                 "Name,Forward,Reverse,Probe\nx," + f + "," + r + ",NA\n"});
    check_forms("x_1=" + f + " x_2=" + r, {"x," + f + "," + r + "\n", "x " + f + " " + r + "\n",
                                           "name,Primer F,Primer R\nx," + f + "," + r + "\n"});
    check_forms("xF=" + f + " xR=" + r, {"Fwd name,Fwd,Rev name,Rev\nxF," + f + ",xR," + r + "\n"});
    check_forms("x_fwd=" + f + " x_rev=" + r + " y_fwd=" + f,
                {"name,fwd,rev\nx," + f + "," + r + "\ny," + f + ",NA\n"});
    check_bad_patterns("name,fwd,probe\nx," + f + ",/56-FAM/" + r + "/3BHQ_1/\n", "line 2: '/'");
    check_bad_patterns("name,fwd,rev\nx," + f + ",ACZT\n", "line 2: 'Z'");
}

TEST_CASE("a table loses no row unannounced, however long it is") {
    std::string table = "Order 17\nname,sequence,note\n";
    for (int i = 0; i < 500; ++i) table += "p,ACGTACGTACGT,\n";
    std::string said;
    Reporter reporter;
    reporter.note = reporter.warning = [&](std::string_view line) { said += line; };
    CHECK(std::ranges::count(patterns_in(table + "pool 2\nq,\n", Letters::dna, reporter), '=') == 500);
    CHECK(said.find("above line 3 for a title or header") != std::string::npos);
    CHECK(said.find("skipped 2 rows without a sequence, the first on line 503") != std::string::npos);
    check_bad_patterns(table + "q,,TTGACCAGTGCA\n", "line 503: 'TTGACCAGTGCA' is in column 3");
    check_bad_patterns(table + "\"q,ACGT\nr,ACGT\n", "line 503: a quote is opened and never closed");
}

TEST_CASE("BAM gives its reads as they were sequenced") {
    const test::Scratch scratch;
    const std::string header = "@HD\tVN:1.6\n@SQ\tSN:c\tLN:99\n";
    const std::string path = test::write_bam(
        scratch, "reads",
        header + test::unaligned_sam_record("a", 77, "ACGTN") + test::unaligned_sam_record("a", 141, "GG") +
            test::unaligned_sam_record("b", 4, "*") + "c\t16\tc\t1\t9\t3M\t*\t0\t0\tAAC\t*\n");
    CHECK(patterns_at(path) == "a/1=ACGTN a/2=GG b= c=GTT");
    const std::string plain = test::gunzip_file(path);
    check_bad_patterns(plain.substr(0, plain.size() - 1), "record 4: the BAM data is truncated");
    check_bad_patterns(plain.substr(0, 20), "header: the BAM data is truncated");
    test::write_bam(scratch, "reads", header + "c\t256\tc\t1\t9\t3M\t*\t0\t0\t*\t*\n");
    test::check_refusal([&] { patterns_at(path); }, "record 1: 'c' is a further alignment");
}

TEST_CASE("a file of another kind is told so") {
    check_bad_patterns("\211EDX\r\n\032\n", "this is an edscan store, not patterns");
    check_bad_patterns("##fileformat=VCFv4.2\n", "this is a VCF");
    check_bad_patterns("@HD\tVN:1.6\n", "this is a SAM file");
    check_bad_patterns("PK\3\4", "save the sheet as CSV");
    check_bad_patterns(std::string("\177ELF\0\0\n", 7), "binary data");
    check_bad_patterns("chr1\t10\t20\nchr1\t30\t40\n", "no column holds sequences");
}

TEST_CASE("a pattern past the limit is refused in every format") {
    const std::string longest(kMaxPatternLength, 'A');
    CHECK(patterns_in(">a\n" + longest) == "a=" + longest);
    const std::string over = longest + "A";
    for (const std::string& form :
         {">a\n" + over, ">a\n" + longest + "\nA\n", test::fastq_record("a", over), over}) {
        check_bad_patterns(form, "over 100000 letters");
        test::check_refusal([&] { patterns_in(form, Letters::bytes); }, "over 100000 letters");
    }
}

TEST_CASE("patterns of bytes are left as they are") {
    CHECK(patterns_in(">a b\nhel\nlo, x\n", Letters::bytes) == "a=hello, x");
    CHECK(patterns_in("@a\nxu.\n+\nIII\n", Letters::bytes) == "a=xu.");
    CHECK(patterns_in("name,u\r\n\r\n#\xff\n", Letters::bytes) == "name,u=name,u #\xff=#\xff");
}

}  // namespace
}  // namespace edscan::io
