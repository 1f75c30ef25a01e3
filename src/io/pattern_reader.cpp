#include "io/pattern_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <optional>

#include "edscan/error.hpp"
#include "io/encoding.hpp"
#include "io/oligo.hpp"
#include "io/oligo_table.hpp"
#include "io/sequence_reader.hpp"

namespace edscan::io {
namespace {

std::string_view first_word(std::string_view text) {
    std::size_t end = 0;
    while (end < text.size() && leading_space(text.substr(end)) == 0) ++end;
    return text.substr(0, end);
}

/// What sets the oligos of one row apart: "Forward" for "Forward primer (5'-3')", or the column's number.
std::vector<std::string> suffixes_for(const std::vector<std::string>& labels) {
    std::vector<std::string> suffixes;
    for (const std::string& label : labels) {
        const auto end =
            std::ranges::find_if(label, [](unsigned char byte) { return std::isalnum(byte) == 0; });
        suffixes.emplace_back(label.begin(), end);
    }
    const auto unfit = [&](const std::string& suffix) {
        return suffix.empty() || std::ranges::count(suffixes, suffix) > 1;
    };
    if (std::ranges::any_of(suffixes, unfit)) {
        for (std::size_t i = 0; i < suffixes.size(); ++i) suffixes[i] = std::to_string(i + 1);
    }
    return suffixes;
}

void add_named(SequenceBatch& batch, std::string_view name, std::string_view sequence) {
    batch.add(name.empty() ? sequence : name, sequence);
}

}  // namespace

/// One of `records`, `table` and `lines` is set.
struct PatternReader::State {
    Letters letters = Letters::dna;
    std::unique_ptr<SequenceReader> records;
    std::optional<OligoTable> table;
    std::optional<LineReader> lines;
    std::vector<std::string> suffixes;
    OligoRow row;
    std::size_t column = 0;

    bool read_record(SequenceBatch& batch) const {
        SequenceRecord record;
        if (!records->next(record)) return false;
        const std::string_view sequence = letters == Letters::dna ? records->dna(record) : record.sequence;
        if (sequence.size() > kMaxPatternLength)
            throw InputError(records->locate(0) + ": " + pattern_too_long());
        if (record.mate == 0) {
            add_named(batch, record.name, sequence);
        } else {
            batch.add(fmt::format("{}/{}", record.name, record.mate), sequence);
        }
        return true;
    }

    bool read_oligo(SequenceBatch& batch, OligoTable& oligos) {
        while (column == row.oligos.size() || row.oligos[column].sequence.empty()) {
            if (column < row.oligos.size()) {
                ++column;
            } else if (std::optional<OligoRow> next = oligos.next()) {
                row = std::move(*next);
                column = 0;
            } else {
                return false;
            }
        }
        const TableOligo& oligo = row.oligos[column];
        std::string name(first_word(oligo.name));
        const auto namesake = [&](const TableOligo& other) { return first_word(other.name) == name; };
        if (!name.empty() && std::ranges::count_if(row.oligos, namesake) > 1) name += '_' + suffixes[column];
        add_named(batch, name, oligo.sequence);
        ++column;
        return true;
    }

    static bool read_line(SequenceBatch& batch, LineReader& list) {
        std::optional<std::string_view> line = list.next();
        while (line && line->empty()) line = list.next();
        if (line) batch.add(*line, *line);
        return line.has_value();
    }
};

PatternReader::PatternReader(const std::string& path, Letters letters, const Reporter& reporter)
    : state_(std::make_unique<State>()) {
    State& state = *state_;
    state.letters = letters;
    InputStream input(path);
    refuse_other_formats(input, "patterns");
    state.records = open_bam(input);
    if (state.records) return;
    LineReader lines(std::move(input));
    state.records = open_fastx(lines);
    if (state.records) return;
    if (letters == Letters::bytes) {
        state.lines.emplace(std::move(lines)).limit_lines(kMaxPatternLength, pattern_too_long());
    } else {
        state.suffixes = suffixes_for(state.table.emplace(std::move(lines), reporter).labels());
    }
}

PatternReader::PatternReader(PatternReader&&) noexcept = default;
PatternReader::~PatternReader() = default;

bool PatternReader::read(SequenceBatch& batch) {
    State& state = *state_;
    if (state.table) return state.read_oligo(batch, *state.table);
    if (state.lines) return State::read_line(batch, *state.lines);
    return state.read_record(batch);
}

std::string parse_oligo(std::string_view typed, std::string_view where) {
    std::string letters;
    if (const auto fault = spell_oligo(typed, letters))
        throw InputError(fmt::format("{}: {}", where, fault->cause));
    return letters;
}

}  // namespace edscan::io
