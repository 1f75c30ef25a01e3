#include "edsm/store_branches.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace edscan::edsm {
namespace {

Joint before_insertions(text::Position point) { return Joint{2} * point; }
Joint after_insertions(text::Position point) { return Joint{2} * point + 1; }

}  // namespace

StoreBranches::StoreBranches(const store::Contig& contig, text::Position piece, Sink sink)
    : contig_(contig), piece_(piece), sink_(std::move(sink)) {}

void StoreBranches::lay_out(const FactoredSegment& segment) {
    const text::Interval span = segment.span;
    const auto spans_all = [&](const text::Allele& allele) { return allele.shape().span == span; };
    if (span.length() > piece_ || !std::ranges::all_of(segment.alleles, spans_all))
        return lay_out_graph(segment);
    add_reference(span);
    for (std::size_t i = 0; i < segment.alleles.size(); ++i) add_allele(segment, i);
    if (span.length() == 0) return give(before_insertions(span.start), after_insertions(span.start), true);
    give(after_insertions(span.start), before_insertions(span.end), true);
}

void StoreBranches::lay_out_graph(const FactoredSegment& segment) {
    const auto alleles = segment.alleles;
    std::set<text::Position> rejoins{segment.span.end};
    std::size_t first = 0;
    for (text::Position point = segment.span.start; point < segment.span.end;) {
        std::size_t insertions = first;
        while (insertions < alleles.size() && alleles[insertions].start == point &&
               alleles[insertions].end > point)
            ++insertions;
        std::size_t last = insertions;
        while (last < alleles.size() && alleles[last].start == point) ++last;
        const auto give_alleles = [&](bool changing_length, Joint from) {
            for (std::size_t i = first; i < insertions; ++i) {
                if (alleles[i].shape().changes_length() != changing_length) continue;
                add_allele(segment, i);
                give(from, before_insertions(alleles[i].end), false);
                rejoins.insert(alleles[i].end);
            }
        };

        give_alleles(true, insertions < last ? before_insertions(point) : after_insertions(point));
        if (insertions < last) {
            add_reference({point, point});
            for (std::size_t i = insertions; i < last; ++i) add_allele(segment, i);
            give(before_insertions(point), after_insertions(point), false);
        }
        give_alleles(false, after_insertions(point));

        rejoins.erase(point);
        text::Position next = std::min(point + piece_, *rejoins.begin());
        if (last < alleles.size()) next = std::min(next, alleles[last].start);
        add_reference({point, next});
        give(after_insertions(point), before_insertions(next), alleles.empty());
        point = next;
        first = last;
    }
}

void StoreBranches::add_reference(text::Interval span) {
    reference_.clear();
    contig_.append_letters(span.start, span.end, reference_);
    strings_.emplace_back(reference_);
    positions_.push_back(span.start);
}

void StoreBranches::add_allele(const FactoredSegment& segment, std::size_t i) {
    const store::AlleleRecord& record = contig_.alleles[segment.ids[i]];
    strings_.push_back(segment.alleles[i].bases);
    positions_.push_back(record.is_detour() ? contig_.detours[record.payload()].first_base : record.start);
}

void StoreBranches::give(Joint from, Joint to, bool alone) {
    sink_({from, to, alone, strings_}, positions_);
    strings_.clear();
    positions_.clear();
}

}  // namespace edscan::edsm
