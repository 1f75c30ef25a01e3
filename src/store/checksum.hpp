#pragma once

#include <cstdint>
#include <string_view>

namespace edscan::store {

/// XXH3, 64 bits, with seed 0.
[[nodiscard]] std::uint64_t checksum_of(std::string_view bytes);

}  // namespace edscan::store
