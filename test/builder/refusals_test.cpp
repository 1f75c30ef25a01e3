// A VCF that cannot be trusted is refused with its cause, and leaves no store.
#include "builder/builds.hpp"

namespace edscan::test {
namespace {

void skip_mismatches(BuildOptions& options) { options.on_ref_mismatch = OnMismatch::skip; }

TEST_CASE("a REF that disagrees names the record, both sequences and the likely cause") {
    const std::string vcf = vcf_of("chr1 3 . C T . . .\nchr1 10 . AGT A . . .\n");
    const std::string cause =
        "(chr1:10): REF is AGT but ref.fa has AGG; are both files of the same assembly (GRCh37, GRCh38...)? "
        "--on-ref-mismatch skip goes on";
    CHECK(build_of(kFasta, {vcf}).error == "1.vcf: line 16 " + cause);
    CHECK(build_of(kFasta, {rewritten(vcf, "wb")}).error == "1.vcf: record 2 " + cause);

    const Built built = build_of(kFasta, {vcf}, skip_mismatches);
    CHECK(built.alleles == "chr1 3:C>T\n");
    CHECK(built.skipped() == "record whose REF disagrees: 1\n");
    check_says(built.messages,
               "skipped 1 of 2 records for not fitting the reference; the first is 1.vcf: line 16");
}

TEST_CASE("a long REF is shown where it differs") {
    check_says(build_records("chr1 1 . " + kChr1.substr(0, 39) + "G A . . .\n").error,
               "REF is ...TTCCTTACGTACGTAG but ref.fa has ...TTCCTTACGTACGTAC;");
}

TEST_CASE("a record past the contig's end is named as such") {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"11 . A C . . .", "POS (11)"},
        {"4294967299 . T C . . .", "POS (4294967299)"},
        {"10 . TA T . . .", "the end of REF (11)"},
        {"9 . G <DEL> . . END=11", "the allele's end (11)"},
        {"9 . G <DEL> . . END=4294967306", "the allele's end (4294967306)"},
    };
    for (const auto& [record, what] : faults) {
        const std::string records = "chrM " + record + "\n";
        check_says(build_records(records).error,
                   what + " is past the end of chrM, which has 10 bases in ref.fa");
        CHECK(build_records(records, "", skip_mismatches).skipped() ==
              "record past the end of its contig: 1\n");
    }
}

TEST_CASE("another contig length in the header is named as such") {
    const std::string vcf = with_all(vcf_of("chr1 3 . C T . . .\n"), "<ID=chr1>", "<ID=chr1,length=41>");
    const std::string cause = "the header gives chr1 a length of 41, but chr1 has 40 bases in ref.fa";
    check_says(build_of(kFasta, {vcf}).error, cause);
    check_says(build_of(kFasta, {rewritten(vcf, "wb")}).error, cause);
    const Built built = build_of(kFasta, {vcf}, skip_mismatches);
    CHECK(built.alleles == "chr1 3:C>T\n");
    check_says(built.messages, cause);
}

TEST_CASE("if no record finds its contig, names from both sides are shown") {
    check_says(
        build_records("NC_000001.11 3 . C T . . .\n").error,
        "1.vcf: no record is on a contig of the reference: the records are on NC_000001.11, and ref.fa "
        "has chr1, chrM");
}

TEST_CASE("malformed records") {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"chr1 3 . C T", "the line has 5 tab-separated columns where the header calls for 11"},
        {"chr1 3 . C T . . . GT 0|1", "the line has 10 tab-separated columns"},
        {"chr1 3 . C T . . . GT 0|1 0|1 0|1", "the line has 12 tab-separated columns"},
        {"chr1 3.0 . C T . . . GT 0 0", "POS '3.0' is not a position"},
        {"chr1 -3 . C T . . . GT 0 0", "POS '-3' is not a position"},
        {"chr1 0 . C T . . . GT 0 0", "POS is 0, but the first base is 1"},
        {"chr1 3 . - T . . . GT 0 0", "REF '-' is no sequence of bases; --on-ref-mismatch skip goes on"},
        {"chr1 3 . C T . . . GT 0|0 0|2", "the genotype of sample b names allele 2, but ALT has only 1"},
        {"chr1 3 . C T . . . GT 0|0 C/T", "the genotype 'C/T' of sample b is malformed"},
        {"chr1 3 . C T . . . GT:DP 0|:7 0|0:7", "the genotype '0|' of sample a is malformed"},
        {"chr1 3 . C T . . . GT 1-Jan 0|0", "the genotype '1-Jan' of sample a is malformed"},
        {"chr1 3 . C T . . . GT 0|2000000000 0|0", "the genotype '0|2000000000' of sample a is malformed"},
        {std::string("chr1 3 . C T\0 . . . GT 0 0", 26), "the line holds a NUL byte"},
    };
    for (const auto& [record, cause] : faults) {
        const std::string error = build_records(record + "\n", "a b").error;
        check_says(error, "1.vcf: line 15");
        check_says(error, cause);
    }
}

