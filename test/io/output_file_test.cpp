#include "io/output_file.hpp"

#include <doctest/doctest.h>
#include <fcntl.h>
#include <htslib/bgzf.h>
#include <sys/stat.h>

#include <filesystem>
#include <set>
#include <vector>

#include "io/atomic_file.hpp"
#include "support/reads.hpp"

namespace edscan::io {
namespace {

namespace fs = std::filesystem;
using FileNames = std::set<std::string>;

FileNames files_in(const test::Scratch& scratch) {
    FileNames names;
    for (const auto& entry : fs::directory_iterator(scratch.path(""))) names.insert(entry.path().filename());
    return names;
}

void write_whole(const std::string& path, std::string_view content) {
    OutputFile file(path);
    file.write(content);
    file.commit();
}

TEST_CASE("an output replaces the earlier file at commit, or leaves no trace") {
    for (const auto draft : {AtomicFile::Draft::anonymous, AtomicFile::Draft::hidden}) {
        const test::Scratch scratch;
        const std::string path = scratch.write("out", "earlier");
        AtomicFile(path, draft).write("abandoned");
        AtomicFile(scratch.path("new"), draft).write("abandoned");
        AtomicFile file(path, draft);
        file.write("later");
        CHECK(scratch.read("out") == "earlier");
        file.commit();
        CHECK(scratch.read("out") == "later");
        CHECK(files_in(scratch) == FileNames{"out"});
    }
}

TEST_CASE("a signal handler can remove hidden drafts") {
    const test::Scratch scratch;
    const AtomicFile one(scratch.path("one"), AtomicFile::Draft::hidden);
    const AtomicFile two(scratch.path("two"), AtomicFile::Draft::hidden);
    CHECK(files_in(scratch).size() == 2);
    remove_drafts();
    CHECK(files_in(scratch).empty());
}

TEST_CASE("writes of any size arrive in order, and BGZF has the same bytes for any thread count") {
    const test::Scratch scratch;
    std::mt19937 random(2);
    std::vector<std::string> pieces;
    std::string content;
    for (int i = 0; i < 60; ++i)
        content += pieces.emplace_back(test::random_read(random, random() % (i % 3 ? 300 : 250'000)));
    for (const auto& [name, threads] : {std::pair{"plain", 1U}, {"one.gz", 1U}, {"two.gz", 2U}}) {
        OutputFile file(scratch.path(name), OutputFile::Compression::by_name, threads);
        for (const std::string& piece : pieces) file.write(piece);
        file.commit();
    }
    CHECK(scratch.read("plain") == content);
    CHECK(test::gunzip_file(scratch.path("one.gz")) == content);
    CHECK(scratch.read("one.gz") == scratch.read("two.gz"));
    BGZF* bgzf = bgzf_open(scratch.path("two.gz").c_str(), "r");
    CHECK(bgzf_check_EOF(bgzf) == 1);
    bgzf_close(bgzf);
}

TEST_CASE("BGZF holds nothing, and bytes that do not compress") {
    const test::Scratch scratch;
    std::mt19937 random(3);
    for (const std::size_t size : {0, 200'000}) {
        std::string noise(size, '\0');
        for (char& byte : noise) byte = static_cast<char>(random());
        write_whole(scratch.path("noise.gz"), noise);
        CHECK(test::gunzip_file(scratch.path("noise.gz")) == noise);
    }
}

TEST_CASE("an output keeps the earlier file's permissions, and a new one obeys the umask") {
    const test::Scratch scratch;
    fs::permissions(scratch.write("private", ""), fs::perms{0600});
    const mode_t usual = umask(027);
    write_whole(scratch.path("private"), "x");
    write_whole(scratch.path("new"), "x");
    umask(usual);
    CHECK(fs::status(scratch.path("private")).permissions() == fs::perms{0600});
    CHECK(fs::status(scratch.path("new")).permissions() == fs::perms{0640});
}

TEST_CASE("an output goes through symbolic links, even one that points at nothing yet") {
    const test::Scratch scratch;
    fs::create_symlink("second", scratch.path("first"));
    fs::create_symlink("real", scratch.path("second"));
    for (const char* content : {"made", "replaced"}) {
        write_whole(scratch.path("first"), content);
        CHECK(fs::is_symlink(scratch.path("first")));
        CHECK(scratch.read("real") == content);
    }
}

TEST_CASE("a FIFO is written directly, and flush passes bytes on") {
    const test::Scratch scratch;
    const std::string path = scratch.path("fifo");
    REQUIRE(mkfifo(path.c_str(), 0600) == 0);
    const Descriptor reader(open(path.c_str(), O_RDONLY | O_NONBLOCK));
    OutputFile file(path);
    file.write("hit");
    file.flush();
    std::array<char, 8> got{};
    CHECK(read(reader.number(), got.data(), got.size()) == 3);
    file.commit();
    CHECK(fs::is_fifo(path));
}

TEST_CASE("an open descriptor is appended to, not replaced") {
    const test::Scratch scratch;
    const Descriptor log(open(scratch.write("log", "one ").c_str(), O_WRONLY | O_APPEND));
    write_whole("/dev/fd/" + std::to_string(log.number()), "two");
    CHECK(scratch.read("log") == "one two");
}

TEST_CASE("an output that cannot be written says why") {
    const test::Scratch scratch;
    test::check_refusal<IoError>([] { write_whole("/dev/full", "x"); },
                                 "/dev/full: cannot write: No space left");
    test::check_refusal<IoError>([&] { OutputFile file(scratch.path("no/out")); },
                                 "no/out: cannot write: No such file");
    test::check_refusal<IoError>([&] { OutputFile file(scratch.path("")); }, "Is a directory");
    test::check_refusal<UsageError>([&] { OutputFile file(scratch.path("out.zst")); }, "does not write .zst");
    test::check_refusal<UsageError>([] { OutputFile file("file:///out"); }, "cannot be a URL");
    test::check_refusal<UsageError>([] { OutputFile file(""); }, "empty name");
}

TEST_CASE("an output that is an input or another output is refused under any name") {
    const test::Scratch scratch;
    const std::vector inputs{std::string(), scratch.write("in", "x"), std::string("/dev/null")};
    fs::create_symlink("in", scratch.path("soft"));
    fs::create_hard_link(scratch.path("in"), scratch.path("hard"));
    fs::create_symlink("new", scratch.path("dangling"));
    const auto refuse = [&](const std::string& one, const std::string& two) {
        refuse_overwriting(inputs, std::array{one, two});
    };
    for (const char* name : {"in", "./in", "soft", "hard"}) {
        test::check_refusal<UsageError>([&] { refuse("", scratch.path(name)); }, "is also an input");
    }
    for (const char* name : {"new", "./new", "dangling"}) {
        test::check_refusal<UsageError>([&] { refuse(scratch.path("new"), scratch.path(name)); },
                                        "another output");
    }
    CHECK_NOTHROW(refuse("/dev/null", "/dev/null"));
    CHECK_NOTHROW(refuse(scratch.path("new"), scratch.path("other")));
}

}  // namespace
}  // namespace edscan::io
