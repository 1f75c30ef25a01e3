#pragma once

#include <cstddef>

#include "edsm/bits.hpp"

namespace edscan::edsm {

/// An on-line algorithm for one pattern. Its state between two segments is k + 1 sets of words_up_to(m)
/// words: the active prefixes with at most 0, 1, ... k errors, AP and 1-AP first (Definition 2). Where paths
/// join, their states unite.
class Matcher {
public:
    virtual ~Matcher() = default;

    /// Takes `state` across a segment. Returns whether that holds the last letter of an occurrence.
    virtual bool cross(Bits state, Strings strings) = 0;
};

/// Adds the prefixes that are active everywhere: the empty one, and those whose letters can all be deleted.
inline void add_free_prefixes(Bits state, std::size_t m, Distance distance) {
    const std::size_t words = words_up_to(m);
    for (std::size_t errors = 0; errors * words < state.size(); ++errors) {
        const std::size_t longest = distance == Distance::edit ? std::min(errors, m) : 0;
        state[errors * words] |= (std::uint64_t{2} << longest) - 1;
    }
}

}  // namespace edscan::edsm
