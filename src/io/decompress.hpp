#pragma once

#include <memory>
#include <string>

#include "io/byte_source.hpp"

namespace edscan::io {

/// `bytes` without their gzip, BGZF, bzip2, xz or Zstandard compression, if they have any.
[[nodiscard]] std::unique_ptr<Lookahead> decompressed(std::unique_ptr<Lookahead> bytes,
                                                      const std::string& name);

}  // namespace edscan::io
