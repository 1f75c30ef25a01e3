#pragma once

#include <doctest/doctest.h>
#include <htslib/sam.h>
#include <zlib.h>

#include <array>
#include <functional>
#include <random>
#include <string>
#include <string_view>

#include "edscan/error.hpp"
#include "support/files.hpp"

// Making and reading back files of reads, by other means than the code under test.
namespace edscan::test {

inline std::string random_read(std::mt19937& random, std::size_t length) {
    std::string bases(length, 'A');
    for (char& base : bases) base = "ACGT"[random() % 4];
    return bases;
}

inline std::string fastq_record(const std::string& title, const std::string& bases) {
    return "@" + title + "\n" + bases + "\n+\n" + std::string(bases.size(), 'F') + "\n";
}

inline std::string unaligned_sam_record(const std::string& name, int flags, const std::string& bases) {
    return name + "\t" + std::to_string(flags) + "\t*\t0\t0\t*\t*\t0\t0\t" + bases + "\t*\tRX:Z:ACGT\n";
}

/// Has HTSlib convert `sam`, and returns the file's path.
inline std::string write_bam(const Scratch& scratch, const std::string& name, const std::string& sam) {
    samFile* from = sam_open(scratch.write("source.sam", sam).c_str(), "r");
    samFile* to = sam_open(scratch.path(name).c_str(), "wb");
    sam_hdr_t* header = sam_hdr_read(from);
    REQUIRE(sam_hdr_write(to, header) == 0);
    bam1_t* record = bam_init1();
    while (sam_read1(from, header, record) >= 0) REQUIRE(sam_write1(to, header, record) > 0);
    bam_destroy1(record);
    sam_hdr_destroy(header);
    sam_close(from);
    REQUIRE(sam_close(to) == 0);
    return scratch.path(name);
}

/// Has zlib read a file that must be compressed.
inline std::string gunzip_file(const std::string& path) {
    gzFile file = gzopen(path.c_str(), "rb");
    std::string content;
    std::array<char, 4096> buffer{};
    for (int count = 0; (count = gzread(file, buffer.data(), buffer.size())) > 0;)
        content.append(buffer.data(), count);
    CHECK(gzdirect(file) == 0);
    CHECK(gzclose(file) == Z_OK);
    return content;
}

/// Checks that `action` throws a `Kind` whose one-line message holds `expected`.
template <class Kind = InputError>
void check_refusal(const std::function<void()>& action, const std::string& expected) {
    std::string message = "nothing was thrown";
    try {
        action();
    } catch (const Kind& error) {
        message = error.what();
    }
    CHECK_MESSAGE(message.find(expected) != std::string::npos, message, " lacks: ", expected);
    CHECK(message.find('\n') == std::string::npos);
}

}  // namespace edscan::test
