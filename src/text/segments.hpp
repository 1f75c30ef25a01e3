#pragma once

#include <cstddef>
#include <span>

#include "edscan/store.hpp"
#include "text/allele.hpp"

// Alleles in the order of `precedes` fall into clusters: a cluster ends where the next allele starts at a new
// point that no earlier span reaches past. A cluster is one segment, with one exception. Insertions at its
// start conflict with nothing else unless another allele there changes the length; if none does, they are a
// segment of their own, before the rest of the cluster.
namespace edscan::text {

/// The number of alleles in the cluster that `alleles` begins with.
[[nodiscard]] std::size_t cluster_size(std::span<const Allele> alleles);

/// n, N and the number of strings of a contig. Two combinations that spell the same count as two strings.
[[nodiscard]] TextSize measure_text(Position length, std::span<const Allele> alleles);

/// Adds, saturating.
void add_size(TextSize& total, const TextSize& more);

}  // namespace edscan::text
