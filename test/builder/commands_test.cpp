// `edscan build` and `edscan info`, as a shell runs them.
#include "builder/builds.hpp"

namespace edscan::test {
namespace {

struct Folder : Scratch {
    Folder() {
        write("ref.fa", kFasta);
        write("calls.vcf", vcf_of("chr1 3 . C T,* . . . GT 0|1 0|2 0|0\n"
                                  "chr1 14 . AGG A . . . GT 0|1 0|0 0|0\n"
                                  "chr1 15 . G C . . . GT 0|0 0|1 0|0\n"
                                  "chr1 30 . T A . q10 . GT 0|0 0|1 0|0\n",
                                  "a b c"));
    }

    [[nodiscard]] CommandResult build(const std::string& more) const {
        return run("edscan build -r ref.fa -v calls.vcf -o text.edx " + more);
    }
};

TEST_CASE("the summary and info count what was skipped") {
    const Folder folder;
    const CommandResult built = folder.build("--pass-only --summary summary.json");
    CHECK(built.out == "");
    CHECK(built.err ==
          "edscan: wrote text.edx: contigs 2, bases 50, alleles 3, samples 3; "
          "skipped record that failed a filter: 1; upstream deletion (*): 1\n");

    const CommandResult info = folder.run("edscan info text.edx");
    CHECK(info.err == "");
    // AA {C,T} CAACCAAGGAA {GG,CG,} and the 24 bases that are left.
    for (const char* line :
         {"\nchr1\t40\t3\t5\t44\t8\nchrM\t10\t0\t1\t10\t1\n",
          "segments (n)  6\nletters (N)   54\nstrings       9\n",
          "alleles       3 (SNVs 2, insertions 0, deletions 1, others 0)\n",
          "input         ref.fa\ninput         calls.vcf\noption        --pass-only\nrecords       4\n",
          "skipped       record that failed a filter: 1\nskipped       upstream deletion (*): 1\n"}) {
        check_says(info.out, line);
    }
    const std::string json = folder.run("edscan info --json text.edx").out;
    CHECK(json == folder.read("summary.json"));
    check_says(json, "\"upstream deletion (*)\": 1");
    CHECK(folder.build("--quiet").err == "");
}

TEST_CASE("info saturates where a segment has too many strings") {
    std::string records = "chr1 1 . " + kChr1 + " A . . .\n";
    for (int pos = 2; pos <= 40; ++pos) records += "chr1 " + std::to_string(pos) + " . N A,C,G,T . . .\n";
    const Folder folder;
    folder.write("calls.vcf", vcf_of(records));
    check_says(folder.build("&& edscan info text.edx").out, "letters (N)   >1.8e19\nstrings       >1.8e19\n");
}

TEST_CASE("info --verify finds damage that info need not read") {
    const Folder folder;
    folder.write("ref.fa", kFasta + ">long\n" + std::string(300'000, 'A'));
    check_says(folder.build("&& edscan info --verify text.edx").err, "every byte agrees with its checksum");
    std::string bytes = folder.read("text.edx");
    bytes[bytes.size() / 2] ^= 1;
    folder.write("text.edx", bytes);
    CHECK(folder.run("edscan info text.edx").status == 0);
    const CommandResult verified = folder.run("edscan info --verify text.edx");
    CHECK(verified.status == 1);
    check_says(verified.err, "damaged store");
    check_says(folder.run("edscan info ref.fa").err, "not an edscan store; it looks like FASTA");
}

TEST_CASE("samples are chosen by a list or a file, or left out with ^") {
    const Folder folder;
    folder.write("wanted.txt", "\ufeff# cases\r\n\"c\"\tfemale\r\n\r\n a \r\n");
    folder.write("unwanted.txt", "b");
    for (const char* flag : {"--samples 'c, a'", "-s ^b", "--samples-file wanted.txt", "-S ^unwanted.txt"}) {
        REQUIRE(folder.build(flag).status == 0);
        CHECK(Store(folder.path("text.edx")).info().samples == std::vector<std::string>{"a", "c"});
    }
    check_says(folder.build("-S /dev/null").err, "/dev/null: names no sample");
}

TEST_CASE("every flag reaches the store's record of options") {
    const Folder folder;
    check_says(folder
                   .build("--min-af 0.1 --no-genotypes --on-ref-mismatch skip --region chr1 -s a,b -t 2 "
                          "&& edscan info text.edx | sed -n 's/^option *//p'")
                   .out,
               "--min-af 0.1\n--no-genotypes\n--on-ref-mismatch skip\n--region chr1\n--samples a,b\n");
    folder.write("rows.fa", ">a\nAC\n>b\nAT\n");
    check_says(
        folder.run("edscan build --msa rows.fa --msa-reference b -o text.edx && edscan info text.edx").out,
        "\nb\t2\t1\t");
}

TEST_CASE("wrong usage of build exits 2") {
    const Folder folder;
    const std::vector<std::pair<std::string, std::string>> faults{
        {"-v calls.vcf -o x", "give either a reference (-r) or an alignment (--msa)"},
        {"-r ref.fa --msa ref.fa -o x", "give either"},
        {"--msa ref.fa -v calls.vcf -o x", "variants (-v) need a reference"},
        {"-r ref.fa --msa-reference a -o x", "--msa-reference needs an alignment"},
        {"-r ref.fa", "--output is required"},
        {"-r ref.fa -v '' -o x", "the value is empty"},
        {"-r ref.fa --min-af 5 -o x", "--min-af must be from 0 to 1"},
        {"-r ref.fa -s , -o x", "--samples names no sample"},
        {"-r ref.fa --on-ref-mismatch maybe -o x", "maybe not in"},
        {"-r - -v - -o x", "only one input can be standard input"},
        {"-r ref.fa -v - -S - -o x", "only one input can be standard input"},
        {"-r ref.fa -v calls.vcf -o ./calls.vcf", "this output is also an input"},
    };
    for (const auto& [flags, cause] : faults) {
        const CommandResult result = folder.run("edscan build " + flags);
        CHECK(result.status == 2);
        check_says(result.err, cause);
    }
}

TEST_CASE("a failed build leaves the earlier store and nothing else") {
    const Folder folder;
    folder.write("text.edx", "earlier");
    folder.write("long.fa", kFasta + ">long\n" + std::string(1'500'000, 'A'));
    const std::string listing = folder.run("ls -A").out;
    const std::vector<std::pair<std::string, std::string>> faults{
        {"edscan build -r calls.vcf -v ref.fa", "this is a VCF, not FASTA"},
        {"ulimit -f 1; edscan build -r ref.fa", "text.edx: cannot write: File too large"},
        {"ulimit -f 100; edscan build -r long.fa", "cannot write a temporary file there: File too large"},
    };
    for (const auto& [command, cause] : faults) {
        const CommandResult result = folder.run(command + " -o text.edx");
        CHECK(result.status == 1);
        check_says(result.err, cause);
        CHECK(folder.read("text.edx") == "earlier");
        CHECK(folder.run("ls -A").out == listing);
    }
}

}  // namespace
}  // namespace edscan::test
