#include "screen/haplotype_path.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

namespace edscan::screen {
namespace {

/// Collects alleles on one side of a site. Past a deletion, the flank goes on at its far end.
void reach_sideways(const store::Contig& contig, text::Interval site, std::int64_t flank, bool leftwards,
                    AlleleSet& found) {
    // Mirrored, so that outwards is always upwards.
    const std::int64_t sign = leftwards ? -1 : 1;
    const auto inner = [&](text::Interval span) { return sign * (leftwards ? span.end : span.start); };
    const auto outer = [&](text::Interval span) { return sign * (leftwards ? span.start : span.end); };
    const auto on_contig = [&](std::int64_t point) {
        return static_cast<text::Position>(std::clamp<std::int64_t>(sign * point, 0, contig.length()));
    };
    std::map<std::int64_t, std::int64_t> bases_wanted{{outer(site), flank}};  // from each point on
    AlleleSet near;
    for (const auto& [point, wanted] : bases_wanted) {
        const text::Position one = on_contig(point - 1);
        const text::Position other = on_contig(point + wanted + 1);
        near.clear();
        contig.alleles_touching({std::min(one, other), std::max(one, other)}, near);
        for (const text::AlleleId allele : near) {
            found.push_back(allele);
            const auto [span, length] = contig.shape(allele);
            const bool sticks_out = inner(span) < point;
            if (outer(span) <= point || (sticks_out ? point != outer(site) : length >= span.length()))
                continue;
            if (sticks_out && length == 0 && inner(span) <= inner(site)) continue;  // no site is left
            const std::int64_t left = sticks_out ? wanted : wanted - (inner(span) - point) - length;
            if (left > 0) bases_wanted[outer(span)] = std::max(bases_wanted[outer(span)], left);
        }
    }
}

/// alleles_touching() cannot see an insertion before the first base or after the last.
void add_insertions_at(const store::Contig& contig, text::Position end, AlleleSet& found) {
    for (text::AlleleId allele = contig.first_allele_from(end);
         allele < contig.allele_count() && contig.alleles[allele].start == end; ++allele) {
        if (contig.alleles[allele].end == end) found.push_back(allele);
    }
}

}  // namespace

AlleleSet united(const AlleleSet& a, const AlleleSet& b) {
    AlleleSet both;
    std::ranges::set_union(a, b, std::back_inserter(both));
    return both;
}

HaplotypePath::HaplotypePath(const store::Contig& contig, const AlleleSet& held) : contig_(contig) {
    for (const text::AlleleId allele : held) edits_.push_back({allele, contig.shape(allele), 0});
    // An insertion comes before the substitution that starts where it lies.
    std::ranges::sort(edits_, {},
                      [](const Edit& edit) { return std::pair(edit.shape.span.start, edit.shape.span.end); });
    std::int64_t shift = 0;
    for (Edit& edit : edits_) {
        edit.from = edit.shape.span.start + shift;
        shift += std::int64_t{edit.shape.length} - edit.shape.span.length();
    }
    length_ = contig.length() + shift;
}

PathRange HaplotypePath::bases_of(text::Interval site) const {
    PathRange range{site.start, site.end};
    for (const Edit& edit : edits_) {
        const text::Interval span = edit.shape.span;
        if (!edit.shape.changes_length()) continue;
        const std::int64_t to = edit.from + edit.shape.length;
        const bool inside = span.touches(site) || span == site;
        if (inside && span.start <= site.start) range.from = edit.from;
        if (!inside && span.end <= site.start) range.from = to + (site.start - span.end);
        if (inside || span.end <= site.start) range.to = to + (std::max(site.end, span.end) - span.end);
    }
    return range;
}

PathRange HaplotypePath::widened(PathRange range, std::int64_t flank) const {
    return {std::max<std::int64_t>(range.from - flank, 0), std::min(range.to + flank, length_)};
}

std::string HaplotypePath::letters(PathRange range) const {
    std::string out;
    const auto append = [&](std::int64_t from, std::int64_t to, std::int64_t tape_from) {
        const std::int64_t first = std::max(from, range.from);
        const std::int64_t last = std::min(to, range.to);
        if (first < last) contig_.append_letters(tape_from + first - from, tape_from + last - from, out);
    };
    std::int64_t at = 0;
    text::Position on_reference = 0;
    for (const Edit& edit : edits_) {
        append(at, edit.from, on_reference);
        at = edit.from + edit.shape.length;
        on_reference = edit.shape.span.end;
        const store::AlleleRecord& record = contig_.alleles[edit.allele];
        if (record.is_detour()) {
            append(edit.from, at, static_cast<std::int64_t>(contig_.detours[record.payload()].first_base));
        } else if (range.from <= edit.from && edit.from < range.to) {
            out += text::text_letter(record.base());
        }
    }
    append(at, length_, on_reference);
    return out;
}

AlleleSet HaplotypePath::alleles_in(PathRange range) const {
    AlleleSet inside;
    for (const Edit& edit : edits_) {
        if (edit.from < range.to && range.from < edit.from + edit.shape.length) inside.push_back(edit.allele);
    }
    std::ranges::sort(inside);
    return inside;
}

AlleleSet alleles_in_reach(const store::Contig& contig, text::Interval site, std::uint32_t flank) {
    AlleleSet found;
    contig.alleles_touching(
        {site.start - std::min(site.start, flank), std::min(site.end + flank, contig.length())}, found);
    const auto resizes = [&](text::AlleleId allele) { return contig.alleles[allele].is_detour(); };
    if (std::ranges::any_of(found, resizes)) {
        for (const bool leftwards : {true, false}) reach_sideways(contig, site, flank, leftwards, found);
    }
    const bool far_reaching = std::ranges::any_of(found, resizes);
    if (far_reaching || site.start < flank) add_insertions_at(contig, 0, found);
    if (far_reaching || site.end + flank > contig.length()) add_insertions_at(contig, contig.length(), found);
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

AlleleSet indels_in(const store::Contig& contig, text::Interval span) {
    AlleleSet found;
    contig.alleles_touching(span, found);
    std::erase_if(found, [&](text::AlleleId allele) { return !contig.shape(allele).changes_length(); });
    return found;
}

}  // namespace edscan::screen
