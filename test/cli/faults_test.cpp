#include <doctest/doctest.h>
#include <fmt/format.h>
#include <htslib/bgzf.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <filesystem>
#include <random>
#include <set>
#include <string>

#include "support/reads.hpp"

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define EDSCAN_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define EDSCAN_SANITIZED
#endif
#endif

namespace edscan::test::faults {
namespace {

/// Sanitizers reserve terabytes of addresses, so under them only time is capped.
#ifdef EDSCAN_SANITIZED
constexpr std::string_view kCaps = "ulimit -t 20; ";
#else
constexpr std::string_view kCaps = "ulimit -t 20; ulimit -v 500000; ";
#endif

/// A command that reads the file "in" and writes to the path that is appended to it.
struct Job {
    std::string command;
    std::string input;
};

const std::array<Job, 3> kJobs{{{"edscan build -q -r in -o ", "ref.fa"},
                                {"edscan match -q t.edx in -k 0 -o ", "r.fq"},
                                {"edscan filter -q t.edx in -k 0 --matched ", "r.fq"}}};

/// A store, reads from it, and an earlier result named "out". Every job's output is larger than a pipe.
struct Bench : Scratch {
    Bench() {
        std::mt19937 random(6);
        const std::string bases = random_read(random, 150'000);
        std::string reads;
        for (std::size_t at = 0; at < 140'000; at += 200) {
            reads += fastq_record(std::to_string(at), bases.substr(at, 200));
        }
        write("ref.fa", ">c\n" + bases + "\n");
        write("r.fq", reads);
        write("in", "");
        write("out", "earlier");
        REQUIRE(run("edscan build -r ref.fa -o t.edx").status == 0);
    }

    [[nodiscard]] std::set<std::string> files() const {
        std::set<std::string> names;
        for (const auto& entry : std::filesystem::directory_iterator(path(""))) {
            names.insert(entry.path().filename());
        }
        return names;
    }

    /// Checks for the status, for one line that holds `expected` or else silence, and that no file changed.
    void check_ends(const std::string& script, int status, const std::string& expected) const {
        INFO(script);
        const auto before = files();
        const CommandResult result = run(script);
        CHECK(result.status == status);
        CHECK_MESSAGE(std::ranges::count(result.err, '\n') == (expected.empty() ? 0 : 1), result.err);
        CHECK_MESSAGE(result.err.find(expected) != std::string::npos, result.err);
        CHECK(files() == before);
        CHECK(read("out") == "earlier");
    }

    [[nodiscard]] std::string bgzipped(const std::string& content) const {
        BGZF* file = bgzf_open(path("in").c_str(), "w1");
        REQUIRE(bgzf_write(file, content.data(), content.size()) >= 0);
        REQUIRE(bgzf_close(file) == 0);
        return read("in");
    }
};

TEST_CASE_FIXTURE(Bench, "a truncated or corrupt compressed input is an error, never a shorter result") {
    for (const Job& job : kJobs) {
        std::string packed = bgzipped(read(job.input));
        write("in", packed.substr(0, packed.size() * 3 / 4));
        check_ends(job.command + "out", 1, "in: the gzip data is truncated");
        write("in", packed.substr(0, packed.size() - 28));
        check_ends(job.command + "out", 1, "lacks the BGZF end-of-file block");
        packed[packed.size() - 35] ^= 1;  // in the last block's checksum
        write("in", packed);
        check_ends(job.command + "out", 1, "in: the gzip data is corrupt");
    }
}

TEST_CASE_FIXTURE(Bench, "a full disk or a file-size limit is an error, and the earlier file stays") {
    for (const Job& job : kJobs) {
        write("in", read(job.input));
        check_ends(job.command + "/dev/full", 1, "/dev/full: cannot write: No space left");
        check_ends(job.command + "- > /dev/full", 1, "standard output: cannot write: No space left");
        check_ends("ulimit -f 8; " + job.command + "out", 1, "out: cannot write: File too large");
    }
    write("in", read("r.fq") + fastq_record("foreign", std::string(50, 'G')));
    check_ends(kJobs[2].command + "out --unmatched /dev/full", 1, "No space left");
}

TEST_CASE_FIXTURE(Bench, "a signal leaves no file behind, and the earlier file stays") {
    REQUIRE(run("rm in; mkfifo in; touch pid").status == 0);
    for (const Job& job : kJobs) {
        for (const int signal : {SIGHUP, SIGINT, SIGTERM, SIGKILL}) {
            // Once `cat` is done, edscan has read more than a pipe holds, and waits for the rest.
            // It runs in the foreground, since a shell has its background jobs ignore SIGINT.
            const std::string sender =
                "{ cat " + job.input + "; kill -" + std::to_string(signal) + " $(cat pid); } > in & ";
            check_ends("exec 2>/dev/null; " + sender + "env --default-signal sh -c 'echo $$ > pid; exec " +
                           job.command + "out'; status=$?; wait; exit $status",
                       128 + signal, "");
        }
    }
}

TEST_CASE_FIXTURE(Bench, "a reader that leaves early ends the run quietly") {
    for (const Job& job : kJobs) {
        write("in", read(job.input));
        check_ends(job.command + "- | head -c 1", 0, "");
        check_ends("trap '' PIPE; " + job.command + "- | head -c 1", 0, "");
    }
}

TEST_CASE_FIXTURE(Bench, "FIFOs and /dev/stdout carry the same bytes as files") {
    REQUIRE(run("mkfifo pipe").status == 0);
    for (const Job& job : kJobs) {
        INFO(job.command);
        REQUIRE(run("rm in; cp " + job.input + " in; " + job.command + "out").status == 0);
        CHECK(run("echo above; " + job.command + "/dev/stdout").out == "above\n" + read("out"));
        const std::string feed = "rm in; mkfifo in; cat " + job.input + " > in & ";
        CHECK(run(feed + job.command + "pipe & timeout 60 cat pipe; wait").out == read("out"));
    }
}

TEST_CASE_FIXTURE(Bench, "an output that is also an input is refused") {
    for (const Job& job : kJobs) {
        write("in", read(job.input));
        check_ends(job.command + "./in", 2, "./in: this output is also an input");
        check_ends(job.command + "- >> in", 2, "standard output: this output is also an input");
        check_ends(job.command + "out --summary in", 2, "in: this output is also");
        CHECK(read("in") == read(job.input));
    }
    check_ends(kJobs[1].command + "t.edx", 2, "also an input");
    check_ends(kJobs[2].command + "t.edx", 2, "also an input");
}

TEST_CASE_FIXTURE(Bench, "swapped arguments and a FASTA for a store are told so") {
    for (const std::string command : {"edscan match -o out ", "edscan filter --matched out "}) {
        check_ends(command + "r.fq t.edx", 1, "it looks like FASTQ; check the order of the arguments");
        check_ends(command + "ref.fa r.fq", 1, "ref.fa: not an edscan store; it looks like FASTA");
        check_ends(command + "t.edx t.edx", 1, "t.edx: this is an edscan store, not");
        check_ends(command + "t.edx ref.fa", 1, "a reference goes to edscan build");
    }
}

TEST_CASE_FIXTURE(Bench, "what is past a limit is refused within caps on memory and time") {
    for (const std::string command : {"edscan match t.edx - -o out", "edscan filter t.edx - --matched out"}) {
        const auto check_endless = [&](const std::string& start, const std::string& rest) {
            check_ends(fmt::format("{}{{ printf '{}'; {}; }} 2>/dev/null | {}", kCaps, start, rest, command),
                       1, "over 100000 letters");
        };
        for (const char* start : {">a\\n", "@a\\n"}) {
            check_endless(start, "yes ACGT");
            check_endless(start, "tr '\\0' A < /dev/zero");
        }
        check_ends(command + " -k 32", 2, "31");
    }
}

TEST_CASE_FIXTURE(Bench, "HTSlib keeps its log to itself") {
    // HTSlib logs an error of its own for a genotype that it cannot parse.
    write("in",
          "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\nc\t1\t.\tN\tAC\t.\t.\t.\tGT\tx|y\n");
    check_ends("edscan build -r ref.fa -v in -o out", 1, "edscan: error: in: line 2");
}

}  // namespace
}  // namespace edscan::test::faults
