#include "edsm/factored_segments.hpp"

#include <algorithm>
#include <string>

#include "text/segments.hpp"

namespace edscan::edsm {
namespace {

/// Gives a cluster as one segment, or as two if the insertions at its start conflict with nothing else.
void split_cluster(const FactoredSegment& cluster, const SegmentSink& sink) {
    const auto [span, alleles, ids] = cluster;
    std::size_t first = 0;
    while (first < alleles.size() && alleles[first].start == span.start &&
           !alleles[first].shape().changes_length())
        ++first;
    std::size_t last = first;
    while (last < alleles.size() && alleles[last].end == span.start) ++last;
    if (first == 0 || first == last) return sink(cluster);

    sink({{span.start, span.start}, alleles.subspan(first, last - first), ids.subspan(first, last - first)});
    const auto without_insertions = [&](auto items) {
        std::vector rest(items.begin(), items.end());
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(first),
                   rest.begin() + static_cast<std::ptrdiff_t>(last));
        return rest;
    };
    sink({span, without_insertions(alleles), without_insertions(ids)});
}

/// The alleles with these numbers; they view `letters`.
void load_alleles(const store::Contig& contig, std::span<const text::AlleleId> ids, std::string& letters,
                  std::vector<text::Allele>& alleles) {
    letters.clear();
    for (const text::AlleleId id : ids) letters += contig.bases(id);
    alleles.clear();
    std::string_view rest = letters;
    for (const text::AlleleId id : ids) {
        const auto [span, length] = contig.shape(id);
        if (span.length() == 0 && length == 0) contig.alleles.damaged("an allele is empty");
        alleles.push_back({span.start, span.end, rest.substr(0, length)});
        rest.remove_prefix(length);
    }
}

}  // namespace

void split_into_segments(const FactoredSegment& stretch, const SegmentSink& sink) {
    text::Position done = stretch.span.start;
    for (std::size_t first = 0, count = 0; first < stretch.alleles.size(); first += count) {
        count = text::cluster_size(stretch.alleles.subspan(first));
        const auto alleles = stretch.alleles.subspan(first, count);
        const text::Interval span{alleles[0].start, std::ranges::max(alleles, {}, &text::Allele::end).end};
        if (done < span.start) sink({{done, span.start}, {}, {}});
        split_cluster({span, alleles, stretch.ids.subspan(first, count)}, sink);
        done = span.end;
    }
    if (done < stretch.span.end) sink({{done, stretch.span.end}, {}, {}});
}

std::size_t for_each_segment(const store::Contig& contig, text::Interval region, const SegmentSink& sink) {
    std::vector<text::AlleleId> ids;
    contig.alleles_touching({region.start, region.start}, ids);
    std::size_t left_out = ids.size();
    ids.clear();

    std::string letters;
    std::vector<text::Allele> alleles;
    text::Interval stretch{region.start, region.start};
    const auto give_stretch = [&] {
        load_alleles(contig, ids, letters, alleles);
        split_into_segments({stretch, alleles, ids}, sink);
        stretch.start = stretch.end;
        ids.clear();
    };
    text::Position last_start = region.start;
    for (text::AlleleId id = contig.first_allele_from(region.start); id < contig.allele_count(); ++id) {
        const store::AlleleRecord& allele = contig.alleles[id];
        // An insertion between two regions belongs to the second.
        if (allele.start >= region.end && region.end < contig.length()) break;
        if (allele.opens_segment()) give_stretch();
        if (allele.start < std::max(last_start, stretch.start) || allele.end < allele.start ||
            allele.end > contig.length()) {
            contig.alleles.damaged("its alleles are out of order");
        }
        last_start = allele.start;
        if (allele.end > region.end) {
            ++left_out;
            continue;
        }
        ids.push_back(id);
        stretch.end = std::max(stretch.end, allele.end);
    }
    stretch.end = region.end;
    give_stretch();
    return left_out;
}

void warn_of_edge_alleles(std::size_t left_out, const Reporter& reporter) {
    if (left_out > 0)
        reporter.warning("left out alleles that cross an edge of the region: " + std::to_string(left_out));
}

}  // namespace edscan::edsm
