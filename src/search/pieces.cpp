#include "search/pieces.hpp"

#include <algorithm>
#include <bit>

namespace edscan::search {

unsigned information(text::BaseSet bases) {
    constexpr std::array<unsigned, 5> kBySize{4, 4, 2, 1, 0};
    return kBySize[std::popcount(bases)];
}

Pieces::Pieces(const Query& query, unsigned piece_errors, std::uint32_t letters)
    : count_(piece_count(query.max_errors, piece_errors)) {
    std::uint32_t errors_left = query.max_errors + 1 - count_;
    std::uint32_t information_left = 0;
    for (std::uint32_t row = 0; query.ambiguous && row < query.length; ++row)
        information_left += information(query.bases(row));

    std::uint32_t row = 0;
    for (unsigned left = count_; left > 0; --left) {
        const std::uint32_t errors = errors_left / left;
        std::uint32_t length = (query.length - row - errors_left) / left + errors;
        errors_left -= errors;
        if (query.ambiguous && left > 1) {
            const std::uint32_t longest = query.length - row - errors_left - (left - 1) * letters;
            const std::uint32_t rest = information_left - information_left / left;
            for (length = 0; length < longest && (length < letters + errors || information_left > rest);
                 ++length) {
                information_left -= information(query.bases(row + length));
            }
        }
        pieces_[count_ - left] = {row, length, errors};
        row += length;
    }
}

Piece best_window(const Query& query, Piece piece, std::uint32_t length) {
    Piece best{piece.row, std::min(length, piece.length), piece.errors};
    if (!query.ambiguous) return best;
    int gain = 0;
    for (std::uint32_t row = piece.row; row + length < piece.row + piece.length; ++row) {
        gain += static_cast<int>(information(query.bases(row + length))) -
                static_cast<int>(information(query.bases(row)));
        if (gain > 0) {
            best.row = row + 1;
            gain = 0;
        }
    }
    return best;
}

}  // namespace edscan::search
