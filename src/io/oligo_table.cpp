#include "io/oligo_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "edscan/error.hpp"
#include "io/encoding.hpp"
#include "io/oligo.hpp"

namespace edscan::io {
namespace {

constexpr std::size_t kSampleRows = 200;

/// What people, R and spreadsheets put where an assay has no such oligo.
bool is_placeholder(std::string_view cell) {
    constexpr std::array<std::string_view, 9> kPlaceholders{"",    "-",   "–",    ".",   "NA",
                                                            "N/A", "n/a", "none", "None"};
    return std::ranges::find(kPlaceholders, cell) != kPlaceholders.end();
}

/// A comment, or an oligo that was commented out. A header may start with '#' too, and so may a name: "#1".
bool is_comment(const TableRow& row) {
    const std::string_view first = row.cell(0);
    return first.starts_with('#') && (first.size() == 1 || first[1] < '0' || first[1] > '9');
}

}  // namespace

OligoTable::OligoTable(LineReader lines, Reporter reporter)
    : lines_(std::move(lines)), reporter_(std::move(reporter)), table_(lines_) {
    std::vector<TableRow> rows;
    while (rows.size() < kSampleRows) {
        std::optional<TableRow> row = table_.next();
        if (!row) break;
        if (!is_comment(*row) || std::ranges::none_of(row->cells, is_surely_sequence))
            rows.push_back(std::move(*row));
    }
    TableLayout layout = find_layout(rows);
    if (layout.columns.empty()) {
        const auto row = std::ranges::find_if_not(rows, is_comment);
        if (row == rows.end()) return;
        if (row->cells.size() <= 2) spell(*row, row->cells.back());
        fail(*row, "no column holds sequences; give FASTA, FASTQ, a list, or a table of names and sequences");
    }
    columns_ = std::move(layout.columns);
    if (layout.header) header_ = rows[*layout.header].cells;
    for (const OligoColumn& column : columns_) {
        labels_.emplace_back(layout.header ? rows[*layout.header].cell(column.sequence) : "");
    }
    const auto above = std::span(rows).first(layout.first_row);
    if (!std::ranges::all_of(above, is_comment)) {
        reporter_.note(fmt::format("{}: took what stands above line {} for a title or header", lines_.name(),
                                   above.back().line + 1));
    }
    std::move(rows.begin() + static_cast<std::ptrdiff_t>(layout.first_row), rows.end(),
              std::back_inserter(sample_));
}

std::optional<OligoRow> OligoTable::next() {
    while (const std::optional<TableRow> row = next_row()) {
        if (is_comment(*row) || row->cells == header_) continue;
        if (std::optional<OligoRow> oligos = oligos_in(*row)) return oligos;
        if (rows_without_sequence_++ == 0) first_without_sequence_ = row->line;
    }
    if (const std::uint64_t count = std::exchange(rows_without_sequence_, 0)) {
        reporter_.warning(fmt::format("{}: skipped {} {} without a sequence, the first on line {}",
                                      lines_.name(), count, count == 1 ? "row" : "rows",
                                      first_without_sequence_));
    }
    return std::nullopt;
}

std::optional<TableRow> OligoTable::next_row() {
    if (sample_.empty()) return table_.next();
    TableRow row = std::move(sample_.front());
    sample_.pop_front();
    return row;
}

std::optional<OligoRow> OligoTable::oligos_in(const TableRow& row) const {
    OligoRow result{row.line, {}};
    bool any = false;
    for (const OligoColumn& column : columns_) {
        const std::string_view cell = row.cell(column.sequence);
        TableOligo& oligo = result.oligos.emplace_back();
        if (column.name) oligo.name = row.cell(*column.name);
        if (row.cells.size() == 1 || !is_placeholder(cell)) oligo.sequence = spell(row, cell);
        any = any || !oligo.sequence.empty();
    }
    // A sequence outside the columns that the first rows set must not be lost.
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const bool known = std::ranges::any_of(columns_, [&](const OligoColumn& each) {
            return each.sequence == column || each.name == column;
        });
        if ((any && (known || column < header_.size())) || !is_surely_sequence(row.cells[column])) continue;
        if (row.cells.size() == 1 && columns_.size() == 1)
            return OligoRow{row.line, {{"", spell(row, row.cells[0])}}};
        fail(row, fmt::format("{} is in column {}, where other rows have no sequence; line the columns up",
                              excerpt_of(row.cells[column]), column + 1));
    }
    return any ? std::optional(std::move(result)) : std::nullopt;
}

std::string OligoTable::spell(const TableRow& row, std::string_view cell) const {
    std::string letters;
    if (const auto fault = spell_oligo(cell, letters)) fail(row, fault->cause);
    return letters;
}

void OligoTable::fail(const TableRow& row, std::string_view cause) const {
    throw InputError(fmt::format("{}: line {}: {}", lines_.name(), row.line, cause));
}

}  // namespace edscan::io
