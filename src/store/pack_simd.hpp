#pragma once

#include <span>
#include <string_view>

#include "store/layout.hpp"

namespace edscan::store {

/// Sets the bit of each A, C, G and T or U, in either case, in planes that start out zero.
void pack_letters(std::string_view letters, std::span<BasePlanes> planes);

}  // namespace edscan::store
