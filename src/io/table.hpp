#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/line_reader.hpp"

namespace edscan::io {

struct TableRow {
    std::uint64_t line = 0;
    std::vector<std::string> cells;

    /// Empty past the row's end.
    [[nodiscard]] std::string_view cell(std::size_t column) const {
        return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
    }
};

/// Streams the rows of read_table(). The first lines decide what parts the cells.
class TableReader {
public:
    explicit TableReader(LineReader& lines);

    std::optional<TableRow> next();

private:
    std::optional<std::string> next_line();

    LineReader& lines_;
    std::deque<std::string> sample_;
    std::uint64_t line_;
    char delimiter_;
};

/// The rows of a table parted by tabs, commas or semicolons: unquoted, trimmed, without empty rows.
/// Where there is none of these, spaces part a name from its sequences.
[[nodiscard]] std::vector<TableRow> read_table(LineReader& lines);

}  // namespace edscan::io
