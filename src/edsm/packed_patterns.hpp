#pragma once

#include <span>
#include <string>
#include <vector>

#include "edsm/letter_masks.hpp"

namespace edscan::edsm {

/// The bit-parallel baseline for patterns of up to 64 letters: as many to a word as fit, and as many words
/// at a time as a vector holds. A pattern's j-th bit stands for its prefix of j letters, from 1.
class PackedPatterns {
public:
    static constexpr std::size_t kLongest = 64;
    static constexpr std::size_t kMostLanes = 8;

    /// Packs the patterns with the given `numbers`.
    PackedPatterns(std::span<const std::string> patterns, std::span<const Index> numbers, Letters letters,
                   unsigned k, Distance distance);

    /// The state before the text: k + 1 rows of words.
    [[nodiscard]] const BitVector& start() const { return start_; }

    /// Takes `state` across a segment, and adds the numbers of the patterns that end in it.
    void cross(Bits state, Strings strings, Bits ended);

    struct Tables {
        std::size_t used_words;
        std::size_t row_words;  ///< a multiple of kMostLanes
        unsigned k;
        Distance distance;
        LetterMasks masks;
        BitVector first_bits;
        BitVector last_bits;
    };

private:
    std::vector<std::size_t> offsets_;  ///< of each pattern's first bit
    Tables tables_;
    BitVector start_;
    std::vector<Index> number_at_bit_;
    BitVector reached_;
    std::vector<Index> reached_bits_;
};

/// Takes `state` across a segment and writes which last bits were reached. Returns whether any was.
bool cross_packed(const PackedPatterns::Tables& tables, Bits state, Strings strings, Bits reached);

}  // namespace edscan::edsm
