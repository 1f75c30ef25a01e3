#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "io/table.hpp"

namespace edscan::io {

struct OligoColumn {
    std::size_t sequence;
    std::optional<std::size_t> name;
};

struct TableLayout {
    std::optional<std::size_t> header;  ///< the row of labels
    std::size_t first_row = 0;          ///< of oligos; those above are titles and the header
    std::vector<OligoColumn> columns;   ///< empty if the rows hold no sequence
};

/// Tells from the first rows of a table where its sequences and their names are.
[[nodiscard]] TableLayout find_layout(std::span<const TableRow> rows);

/// Whether a cell was surely meant as a sequence, even if it has a typo.
[[nodiscard]] bool is_surely_sequence(std::string_view cell);

}  // namespace edscan::io
