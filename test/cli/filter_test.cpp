#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <random>
#include <string>
#include <vector>

#include "support/reads.hpp"
#include "text/alphabet.hpp"

namespace edscan::test::filtering {
namespace {

/// A store of random bases with an SNV and an insertion, so that whether a read occurs is known by its
/// making.
struct Host : Scratch {
    std::mt19937 random{5};
    std::string bases = random_read(random, 3000).replace(100, 1, "A").replace(130, 1, "C");

    Host() {
        write("ref.fa", ">c\n" + bases + "\n");
        write("v.vcf",
              "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n"
              "c\t101\t.\tA\tG\t.\t.\t.\nc\t131\t.\tC\tCTTGGTTGG\t.\t.\t.\n");
        REQUIRE(run("edscan build -r ref.fa -v v.vcf -o t.edx").status == 0);
    }

    std::string read_that(bool occurs) {
        if (!occurs) return random_read(random, 100);
        const std::string piece = bases.substr(random() % 2900, 100);
        return random() % 2 == 0 ? piece : text::reverse_complement(piece);
    }

    std::string filter(const std::string& arguments) const {
        const CommandResult result = run("edscan filter t.edx " + arguments);
        CHECK_MESSAGE(result.status == 0, result.err);
        return result.out;
    }

    bool matches(const std::string& sequence, const std::string& flags) const {
        write("one.fa", ">r\n" + sequence + "\n");
        return !filter("one.fa --matched - " + flags).empty();
    }

