#include "search/scan_tasks.hpp"

#include <algorithm>

namespace edscan::search {
namespace {

/// The places in `span` that give a base to every path, as no deletion or replacement lies over them.
std::uint64_t unavoidable_bases(const store::Contig& contig, text::Interval span) {
    std::vector<text::AlleleId> alleles;
    contig.alleles_touching(span, alleles);
    std::uint64_t bases = 0;
    text::Position covered = span.start;
    for (const text::AlleleId id : alleles) {
        const text::Replacement allele = contig.shape(id);
        if (!allele.changes_length()) continue;
        bases += allele.span.start - std::min(covered, allele.span.start);
        covered = std::max(covered, allele.span.end);
    }
    return bases + span.end - std::min(covered, span.end);
}

/// An occurrence that touches `span`, or shares an end with one that does, lies inside the result.
text::Interval widened(const store::Contig& contig, text::Interval span, std::uint32_t longest) {
    text::Interval wide = span;
    for (std::uint64_t width = longest + 1; wide.start > 0; width *= 2) {
        wide.start = static_cast<text::Position>(span.start - std::min<std::uint64_t>(span.start, width));
        if (unavoidable_bases(contig, {wide.start, span.start}) > longest) break;
    }
    for (std::uint64_t width = longest + 1; wide.end < contig.length(); width *= 2) {
        wide.end = static_cast<text::Position>(std::min<std::uint64_t>(contig.length(), span.end + width));
        if (unavoidable_bases(contig, {span.end, wide.end}) > longest) break;
    }
    return wide;
}

}  // namespace

std::vector<ScanTask> scan_tasks(const std::vector<store::Contig>& contigs, std::uint32_t task_bases,
                                 const std::optional<text::Region>& region, std::uint32_t longest) {
    std::vector<ScanTask> tasks;
    const auto cover = [&](std::size_t contig, text::Interval span) {
        for (text::Position from = span.start; from <= span.end; from += task_bases) {
            tasks.push_back(
                {static_cast<std::uint32_t>(contig), {from, std::min(from + task_bases, span.end + 1)}});
        }
    };
    if (region) {
        cover(region->contig, widened(contigs[region->contig], region->span, longest));
    } else {
        for (std::size_t contig = 0; contig < contigs.size(); ++contig)
            cover(contig, {0, contigs[contig].length()});
    }
    return tasks;
}

}  // namespace edscan::search
