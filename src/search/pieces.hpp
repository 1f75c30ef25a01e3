#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "search/query.hpp"

// Every filter rests on the pigeonhole principle: if disjoint pieces of a pattern may have e1, e2, ...
// errors and the sum of all (e + 1) is k + 1, then in any occurrence some piece keeps within its allowance.
namespace edscan::search {

struct Piece {
    std::uint32_t row = 0;
    std::uint32_t length = 0;
    std::uint32_t errors = 0;
};

constexpr unsigned piece_count(unsigned max_errors, unsigned piece_errors) {
    return max_errors / (piece_errors + 1) + 1;
}

/// How many letters each piece can have besides one for each of its errors.
constexpr std::uint32_t piece_letters(std::uint32_t length, unsigned max_errors, unsigned piece_errors) {
    const unsigned pieces = piece_count(max_errors, piece_errors);
    return (length - (max_errors + 1 - pieces)) / pieces;
}

/// Cuts a query into pieces that say about equally much.
class Pieces {
public:
    /// Each gets at least `letters` more than its errors, which piece_letters() must allow.
    Pieces(const Query& query, unsigned piece_errors, std::uint32_t letters);

    [[nodiscard]] const Piece* begin() const { return pieces_.data(); }
    [[nodiscard]] const Piece* end() const { return pieces_.data() + count_; }

private:
    std::array<Piece, kMaxErrors + 1> pieces_;
    unsigned count_;
};

/// What a letter says, in half bits: 4 for one base, 0 for N.
[[nodiscard]] unsigned information(text::BaseSet bases);

/// The part of a piece, at most `length` letters, that says most.
[[nodiscard]] Piece best_window(const Query& query, Piece piece, std::uint32_t length);

}  // namespace edscan::search
