#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <vector>

#include "edscan/common.hpp"
#include "io/encoding.hpp"
#include "io/oligo.hpp"
#include "io/sequence_reader.hpp"

namespace edscan::io {
namespace {

/// Leaves room for spaces among the letters, and for the tags in a long read's name line.
constexpr std::size_t kLongestPatternLine = 10 * kMaxPatternLength;

bool is_blank_byte(char byte) { return byte == ' ' || byte == '\t'; }

std::string_view without_trailing_blanks(std::string_view line) {
    while (!line.empty() && is_blank_byte(line.back())) line.remove_suffix(1);
    return line;
}

/// A crash can leave a file with blocks of zeros, and one from title to title would hide the records between.
bool has_zeros(std::string_view title) { return title.find('\0') != std::string_view::npos; }

/// The first word after the '@' or '>'.
std::string_view name_in(std::string_view title) {
    title.remove_prefix(1);
    while (!title.empty() && is_blank_byte(title[0])) title.remove_prefix(1);
    title = title.substr(0, title.find(' '));
    return title.substr(0, title.find('\t'));
}

/// Gathers a record line by line.
class FastxReader : public SequenceReader {
public:
    explicit FastxReader(LineReader lines) : lines_(std::move(lines)) {}

    [[nodiscard]] std::string locate(std::size_t letter) const override {
        const auto lines_before = std::ranges::upper_bound(line_ends_, letter) - line_ends_.begin();
        return fmt::format("{}: line {}", lines_.name(), title_line_ + 1 + lines_before);
    }

protected:
    /// Reads a title line that starts with `mark`. Returns false at the end.
    bool begin_record(char mark) {
        std::optional<std::string_view> title = lines_.next();
        while (title && without_padding(*title).empty()) title = lines_.next();
        if (!title) return false;
        if (!title->starts_with(mark)) {
            lines_.fail(
                fmt::format("a record must start with '{}', but the line is {}", mark, excerpt_of(*title)));
        }
        if (has_zeros(*title)) lines_.fail("the line holds a NUL byte; the file is damaged");
        title_line_ = lines_.line_number();
        title_size_ = title->size();
        line_ends_.clear();
        sequence_.clear();
        bytes_.clear();
        keep(*title);
        return true;
    }

    /// A last line without an ending gets the one before's, or it would run into the next file's first.
    void keep(std::string_view line) {
        if (!lines_.ending().empty()) ending_ = lines_.ending();
        bytes_.append(line).append(ending_);
        if (bytes_.size() > 3 * kLongestPatternLine) lines_.fail(pattern_too_long());
    }

    void add_letters(std::string_view letters) {
        sequence_ += letters;
        line_ends_.push_back(sequence_.size());
    }

    [[nodiscard]] SequenceRecord gathered() const {
        return {name_in(std::string_view(bytes_).substr(0, title_size_)), sequence_, bytes_};
    }

    LineReader lines_;
    std::uint64_t title_line_ = 0;
    std::vector<std::size_t> line_ends_;  ///< the letters up to the end of each line

private:
    std::size_t title_size_ = 0;
    std::string ending_ = "\n";
    std::string sequence_;
    std::string bytes_;
};

class FastaRecords final : public FastxReader {
public:
    using FastxReader::FastxReader;

    [[nodiscard]] Format format() const override { return Format::fasta; }

    bool next(SequenceRecord& record) override {
        if (!begin_record('>')) return false;
        while (lines_.peek().value_or('>') != '>') {
            const std::string_view line = lines_.next().value_or("");
            keep(line);
            add_letters(line);
        }
        record = gathered();
        return true;
    }
};

class FastqRecords final : public FastxReader {
public:
    using FastxReader::FastxReader;

    [[nodiscard]] Format format() const override { return Format::fastq; }

    bool next(SequenceRecord& record) override { return next_in_place(record) || next_by_line(record); }

private:
    /// The usual case: four lines that have all arrived.
    bool next_in_place(SequenceRecord& record) {
        const std::string_view text = lines_.arrived();
        if (!text.starts_with('@')) return false;
        const std::size_t sequence = text.find('\n') + 1;
        const std::size_t plus = text.find('\n', sequence) + 1;
        if (plus == 0 || plus + 1 >= text.size() || text[plus] != '+') return false;
        const std::size_t quality = text[plus + 1] == '\n' ? plus + 2 : text.find('\n', plus) + 1;
        const std::size_t end = text.find('\n', quality) + 1;
        if (quality == 0 || end == 0 || end - quality != plus - sequence) return false;
        if (has_zeros(text.substr(0, sequence))) return false;
        record = {name_in(text.substr(0, sequence - 1)), text.substr(sequence, plus - sequence - 1),
                  text.substr(0, end)};
        title_line_ = lines_.line_number() + 1;
        line_ends_.clear();
        lines_.skip(end, 4);
        return true;
    }

    bool next_by_line(SequenceRecord& record) {
        if (!begin_record('@')) return false;
        for (std::string_view line = next_line(); !line.starts_with('+'); line = next_line()) {
            if (line.starts_with('@')) fail("has no '+' line and no qualities");
            add_letters(line);
        }
        // A line of qualities may start with '@', so only their number tells where they end.
        const std::size_t bases = gathered().sequence.size();
        std::size_t qualities = 0;
        if (bases == 0 && lines_.peek().value_or('@') != '@') qualities = next_line().size();
        while (qualities < bases) {
            const std::size_t more = next_line().size();
            const bool ran_into_next_record = qualities > 0 && qualities + more > bases;
            if (ran_into_next_record) break;
            qualities += more;
        }
        if (qualities != bases) fail(fmt::format("has {} bases but {} qualities", bases, qualities));
        record = gathered();
        return true;
    }

    std::string_view next_line() {
        const std::optional<std::string_view> line = lines_.next();
        if (!line) fail("is cut short by the end of the file");
        keep(*line);
        return without_trailing_blanks(*line);
    }

    [[noreturn]] void fail(std::string_view cause) const {
        lines_.fail(
            fmt::format("read {} {}; the FASTQ is truncated or damaged", excerpt_of(gathered().name), cause));
    }
};

}  // namespace

std::unique_ptr<SequenceReader> open_fastx(LineReader& lines) {
    lines.limit_lines(kLongestPatternLine, pattern_too_long());
    const auto at_blank_line = [&] {
        const std::optional<char> first = lines.peek();
        if (!first) return false;
        if (*first == '\n' || *first == '\r') return true;
        const std::size_t end = lines.arrived().find_first_not_of(" \t");
        return end == std::string_view::npos || lines.arrived()[end] == '\n';
    };
    while (at_blank_line()) lines.next();
    if (lines.peek() == '@') return std::make_unique<FastqRecords>(std::move(lines));
    if (lines.peek() == '>') return std::make_unique<FastaRecords>(std::move(lines));
    return nullptr;
}

}  // namespace edscan::io
