#pragma once

#include <algorithm>
#include <cstddef>

#include "edscan/common.hpp"

// Lemma 2, in the form that all four cases use. Two strings are within one error exactly if their lengths
// are within one error and a common prefix and a common suffix together have kept_letters():
//
//     replacement  u a v      deletion  u a v      insertion  u   v      (pattern)
//                  u b v                u   v                 u b v      (text)
namespace edscan::edsm {

struct LengthRange {
    std::size_t shortest;
    std::size_t longest;
};

/// The lengths that one error can give a string of `length` letters.
inline LengthRange lengths_within_one(std::size_t length, Distance distance) {
    if (distance == Distance::hamming) return {length, length};
    return {std::max<std::size_t>(length, 1) - 1, length + 1};
}

/// |u| + |v|. A replacement may put a letter in its own place, so equal strings qualify too.
inline std::size_t kept_letters(std::size_t length, std::size_t other_length) {
    return std::max({length, other_length, std::size_t{1}}) - 1;
}

}  // namespace edscan::edsm
