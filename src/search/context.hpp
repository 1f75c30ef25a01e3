#pragma once

#include <optional>

#include "edscan/search.hpp"
#include "search/tuning.hpp"
#include "store/reader.hpp"

namespace edscan::search {

/// What holds for a whole search.
struct Context {
    const store::Reader& store;
    SearchOptions options;
    Reporter reporter;
    Tuning tuning;
    std::optional<text::Region> region;
    unsigned threads;

    [[nodiscard]] bool uses_alleles() const { return options.paths != Paths::reference; }
};

}  // namespace edscan::search
