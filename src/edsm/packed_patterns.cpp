#include "edsm/packed_patterns.hpp"

#include <algorithm>

namespace edscan::edsm {
namespace {

/// No pattern straddles two words, so no carry passes between them.
std::vector<std::size_t> pack_offsets(std::span<const std::string> patterns, std::span<const Index> numbers) {
    std::vector<std::size_t> offsets;
    std::size_t bit = 0;
    for (const Index number : numbers) {
        if (bit % 64 + patterns[number].size() > 64) bit += 64 - bit % 64;
        offsets.push_back(bit);
        bit += patterns[number].size();
    }
    return offsets;
}

PackedPatterns::Tables blank_tables(std::span<const std::size_t> offsets, Letters letters, unsigned k,
                                    Distance distance) {
    constexpr std::size_t kLanes = PackedPatterns::kMostLanes;
    const std::size_t used = offsets.empty() ? 0 : words_up_to(offsets.back());
    const std::size_t row = (used + kLanes - 1) / kLanes * kLanes;
    return {used, row, k, distance, LetterMasks(row, letters), BitVector(row), BitVector(row)};
}

}  // namespace

PackedPatterns::PackedPatterns(std::span<const std::string> patterns, std::span<const Index> numbers,
                               Letters letters, unsigned k, Distance distance)
    : offsets_(pack_offsets(patterns, numbers)),
      tables_(blank_tables(offsets_, letters, k, distance)),
      start_((k + 1) * tables_.row_words),
      number_at_bit_(64 * tables_.used_words),
      reached_(tables_.row_words) {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        const std::string& pattern = patterns[numbers[i]];
        const std::size_t first = offsets_[i];
        const std::size_t last = first + pattern.size() - 1;
        add(tables_.first_bits, first);
        add(tables_.last_bits, last);
        number_at_bit_[last] = numbers[i];
        for (std::size_t j = 0; j < pattern.size(); ++j) {
            tables_.masks.place(pattern[j], first + j);
            if (distance == Distance::hamming) continue;
            for (std::size_t errors = j + 1; errors <= k; ++errors)
                add(start_, 64 * errors * tables_.row_words + first + j);
        }
    }
}

void PackedPatterns::cross(Bits state, Strings strings, Bits ended) {
    if (offsets_.empty() || !cross_packed(tables_, state, strings, reached_)) return;
    list_members(reached_, reached_bits_);
    for (const Index bit : reached_bits_) add(ended, number_at_bit_[bit]);
}

}  // namespace edscan::edsm
