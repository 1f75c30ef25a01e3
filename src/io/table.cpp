#include "io/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "edscan/error.hpp"
#include "io/encoding.hpp"
#include "io/oligo.hpp"

namespace edscan::io {
namespace {

constexpr std::size_t kSampleLines = 200;
constexpr std::size_t kMostLinesInCell = 100;
/// No one types a sequence in groups longer than this.
constexpr std::size_t kLongestGroup = 10;

/// Splits lines into cells by the rules of RFC 4180, allowing spaces around the quotes.
class CellSplitter {
public:
    explicit CellSplitter(char delimiter) : delimiter_(delimiter) {}

    /// Returns false if the line ends inside quotes, so that the row goes on.
    bool add_line(std::string_view line) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            const char byte = line[i];
            if (quoted_ && line.substr(i).starts_with("\"\"")) {
                cell_ += line[i++];
            } else if (byte == '"' && (quoted_ || without_padding(cell_).empty())) {
                quoted_ = !quoted_;
            } else if (byte == delimiter_ && !quoted_) {
                end_cell();
            } else {
                cell_ += byte;
            }
        }
        if (quoted_) cell_ += ' ';
        return !quoted_;
    }

    std::vector<std::string> finish() {
        end_cell();
        return std::move(cells_);
    }

private:
    void end_cell() {
        cells_.emplace_back(without_padding(cell_));
        cell_.clear();
    }

    char delimiter_;
    bool quoted_ = false;
    std::string cell_;
    std::vector<std::string> cells_;
};

bool spells_oligo(std::string_view typed) {
    std::string letters;
    return !spell_oligo(typed, letters) && !letters.empty();
}

/// Tells "p1 ACGTACGT" and "ACTB ACGTACGTACGT" from "ACG TAC" and "5' ACGT 3'".
std::vector<std::string> split_at_spaces(const std::string& line) {
    std::vector<std::string> words;
    for (std::size_t start = 0; start < line.size();) {
        const std::size_t end = std::min(line.find(' ', start), line.size());
        words.push_back(line.substr(start, end - start));
        start = line.find_first_not_of(' ', end);
    }
    if (words.size() < 2) return {line};
    const bool in_groups = std::ranges::all_of(words.begin() + 1, words.end(),
                                               [](const auto& word) { return word.size() <= kLongestGroup; });
    const std::string& first = words[0];
    if (spells_oligo(line)) {
        const bool gene = first.size() <= kLongestGroup && words[1].size() > kLongestGroup &&
                          first.find_first_not_of("ACGTUNacgtun") != std::string::npos && spells_oligo(first);
        if (!gene) return {line};
    }
    const std::string rest(without_padding(std::string_view(line).substr(first.size())));
    if (!spells_oligo(rest)) return words;
    if (words[1].size() == first.size() && is_plain_dna(first.substr(0, 1)) && in_groups)
        return {line};  // a typo
    const bool several = std::ranges::all_of(words.begin() + 1, words.end(), [](const auto& word) {
        return word.size() > kLongestGroup && spells_oligo(word);
    });
    return several ? words : std::vector{first, rest};
}

/// The delimiter that sets most bases apart, else the one that is on most lines, else none.
char choose_delimiter(const std::deque<std::string>& lines) {
    char best = '\0';
    std::pair<std::size_t, std::size_t> best_score;
    for (const char delimiter : {'\t', ';', ','}) {
        std::pair<std::size_t, std::size_t> score;
        for (const std::string& line : lines) {
            CellSplitter splitter(delimiter);
            splitter.add_line(line);
            const std::vector<std::string> cells = splitter.finish();
            if (cells.size() < 2 || line.starts_with('#')) continue;
            for (const std::string& cell : cells) score.first += spells_oligo(cell) ? cell.size() : 0;
            ++score.second;
        }
        // A comma in a title does not make a table of the list below it.
        const bool parts_rows = score.first > 0 || 2 * score.second > lines.size();
        if (parts_rows && score > best_score) std::tie(best, best_score) = std::pair(delimiter, score);
    }
    return best;
}

}  // namespace

TableReader::TableReader(LineReader& lines) : lines_(lines), line_(lines.line_number()) {
    while (sample_.size() < kSampleLines) {
        const std::optional<std::string_view> line = lines_.next();
        if (!line) break;
        if (line->find('\0') != std::string_view::npos)
            lines_.fail("this is binary data, not a list or a table");
        sample_.push_back(as_utf8(*line));
    }
    constexpr std::string_view kExcelHint = "sep=";
    if (!sample_.empty() && sample_[0].size() == kExcelHint.size() + 1 &&
        sample_[0].starts_with(kExcelHint)) {
        delimiter_ = sample_[0].back();
        sample_[0].clear();
    } else {
        delimiter_ = choose_delimiter(sample_);
    }
}

std::optional<std::string> TableReader::next_line() {
    ++line_;
    if (sample_.empty()) {
        const std::optional<std::string_view> line = lines_.next();
        return line ? std::optional(as_utf8(*line)) : std::nullopt;
    }
    std::string line = std::move(sample_.front());
    sample_.pop_front();
    return line;
}

std::optional<TableRow> TableReader::next() {
    while (std::optional<std::string> line = next_line()) {
        TableRow row{line_, {}};
        CellSplitter splitter(delimiter_ == '\0' ? '\n' : delimiter_);
        while (!splitter.add_line(*line)) {
            line = next_line();
            if (!line || line_ > row.line + kMostLinesInCell) {
                throw InputError(
                    fmt::format("{}: line {}: a quote is opened and never closed", lines_.name(), row.line));
            }
        }
        row.cells = splitter.finish();
        if (delimiter_ == '\0') row.cells = split_at_spaces(row.cells[0]);
        if (!std::ranges::all_of(row.cells, &std::string::empty)) return row;
    }
    return std::nullopt;
}

std::vector<TableRow> read_table(LineReader& lines) {
    TableReader reader(lines);
    std::vector<TableRow> rows;
    while (std::optional<TableRow> row = reader.next()) rows.push_back(std::move(*row));
    return rows;
}

}  // namespace edscan::io
