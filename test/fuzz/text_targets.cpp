#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "fuzz/target.hpp"
#include "io/brace_reader.hpp"
#include "io/pattern_reader.hpp"
#include "io/read_input.hpp"
#include "text/alphabet.hpp"

namespace edscan::fuzz {
namespace {

using namespace std::string_literals;

/// Adds all that `reader` has to a batch, and checks the letters.
template <class Reader>
io::SequenceBatch read_dna(Reader& reader) {
    io::SequenceBatch batch;
    while (reader.read(batch)) {
    }
    for (std::size_t i = 0; i < batch.size(); ++i) {
        require(std::ranges::all_of(batch.sequence(i), text::bases_of), "sequences have only IUPAC letters");
        require(batch.name(i).find_first_of("\t\n") == std::string_view::npos, "a name fits in a BED column");
    }
    return batch;
}

std::vector<std::string> table_seeds() {
    return {"ACGTACGTACGT\n5'-acg uac-3'\n",
            "p1 ACGTACGTACGT\np2  GTG YCA GCM\n",
            "\ufeffOrder 17\r\n\r\nName,Sequence,Note\r\np1,\"ACGTACGTACGT\",\"a,\"\"b\"\"\nc\"\r\n,,\r\n",
            "sep=;\nAssay;Forward primer;Tm;Reverse primer;Probe\nx;ACGTACGTACGT;60,1;TTGACCAGTGCA;NA\n",
            "#name\tseq\n\xb5\t5\x92-ACGT[I]ACGTACG-3\x92\n",
            "\xff\xfep\0,\0A\0C\0G\0\n\0"s,
            ">a x\nACGT\nnn\n>b\n",
            "@a\nACGT\n+\nIIII\n"};
}

void run_table(std::string_view input) {
    const std::string path = scratch_file("patterns", input);
    succeeds([&] {
        io::PatternReader bytes(path, io::PatternReader::Letters::bytes);
        for (io::SequenceBatch batch; bytes.read(batch);) batch.clear();
    });
    io::PatternReader dna(path);
    read_dna(dna);
}

std::vector<std::string> read_seeds() {
    const auto bam_record = [](char flags) {
        return "\x25\0\0\0"s + std::string(8, '\xff') + "\2\0\0\0\0\0"s + flags + "\0\2\0\0\0"s +
               std::string(8, '\xff') + "\0\0\0\0r\0\x12II"s;
    };
    return {"@a/1\nACGT\n+\nIIII\n@a/2\nAC\n+\n@I\n",
            "@a 1:N:0:A\r\nAC\r\nG.\r\n+a\r\nII\r\nII\r\n@a 2:N:0:A\r\n\r\n+\r\n\r\n",
            ">a x\nACGT\nnn\n\n>b\nGU",
            "BAM\1\4\0\0\0@CO\n\1\0\0\0\2\0\0\0c\0\x63\0\0\0"s + bam_record('\x4d') + bam_record('\x8d') +
                bam_record('\x10')};
}

void run_reads(std::string_view input) {
    const std::string path = scratch_file("reads", input);
    succeeds([&] {
        io::ReadInput pairs(path, "", ReadLayout::automatic, {});
        read_dna(pairs);
    });
    io::ReadInput reads(path, "", ReadLayout::single, {});
    const io::SequenceBatch first = read_dna(reads);

    // Any choice of records is what `filter` may write, so it must read back alike.
    std::string odd_ones(reads.header(0));
    for (std::size_t i = 1; i < first.size(); i += 2) odd_ones += first.record(i);
    const bool read_back = succeeds([&] {
        io::ReadInput written(scratch_file("written", odd_ones), "", ReadLayout::single, {});
        const io::SequenceBatch second = read_dna(written);
        require(second.size() == first.size() / 2, "written records keep their number");
        for (std::size_t i = 0; i < second.size(); ++i) {
            require(second.sequence(i) == first.sequence(2 * i + 1), "written records keep their letters");
        }
    });
    require(read_back, "written records can be read");
}

using Segments = std::vector<std::vector<std::string>>;

Segments segments_in(std::string_view text, std::optional<char> empty_letter) {
    io::InputStream input(scratch_file("text.eds", text));
    io::BraceReader reader(input, empty_letter, [] {});
    Segments segments;
    for (auto strings = reader.next(); !strings.empty(); strings = reader.next()) {
        segments.emplace_back(strings.begin(), strings.end());
    }
    return segments;
}

std::vector<std::string> brace_seeds() {
    return {"GAAT{A,C,}ATT{AT,A}\n", "\ufeff{A,E}{}\r\nAC GT{,}", "\xff\xfe{\0A\0,\0}\0"s};
}

void run_braces(std::string_view input) {
    const Segments segments = segments_in(input, 'E');
    // A first segment of its own keeps the letters that follow from being taken for a byte order mark.
    std::string written = "{AA}";
    for (const auto& strings : segments) written += fmt::format("{{{}}}", fmt::join(strings, ","));
    Segments again;
    require(succeeds([&] { again = segments_in(written, std::nullopt); }), "a written text can be read");
    require(std::ranges::equal(segments, std::span(again).subspan(1)), "a written text keeps its segments");
}

}  // namespace

std::vector<Target> text_targets() {
    return {{"patterns", table_seeds, run_table},
            {"reads", read_seeds, run_reads},
            {"braces", brace_seeds, run_braces}};
}

}  // namespace edscan::fuzz
