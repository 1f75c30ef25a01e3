#pragma once

#include <vector>

#include "io/input_stream.hpp"
#include "io/line_reader.hpp"
#include "screen/scheme.hpp"

namespace edscan::screen {

[[nodiscard]] bool looks_like_primer_bed(io::InputStream& input);

/// Reads contig, start, end, name, and optionally pool, strand and sequence. A missing strand comes from the
/// name, and a missing sequence from the reference.
[[nodiscard]] std::vector<Primer> read_primer_bed(io::LineReader& lines, const store::Reader& store,
                                                  const Reporter& reporter);

}  // namespace edscan::screen
