#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "edsm/letter_masks.hpp"
#include "edsm/matcher.hpp"

namespace edscan::edsm {

/// The baseline for any k: Wu and Manber's automaton, run over every string from the state before the
/// segment, in O((k + 1) ⌈m/64⌉ N). Words past the longest active prefix are passed over.
class BitParallel final : public Matcher {
public:
    BitParallel(std::string_view pattern, Letters letters, unsigned k, Distance distance);

    bool cross(Bits state, Strings strings) override;

    /// Gives up, leaving `state` as it was, once it has updated over `budget` words of each set.
    std::optional<bool> cross_within(std::uint64_t budget, Bits state, Strings strings);

private:
    /// Takes the first `live` words of each set across a letter.
    void read_letter(const std::uint64_t* matches, std::size_t live);
    /// The words that the next letter can change, given that all from `live` on are zero.
    [[nodiscard]] std::size_t live_words(ConstBits state, std::size_t live) const;

    std::size_t m_;
    std::size_t words_;
    unsigned k_;
    Distance distance_;
    LetterMasks masks_;
    BitVector current_;  ///< zero between strings
    BitVector united_;
    BitVector overwritten_;  ///< the set last updated, as it was before
};

}  // namespace edscan::edsm
