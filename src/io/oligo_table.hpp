#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "edscan/common.hpp"
#include "io/line_reader.hpp"
#include "io/table.hpp"
#include "io/table_layout.hpp"

namespace edscan::io {

struct TableOligo {
    std::string name;  ///< its row's whole name cell, unless its column has names of its own; may be empty
    std::string sequence;  ///< IUPAC letters; empty where the cell is
};

struct OligoRow {
    std::uint64_t line = 0;
    std::vector<TableOligo> oligos;  ///< one for each column of sequences; not all are empty
};

/// Streams a list of sequences, or a table with one or more columns of them, under any title and header.
class OligoTable {
public:
    /// `reporter` hears of the rows that are passed over.
    explicit OligoTable(LineReader lines, Reporter reporter = {});
    OligoTable(const OligoTable&) = delete;
    OligoTable& operator=(const OligoTable&) = delete;

    /// The header of each column of sequences, from left to right; empty strings if the table has none.
    [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }
    std::optional<OligoRow> next();

private:
    std::optional<TableRow> next_row();
    std::optional<OligoRow> oligos_in(const TableRow& row) const;
    std::string spell(const TableRow& row, std::string_view cell) const;
    [[noreturn]] void fail(const TableRow& row, std::string_view cause) const;

    LineReader lines_;
    Reporter reporter_;
    TableReader table_;
    std::deque<TableRow> sample_;
    std::vector<OligoColumn> columns_;
    std::vector<std::string> header_;
    std::vector<std::string> labels_;
    std::uint64_t rows_without_sequence_ = 0;
    std::uint64_t first_without_sequence_ = 0;
};

}  // namespace edscan::io
