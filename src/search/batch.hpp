#pragma once

#include <cstdint>
#include <vector>

#include "io/sequence_batch.hpp"
#include "search/query.hpp"

namespace edscan::search {

/// Where a pattern's start ranges come from.
enum class Route : std::uint8_t {
    nowhere,  ///< it is skipped, or cannot occur
    index,
    scan,   ///< one that it shares with its batch
    alone,  ///< a scan of its own, by one of the EDSM algorithms
};

struct Batch {
    explicit Batch(const SearchOptions& options) : queries(options) {}

    io::SequenceBatch patterns;
    QuerySet queries;
    std::vector<Route> routes;
};

}  // namespace edscan::search
