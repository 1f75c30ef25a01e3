#pragma once

#include <array>
#include <cstdint>

#include "edsm/bits.hpp"
#include "text/alphabet.hpp"

namespace edscan::edsm {

/// How a pattern's letters are read: as themselves, or as IUPAC codes that match A, C, G and T.
enum class Letters { literal, iupac };

/// For each text letter, the places of a pattern that it matches. Letters that match none share one row.
class LetterMasks {
public:
    LetterMasks(std::size_t words, Letters letters) : words_(words), letters_(letters), rows_(words) {}

    void place(char pattern_letter, std::size_t bit) {
        if (letters_ == Letters::literal) return allow(pattern_letter, bit);
        for (const char base : {'A', 'C', 'G', 'T'}) {
            if ((text::bases_of(pattern_letter) & text::bases_of(base)) != 0) allow(base, bit);
        }
    }

    [[nodiscard]] const std::uint64_t* row(char text_letter) const {
        return rows_.data() + offsets_[static_cast<unsigned char>(text_letter)];
    }

private:
    void allow(char text_letter, std::size_t bit) {
        std::size_t& offset = offsets_[static_cast<unsigned char>(text_letter)];
        if (offset == 0) {
            offset = rows_.size();
            rows_.resize(offset + words_);
        }
        add(Bits(rows_).subspan(offset), bit);
    }

    std::size_t words_;
    Letters letters_;
    std::array<std::size_t, 256> offsets_{};
    BitVector rows_;
};

}  // namespace edscan::edsm