TEST_CASE("a call past the limit of ploidy") {
    std::string call = "1";
    for (int copy = 0; copy < 65'535; ++copy) call += "|0";
    check_says(build_records("chr1 3 . C T . . . GT " + call + "\n", "a").error,
               "more copies than the limit");
}

TEST_CASE("files that are no VCF, or whose header is unusable") {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"", "1.vcf: the file is empty"},
        {"##fileformat=VCFv4.2\n", "the header ends without a #CHROM line"},
        {"chr1\t3\t.\tC\tT\t.\t.\t.\n", "line 1: this is not a VCF, or it lacks its header"},
        {kFasta, "this is FASTA, not a VCF; the reference goes after -r"},
        {"\211EDX\r\n\032\n", "this is a store"},
        {"BCF\4", "this is BCF version 1"},
        {std::string("BCF\2\1\0\0\0\0", 9), "only BCF version 2.2"},
        {"#CHROM\tPOS\tID\tREF\tALT\n", "lacks some of VCF's 8 fixed columns"},
        {"#CHROM\tPOS\tID\tALT\tREF\tQUAL\tFILTER\tINFO\n", "column 4 is headed 'ALT', not REF"},
        {"#CHROM,POS,ID,REF,ALT,QUAL,FILTER,INFO\n", "columns must be parted by tabs"},
        {vcf_of("", "a b a"), "two samples are named 'a'"},
        {vcf_of("", "a  b"), "sample 2 has no name"},
        {vcf_of("", "a b") + vcf_of("", "b a"), "a second header names other samples"},
    };
    for (const auto& [content, cause] : faults) check_says(build_of(kFasta, {content}).error, cause);
    const auto name_absent_file = [](BuildOptions& options) { options.variants[0] += ".gz"; };
    check_says(build_records("", "", name_absent_file).error, "1.vcf.gz: cannot open");
}

std::string vcf_to_damage() {
    return vcf_of("chr1 3 rs1 C T . q10 AF=0.5 GT:PS 0|1:3 1|1:3\nchrM 4 . C <DEL> . . END=6 GT 1 0\n",
                  "a b");
}

TEST_CASE("a compressed VCF or BCF that is cut anywhere is an error") {
    for (const char* mode : {"wg", "wz", "wb"}) {
        const std::string whole = rewritten(vcf_to_damage(), mode);
        // From the end in steps of 7, so that the 28 bytes of BGZF's last block are among the cuts.
        for (std::size_t cut = 7; cut + 2 < whole.size(); cut += 7) {
            check_says(build_of(kFasta, {whole.substr(0, whole.size() - cut)}).error, "truncated");
        }
    }
}

TEST_CASE("a compressed VCF with a flipped byte is an error or unchanged") {
    const std::string whole = rewritten(vcf_to_damage(), "wz");
    const std::string expected = build_of(kFasta, {whole}).content();
    for (std::size_t at = 0; at < whole.size(); at += 3) {
        std::string damaged = whole;
        damaged[at] ^= 0x10;
        const Built built = build_of(kFasta, {damaged});
        if (built.error.empty()) CHECK(built.content() == expected);
    }
}

TEST_CASE("a raw BCF cut inside a record is an error, and a damaged one is read or refused") {
    const std::string whole = rewritten(vcf_to_damage(), "wbu");
    const std::size_t header_end = rewritten(vcf_of("", "a b"), "wbu").size();
    check_says(build_of(kFasta, {whole.substr(0, header_end - 1)}).error,
               "the BCF is truncated in its header");
    check_says(build_of(kFasta, {whole.substr(0, whole.size() - 1)}).error,
               "the BCF is truncated in record 2");
    // It has no checksum, so some changes make another valid file.
    for (std::size_t at = header_end; at < whole.size(); ++at) {
        for (const char bits : {'\x02', '\xf0'}) {
            std::string damaged = whole;
            damaged[at] = static_cast<char>(damaged[at] ^ bits);
            const Built built = build_of(kFasta, {damaged});
            CHECK((built.error.starts_with("1.vcf: ") || built.info.provenance.records == 2));
        }
    }
}

}  // namespace
}  // namespace edscan::test
