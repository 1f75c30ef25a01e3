#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "search/seed.hpp"

namespace edscan::search {

/// A way to scan the text for a pattern.
struct Method {
    enum class Kind : std::uint8_t { planes, seeds, bit_parallel };

    Kind kind = Kind::planes;
    unsigned piece_errors = 0;  ///< the most that a piece of the pattern may have
    SeedShape shape;            ///< of `seeds`

    bool operator==(const Method&) const = default;
};

/// Choices that change speed and memory but never a hit. Tests use them to reach every path on small texts.
struct Tuning {
    std::optional<Method> method;        ///< for every pattern that it can serve
    std::size_t batch_patterns = 0;      ///< that share one scan; 0 goes by the size of the text
    std::size_t job_patterns = 1024;     ///< that a thread takes at a time
    std::size_t job_hits = 1U << 15;     ///< held by a job until it is its turn to deliver
    std::size_t held_ranges = 1U << 22;  ///< past this, a scan leaves some of its patterns to the next
    std::uint32_t task_bases = 1U << 17;
    std::size_t seed_branches = 4096;  ///< past this many paths, a place is crowded
};

}  // namespace edscan::search
