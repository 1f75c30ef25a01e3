#include "search/pattern_seeds.hpp"

#include <algorithm>

namespace edscan::search {
namespace {

constexpr std::size_t kMostSpellings = 4096;

/// Lists every way that the text can begin where the letters from a row on fit it.
class SeedSpeller {
public:
    SeedSpeller(const Query& query, std::uint32_t row, unsigned length, std::vector<PatternSeed>& seeds)
        : query_(query), first_row_(row), length_(length), seeds_(seeds), first_seed_(seeds.size()) {}

    bool spell(unsigned errors) {
        extend(0, 0, first_row_, errors);
        if (too_many()) return false;
        const auto first = seeds_.begin() + static_cast<std::ptrdiff_t>(first_seed_);
        std::sort(first, seeds_.end());
        seeds_.erase(std::unique(first, seeds_.end()), seeds_.end());
        return true;
    }

private:
    [[nodiscard]] bool too_many() const { return seeds_.size() - first_seed_ > kMostSpellings; }

    void extend(SeedKey key, unsigned bases, std::uint32_t row, unsigned errors) {
        if (too_many()) return;
        if (bases == length_) return seeds_.push_back({key, first_row_});
        const bool may_gap = errors > 0 && !query_.hamming;
        const text::BaseSet letter = query_.bases(row);
        if (may_gap) extend(key, bases, row + 1, errors - 1);
        for (unsigned base = 0; base < 4; ++base) {
            const SeedKey longer = with_base(key, bases, base);
            if ((letter >> base & 1) != 0) {
                extend(longer, bases + 1, row + 1, errors);
            } else if (errors > 0) {
                extend(longer, bases + 1, row + 1, errors - 1);
            }
            if (may_gap && bases > 0) extend(longer, bases + 1, row, errors - 1);
        }
    }

    const Query& query_;
    std::uint32_t first_row_;
    unsigned length_;
    std::vector<PatternSeed>& seeds_;
    std::size_t first_seed_;
};

}  // namespace

bool append_exact_seeds(const Query& query, std::uint32_t row, std::uint32_t count, unsigned length,
                        std::vector<PatternSeed>& seeds) {
    const std::uint64_t mask = store::low_bits(length);
    for (const std::uint32_t end = row + count; row < end;) {
        const auto [a, c, g, t] = query.window(row);
        const std::uint64_t blank = ~(a | c | g | t);
        const std::uint64_t mixed = (a & c) | (g & t) | ((a | c) & (g | t));
        for (unsigned bit = 0; bit + length <= 64 && row < end; ++bit, ++row) {
            if (((blank | mixed) >> bit & mask) == 0) [[likely]] {
                seeds.push_back({seed_key((g | t) >> bit, (c | t) >> bit, mask), row});
            } else if ((blank >> bit & mask) == 0 && !SeedSpeller(query, row, length, seeds).spell(0)) {
                return false;
            }
        }
    }
    return true;
}

bool append_seeds(const Query& query, SeedShape shape, unsigned piece_errors,
                  std::vector<PatternSeed>& seeds) {
    for (const Piece& piece : Pieces(query, piece_errors, shape.window())) {
        const Piece window = best_window(query, piece, shape.window() + piece.errors);
        const bool listed = piece.errors == 0
                                ? append_exact_seeds(query, window.row, shape.step, shape.length, seeds)
                                : SeedSpeller(query, window.row, shape.length, seeds).spell(piece.errors);
        if (!listed) return false;
    }
    return true;
}

}  // namespace edscan::search
