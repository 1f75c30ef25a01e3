#pragma once

#include <span>
#include <string>
#include <vector>

#include "builder/pile.hpp"

// Several records may name one allele. What comes of them does not depend on their order.
namespace edscan::builder {

/// Into the order of text::precedes, in linear time if they nearly are.
void sort_sightings(std::vector<Sighting>& sightings);

/// The distinct IDs, sorted and joined by semicolons.
[[nodiscard]] std::string merged_ids(std::span<const Sighting> sightings);

/// Sets `calls`. Each sample keeps one phase group: the one that gives it the most copies, and of those the
/// best phased. So a record that comes twice cannot put a heterozygous allele on both copies.
void merge_calls(std::span<const Sighting> sightings, std::vector<text::CalledCopy>& calls);

}  // namespace edscan::builder
