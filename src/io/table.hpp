#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/line_reader.hpp"

namespace edscan::io {

struct TableRow {
    std::uint64_t line = 0;
    std::vector<std::string> cells;
};

/// The rows of a table parted by tabs, commas or semicolons: unquoted, trimmed, without empty rows.
[[nodiscard]] std::vector<TableRow> read_table(LineReader& lines);

}  // namespace edscan::io
