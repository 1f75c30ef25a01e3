#include "store/checksum.hpp"

// Inlined, it uses the vector instructions of the baseline CPU, which a shared library may lack.
#define XXH_INLINE_ALL
#include <xxhash.h>

namespace edscan::store {

std::uint64_t checksum_of(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

}  // namespace edscan::store
