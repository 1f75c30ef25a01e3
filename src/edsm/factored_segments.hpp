#pragma once

#include <functional>
#include <span>
#include <vector>

#include "store/contig.hpp"
#include "text/allele.hpp"

namespace edscan::edsm {

/// A segment of a store: the conflict-free combinations of `alleles` over `span` of the reference.
struct FactoredSegment {
    text::Interval span;
    std::span<const text::Allele> alleles;
    std::span<const text::AlleleId> ids;  ///< one an allele
};

using SegmentSink = std::function<void(const FactoredSegment&)>;

/// Gives the segments of part of a contig, as text/segments.hpp defines them. Returns how many alleles it
/// left out because they cross an edge of `region`.
std::size_t for_each_segment(const store::Contig& contig, text::Interval region, const SegmentSink& sink);

void warn_of_edge_alleles(std::size_t left_out, const Reporter& reporter);

/// Gives the segments that `stretch` falls into; its alleles need not be linked by conflicts.
void split_into_segments(const FactoredSegment& stretch, const SegmentSink& sink);

}  // namespace edscan::edsm
