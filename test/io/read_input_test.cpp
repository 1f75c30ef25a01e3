#include "io/read_input.hpp"

#include <doctest/doctest.h>

#include "support/reads.hpp"

namespace edscan::io {
namespace {

using Titles = std::vector<std::string>;

std::string reads_titled(const Titles& titles) {
    std::string fastq;
    for (const std::string& title : titles) fastq += test::fastq_record(title, "ACGT");
    return fastq;
}

/// The records end to end, after "pairs:" if they are paired.
std::string records_read(const std::string& reads, const std::optional<std::string>& mates = {},
                         ReadLayout layout = ReadLayout::automatic, const Reporter& reporter = {}) {
    const test::Scratch scratch;
    ReadInput input(scratch.write("r1", reads), mates ? scratch.write("r2", *mates) : "", layout, reporter);
    SequenceBatch batch;
    while (input.read(batch)) CHECK((!input.has_mate(batch.record(0)) || batch.size() % 2 == 0));
    std::string records = batch.size() > 0 && input.has_mate(batch.record(0)) ? "pairs:" : "";
    for (std::size_t i = 0; i < batch.size(); ++i) records += batch.record(i);
    return records;
}

TEST_CASE("records keep their bytes") {
    for (const char* reads :
         {"@a x\r\nac\r\nGU\r\n+a x\r\nII\r\nII\r\n@b\r\n\r\n+\r\n\r\n", ">a  x\nAC\ngt\n\n>b\n", ""}) {
        CHECK(records_read(reads) == reads);
    }
    CHECK(records_read(">a\r\nAC") == ">a\r\nAC\r\n");
}

TEST_CASE("mates are known by their names as sequencers and archives write them") {
    for (const Titles& pair : {Titles{"a", "a"},
                               {"a/1", "a/2"},
                               {"a/1", "a/3"},
                               {"a 1:N:0:AC", "a 2:N:0:AC"},
                               {"SRR1.7.1 x", "SRR1.7.2 y"},
                               {"a_R1", "a_R2"}}) {
        const std::string both = reads_titled(pair);
        CHECK(records_read(reads_titled({pair[0]}), reads_titled({pair[1]})) == "pairs:" + both);
        CHECK(records_read(both, {}, ReadLayout::interleaved) == "pairs:" + both);
        CHECK(records_read(both, {}, ReadLayout::single) == both);
    }
}

TEST_CASE("one file is taken for pairs only if it is marked so") {
    for (const Titles& marked : {Titles{"a/1", "a/2"}, {"a 1:N:0:AC", "a 2:Y:0:AC"}}) {
        CHECK(records_read(reads_titled(marked)).starts_with("pairs:"));
    }
    for (const Titles& plain : {Titles{"SRR1.1", "SRR1.2"}, {"a/1", "b/1"}, {"a/1", "b/2"}, {"a/1"}}) {
        CHECK(records_read(reads_titled(plain)) == reads_titled(plain));
    }
    std::string warning;
    const std::string namesakes = reads_titled({"a", "a"});
    CHECK(records_read(namesakes, {}, ReadLayout::automatic,
                       {.warning = [&](auto line) { warning = line; }}) == namesakes);
    CHECK(warning.find("add --interleaved") != std::string::npos);
}

TEST_CASE("mates out of step are an error that names the record") {
    const auto check_pair = [](const Titles& reads, const Titles& mates, const std::string& expected) {
        test::check_refusal([&] { records_read(reads_titled(reads), reads_titled(mates)); }, expected);
    };
    check_pair({"a", "r1"}, {"a", "r2"}, "r2: record 2 ('r2') is not the mate of 'r1'");
    check_pair({"s.1", "s.2"}, {"s.1", "s.3"}, "r2: record 2 ('s.3') is not the mate of 's.2'");
    check_pair({"a/1"}, {"a/1"}, "r2: record 1 ('a/1') is not the mate of 'a/1'");
    check_pair({"a", "b", "c"}, {"a", "b"}, "r1: record 3 ('c') has no mate");
    check_pair({}, {"a"}, "r2: record 1 ('a') has no mate");
    test::check_refusal(
        [] {
            records_read(reads_titled({"a/1", "a/2", "b/1"}));
        },
        "record 3 ('b/1') has no mate");
    test::check_refusal(
        [] {
            records_read(reads_titled({"a/1", "a/2", "b/1", "c/1"}));
        },
        "record 4 ('c/1') is not");
}

TEST_CASE("what cannot be reads is refused") {
    test::check_refusal([] { records_read("name,sequence\n"); },
                        "line 1: 'name,sequence' does not start a FASTQ");
    test::check_refusal([] { records_read(">a\nAC\n", reads_titled({"a"})); }, "mates must be alike");
    test::check_refusal<UsageError>([] { records_read("", "", ReadLayout::interleaved); }, "two are given");
    test::check_refusal<UsageError>([] { ReadInput input("-", "-", ReadLayout::automatic, {}); },
                                    "standard input");
}

}  // namespace
}  // namespace edscan::io
