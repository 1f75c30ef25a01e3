#include "search/cigar.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace edscan::search {
namespace {

/// The alignment table within `band` diagonals of the main one. An error outweighs all gaps.
class BandedTable {
public:
    static constexpr std::uint32_t kMismatch = 64;
    static constexpr std::uint32_t kGapped = kMismatch + 1;

    BandedTable(std::span<const text::BaseSet> pattern, std::string_view piece, std::size_t band)
        : pattern_(pattern),
          piece_(piece),
          band_(band),
          cells_((pattern.size() + 1) * (2 * band + 3), 1U << 30) {
        for (std::size_t column = 0; column <= band; ++column)
            at(0, column) = static_cast<std::uint32_t>(column) * kGapped;
        for (std::size_t row = 1; row <= pattern.size(); ++row) {
            if (row <= band) at(row, 0) = static_cast<std::uint32_t>(row) * kGapped;
            const std::size_t last = std::min(piece.size(), row + band);
            for (std::size_t column = row > band ? row - band : 1; column <= last; ++column) {
                at(row, column) = std::min(diagonal(row, column),
                                           std::min(at(row - 1, column), at(row, column - 1)) + kGapped);
            }
        }
    }

    /// Going backwards and taking the diagonal whenever it is as good pushes the gaps to the left.
    std::string operations() {
        std::string steps;
        for (std::size_t row = pattern_.size(), column = piece_.size(); row > 0 || column > 0;) {
            if (row > 0 && column > 0 && at(row, column) == diagonal(row, column)) {
                steps += same(--row, --column) ? '=' : 'X';
            } else if (row > 0 && at(row, column) == at(row - 1, column) + kGapped) {
                steps += 'I';
                --row;
            } else {
                steps += 'D';
                --column;
            }
        }
        std::ranges::reverse(steps);
        return steps;
    }

private:
    std::uint32_t& at(std::size_t row, std::size_t column) {
        return cells_.at(row * (2 * band_ + 2) + column + band_ + 1);
    }
    [[nodiscard]] bool same(std::size_t row, std::size_t column) const {
        return (pattern_[row] & text::text_base_of(piece_[column])) != 0;
    }
    std::uint32_t diagonal(std::size_t row, std::size_t column) {
        return at(row - 1, column - 1) + (same(row - 1, column - 1) ? 0 : kMismatch);
    }

    std::span<const text::BaseSet> pattern_;
    std::string_view piece_;
    std::size_t band_;
    std::vector<std::uint32_t> cells_;
};

void append_runs(std::string_view steps, std::string& out) {
    while (!steps.empty()) {
        const std::size_t run = std::min(steps.find_first_not_of(steps[0]), steps.size());
        append_cigar_run(run, steps[0], out);
        steps.remove_prefix(run);
    }
}

}  // namespace

void append_cigar_run(std::size_t length, char operation, std::string& out) {
    out += std::to_string(length);
    out += operation;
}

void append_cigar(std::span<const text::BaseSet> pattern, std::string_view piece, unsigned gaps,
                  std::string& out) {
    if (gaps > 0) return append_runs(BandedTable(pattern, piece, gaps).operations(), out);
    const auto same = [&](std::size_t i) { return (pattern[i] & text::text_base_of(piece[i])) != 0; };
    for (std::size_t from = 0, to = 0; from < piece.size(); from = to) {
        const bool matching = same(from);
        while (to < piece.size() && same(to) == matching) ++to;
        append_cigar_run(to - from, matching ? '=' : 'X', out);
    }
}

}  // namespace edscan::search
