#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "screen/haplotype_path.hpp"
#include "screen/scheme.hpp"

namespace edscan::screen {

struct PrimerHit {
    Locus locus;
    std::uint16_t errors = 0;
    AlleleSet used;
};

/// By contig and start.
using PrimerHits = std::vector<PrimerHit>;

/// Of hits that overlap on one strand, only the best.
[[nodiscard]] PrimerHits distinct_sites(const PrimerHits& hits);

/// Those of `hits` that start in [from, to] on `contig`.
[[nodiscard]] std::span<const PrimerHit> hits_starting_in(const PrimerHits& hits, std::uint32_t contig,
                                                          std::int64_t from, std::int64_t to);

/// The stretch from 5' end to 5' end, on the strand of `one`, if the two point at each other.
[[nodiscard]] std::optional<Locus> product_of(const Locus& one, const Locus& other);

/// How a site was chosen. A `tie` is the first of several that are as good.
enum class Placed { none, bed, product, hit, tie };

struct Placement {
    Placed how = Placed::none;
    Locus site;
    bool alone = false;  ///< by its own best hit, so it is part of no product
};

/// The intended site of each primer. `sites` holds each primer's distinct_sites().
[[nodiscard]] std::vector<Placement> place_primers(const Scheme& scheme, const std::vector<PrimerHits>& sites,
                                                   std::uint32_t max_product);

}  // namespace edscan::screen