    void check_fails(const std::string& arguments, int status, const std::string& expected) const {
        const CommandResult result = run("edscan filter t.edx " + arguments);
        CHECK(result.status == status);
        CHECK_MESSAGE(result.err.find(expected) != std::string::npos, result.err);
    }
};

TEST_CASE("filter parts reads, unchanged and in order, alike on any number of threads") {
    Host host;
    std::array<std::string, 2> expected;
    std::string reads;
    for (int i = 0; i < 5000; ++i) {
        const bool occurs = host.random() % 2 == 0;
        const std::string record = fastq_record(std::to_string(i) + " BC:Z:AC", host.read_that(occurs));
        reads += record;
        expected[occurs ? 1 : 0] += record;
    }
    host.write("r.fq", reads);
    CHECK(host.filter("r.fq -t 1 --matched - --unmatched one.fq.gz") == expected[1]);
    CHECK(host.filter("- -t 3 --matched /dev/stdout --unmatched three.fq.gz < r.fq") == expected[1]);
    CHECK(gunzip_file(host.path("one.fq.gz")) == expected[0]);
    CHECK(host.read("one.fq.gz") == host.read("three.fq.gz"));
}

TEST_CASE("filter allows errors by rate or by number, and follows variants") {
    const Host host;
    std::string read = host.bases.substr(500, 100);
    for (const std::size_t at : {10, 40, 70}) read[at] = 'N';
    CHECK(host.matches(read, ""));
    CHECK(host.matches(read, "-k 3"));
    CHECK_FALSE(host.matches(read, "-k 2"));
    CHECK_FALSE(host.matches(read, "--error-rate 0.029"));
    CHECK(host.matches(read, "-k 0 --ambiguous match"));
    CHECK_FALSE(host.matches(read.replace(90, 1, "N"), ""));

    const std::string variant = host.bases.substr(80, 90).insert(51, "TTGGTTGG").replace(20, 1, "G");
    CHECK(host.matches(variant, "-k 0"));
    CHECK_FALSE(host.matches(variant, "--paths reference"));
}

TEST_CASE("filter keeps mates together, in two files or interleaved") {
    Host host;
    std::array<std::string, 2> files;
    std::string interleaved;
    std::string either;
    std::array<std::string, 2> both;
    for (int i = 0; i < 1500; ++i) {
        const std::array occurs{host.random() % 2 == 0, host.random() % 2 == 0};
        for (const int mate : {0, 1}) {
            const std::string name = std::to_string(i) + "/" + std::to_string(mate + 1);
            const std::string record = fastq_record(name, host.read_that(occurs[mate]));
            files[mate] += record;
            interleaved += record;
            if (occurs[0] || occurs[1]) either += record;
            if (occurs[0] && occurs[1]) both[mate] += record;
        }
    }
    host.write("r1.fq", files[0]);
    host.write("r2.fq", files[1]);
    host.write("r12.fq", interleaved);
    for (const std::string input : {"r1.fq r2.fq", "r12.fq"}) {
        CHECK(host.filter(input + " --matched -") == either);
        CHECK(host.filter(input + " --pair both --matched - --matched-mates m2.fq") == both[0]);
        CHECK(host.read("m2.fq") == both[1]);
    }
    SUBCASE("a program can read two FIFOs in step") {
        const CommandResult result = host.run(
            "mkfifo one two; timeout 60 edscan filter t.edx r1.fq r2.fq --matched one --matched-mates two &"
            "timeout 60 paste one two | wc -l; wait $!");
        CHECK(result.status == 0);
        CHECK(std::stol(result.out) == std::ranges::count(either, '\n') / 2);
    }
}

TEST_CASE("filter pairs BAM records by their flags, and keeps header and tags") {
    Host host;
    const auto record = [&](const char* name, int flags, bool occurs) {
        return unaligned_sam_record(name, flags, host.read_that(occurs));
    };
    const auto check_bam = [&](const char* name, const std::string& records) {
        const std::string expected = write_bam(host, "expected.bam", "@RG\tID:g\n" + records);
        CHECK(gunzip_file(host.path(name)) == gunzip_file(expected));
    };
    const std::string single = record("s", 4, true);
    const std::string second = record("p", 141, true);
    const std::string first = record("p", 77, false);
    const std::string foreign = record("q", 77, false) + record("q", 141, false) + record("t", 4, false);
    write_bam(host, "mixed.bam", "@RG\tID:g\n" + single + foreign + second + first);
    host.filter("mixed.bam --matched m.bam --unmatched u.bam");
    check_bam("m.bam", single + second + first);
    check_bam("u.bam", foreign);
    host.check_fails("mixed.bam --matched m.bam --matched-mates m2.bam", 1, "read 's' has no mate");

    write_bam(host, "pairs.bam", "@RG\tID:g\n" + second + first);
    host.filter("pairs.bam --matched m1.bam --matched-mates m2.bam");
    check_bam("m1.bam", first);
    check_bam("m2.bam", second);
}

TEST_CASE("filter counts every read, in a summary that is custom content for MultiQC") {
    Host host;
    host.write("r.fq", fastq_record("a", host.read_that(true)) + fastq_record("b", host.read_that(false)) +
                           fastq_record("empty", "") + fastq_record("failed", "NNNNNNNN"));
    host.filter("r.fq --matched /dev/null --sample S1 --summary s_mqc.json");
    std::string summary = host.read("s_mqc.json");
    std::erase_if(summary, [](char sign) { return sign == ' ' || sign == '\n'; });
    for (const char* part : {R"("pairs":0,"single_reads":4,"matched":1,"unmatched":3,"reads_too_short":2)",
                             R"("plot_type":"bargraph")", R"("data":{"S1":{"Matched":1,"Unmatched":3}})"}) {
        CHECK_MESSAGE(summary.find(part) != std::string::npos, summary);
    }
}

TEST_CASE("filter makes empty outputs from an empty input") {
    const Host host;
    host.write("none.fq", "");
    host.filter("none.fq --matched m1.fq.gz --matched-mates m2.fq");
    CHECK(gunzip_file(host.path("m1.fq.gz")).empty());
    CHECK(host.read("m2.fq").empty());
}

TEST_CASE("filter refuses what it cannot do, and writes nothing") {
    const Host host;
    host.write("r1.fq", fastq_record("a", "ACGT") + fastq_record("b", "ACGT"));
    host.write("r2.fq", fastq_record("a", "ACGT") + fastq_record("c", "ACGT"));
    host.check_fails("r1.fq r2.fq --matched out", 1, "r2.fq: record 2 ('c') is not the mate of 'b'");
    host.check_fails("r1.fq", 2, "give --matched, --unmatched or both");
    host.check_fails("r1.fq '' --matched out", 2, "empty");
    host.check_fails("r1.fq --matched out --matched-mates out2", 2, "the reads are not paired");
    host.check_fails("r1.fq r1.fq --matched out --unmatched-mates out2", 2, "needs one for their reads");
    host.check_fails("r1.fq --matched out --unmatched out.bam", 2, "the reads are FASTQ and stay so");
    host.check_fails("r1.fq --matched out --unmatched ./out", 2, "also another output");
    host.check_fails("r1.fq --matched out -k 1 --error-rate 0.1", 2, "excludes");
    CHECK_FALSE(std::filesystem::exists(host.path("out")));
}

}  // namespace
}  // namespace edscan::test::filtering
