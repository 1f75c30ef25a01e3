#include <fmt/format.h>
#include <htslib/bgzf.h>
#include <zstd.h>

#include <random>

#include "builder/builds.hpp"
#include "support/reads.hpp"

namespace edscan::test {
namespace {

std::string wrapped(const std::string& bases, const std::function<std::size_t()>& width) {
    std::string lines;
    for (std::size_t at = 0; at < bases.size();) {
        const std::string line = bases.substr(at, width());
        lines += line + '\n';
        at += line.size();
    }
    return lines;
}

std::string compressed(const std::string& text, const char* mode) {
    const Scratch scratch;
    BGZF* file = bgzf_open(scratch.path("packed").c_str(), mode);
    REQUIRE(bgzf_write(file, text.data(), text.size()) == std::ssize(text));
    REQUIRE(bgzf_close(file) == 0);
    return scratch.read("packed");
}

std::string as_zstd(const std::string& text) {
    std::string packed(ZSTD_compressBound(text.size()), '\0');
    packed.resize(ZSTD_compress(packed.data(), packed.size(), text.data(), text.size(), 1));
    return packed;
}

TEST_CASE("each ordinary form of FASTA gives the same reference") {
    const std::string even = ">chr1\n" + wrapped(kChr1, [] { return 4; }) + ">chrM\n" + kChrM + "\n";
    const std::vector<std::string> forms{
        even,
        with_all(even, "\n", "\r\n"),
        with_all(even, "\n", "\r"),
        with_all(even, "\n", " \n\n"),
        with_all(even, "AACC", "aacc"),
        with_all(even, "TT", "Uu"),
        with_all(even, "AAGG\n", "A\nAGG"),
        with_all(even, "AAGG", "AA GG"),
        with_all(even, ">chr1", ">chr1 Homo sapiens, 1>2\n; a remark"),
        with_all(even, ">chrM", "> chrM\tcircular"),
        "\ufeff" + even,
        even.substr(0, even.size() - 1),
        compressed(even, "w"),
        compressed(even, "wg"),
        as_zstd(even),
    };
    for (const std::string& fasta : forms) {
        const Built built = build_of(fasta, {vcf_of("chr1 3 . C T . . .\n")});
        CHECK(built.content() == kFasta + "chr1 3:C>T\n");
        CHECK(built.messages == "");
    }
}

TEST_CASE("long sequences in even, ragged and unwrapped lines") {
    std::mt19937 random(1);
    const std::string first = random_read(random, 1'200'000);  // more than a spool holds in memory
    const std::string second = random_read(random, 6000);
    const std::string records = fmt::format("b 9 . {} {} . . .\na 1100000 . {} N . . .\n",
                                            second.substr(8, 5), second[8], first[1'099'999]);
    const std::vector<std::function<std::size_t()>> widths{[] { return 60; }, [] { return SIZE_MAX; },
                                                           [&] { return random() % 50 == 0 ? 29 : 59; }};
    for (const auto& width : widths) {
        const Built built =
            build_of(">a\n" + wrapped(first, width) + ">b\n" + wrapped(second, width), {vcf_of(records)});
        CHECK((built.reference == fmt::format(">a\n{}\n>b\n{}\n", first, second)));
        CHECK(built.info.alleles.total() == 2);
    }
}

TEST_CASE("IUPAC codes and gap signs are N, and a sequence may be empty") {
    CHECK(build_of(">a\nARYnX\n>empty\n>b\nC\n", {}).content() == ">a\nANNNN\n>empty\n\n>b\nC\n");
    const Built gapped = build_of(">a\nA--C\n", {});
    CHECK(gapped.reference == ">a\nANNC\n");
    check_says(gapped.messages, "ref.fa: 2 gap signs read as N; for an alignment, use --msa");
}

TEST_CASE("a FASTA that cannot be trusted is refused") {
    const std::vector<std::pair<std::string, std::string>> faults{
        {">a x\nAC\nAC\nAC\nAC\n>a y\nAC\n", "ref.fa: line 6: a second sequence is named 'a'"},
        {"", "ref.fa: holds no bases"},
        {">a\n", "ref.fa: holds no bases"},
        {"ACGT\n", "line 1: this is not FASTA"},
        {">\nACGT\n", "line 1: the sequence has no name"},
        {">a\nACGT>b\nACGT\n", "line 2: '>' stands inside a line"},
        {">a\nACGT\nACGT\nACGT\nAC1T\nACGT\n", "line 5: '1' is no base"},
        {std::string(">a\nAC\0\0\n", 8), "line 2: byte 0x00 is no base"},
        {"@read\nACGT\n+\nFFFF\n", "this is FASTQ or SAM"},
        {vcf_of(""), "this is a VCF, not FASTA; variants go after -v"},
        {rewritten(vcf_of(""), "wb"), "this is a BCF"},
        {"\211EDX\r\n\032\n", "this is a store"},
        {compressed(kFasta, "wg").substr(0, 40), "truncated"},
    };
    for (const auto& [content, cause] : faults) check_says(build_of(content, {}).error, cause);
}

TEST_CASE("a reference from a pipe or a read-only folder") {
    const Scratch scratch;
    scratch.write("ref.fa.gz", compressed(kFasta, "w"));
    scratch.write("calls.vcf.gz", rewritten(vcf_of("chr1 3 . C T . . .\n"), "wz"));
    const CommandResult result = scratch.run(
        "mkdir in && mv *.gz in && chmod a-w in && "
        "edscan build -r in/ref.fa.gz -v in/calls.vcf.gz --region chr1:1-9 -o a.edx && "
        "cat in/ref.fa.gz | edscan build -r - -v in/calls.vcf.gz -o b.edx && ls -A in; chmod u+w in");
    CHECK(result.out == "calls.vcf.gz\nref.fa.gz\n");
    check_says(result.err, "wrote b.edx: contigs 2, bases 50, alleles 1");
}

TEST_CASE("100,000 small contigs") {
    constexpr int kContigs = 100'000;
    std::string fasta;
    std::string records;
    for (int i = 0; i < kContigs; ++i) {
        fasta.append(">c").append(std::to_string(i)).append("\nACGTACGT\n");
        if (i % 50 == 0) records += fmt::format("c{}\t2\t.\tC\tT\t.\t.\t.\tGT\t0|1\n", kContigs - 1 - i);
    }
    const Scratch scratch;
    BuildOptions options;
    options.reference = scratch.write("ref.fa", fasta);
    options.variants = {scratch.write("calls.vcf", vcf_of("", "a") + records)};
    options.output = "/dev/null";
    const StoreInfo info = build(options);
    REQUIRE(info.contigs.size() == kContigs);
    CHECK(info.alleles.snvs == kContigs / 50);
    CHECK(info.contigs.back().alleles.snvs == 1);
}

}  // namespace
}  // namespace edscan::test
