#pragma once

#include "search/query.hpp"
#include "store/contig.hpp"

namespace edscan::search {

/// The 64 bases either side of an anchor, for a quick check that takes every SNV as given and gives the
/// benefit of the doubt at a junction.
class Surroundings {
public:
    Surroundings() = default;
    Surroundings(const store::Contig& contig, store::TapePosition position);

    /// The most errors that an occurrence can have in the `row` letters before the anchor. It is negative if
    /// there can be no such occurrence.
    [[nodiscard]] int errors_left_before(const Query& query, std::uint32_t row) const;

private:
    store::BasePlanes ahead_{};
    store::BasePlanes behind_{};
    int bases_ahead_ = 0;  ///< up to the next junction
    int bases_behind_ = 0;
};

}  // namespace edscan::search
