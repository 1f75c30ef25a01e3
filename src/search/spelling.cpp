#include "search/spelling.hpp"

#include <algorithm>

#include "search/cigar.hpp"

namespace edscan::search {

void append_piece(const store::Contig& contig, const Site& site, std::span<const text::AlleleId> used,
                  std::string& out) {
    const std::size_t full = out.size() + site.length;
    const auto append = [&](store::TapePosition from, store::TapePosition to) {
        contig.append_letters(from, std::min(to, from + (full - out.size())), out);
    };
    store::TapePosition position = site.first_base;
    for (const text::AlleleId id : used) {
        const store::AlleleRecord& allele = contig.alleles[id];
        const bool starts_inside = id == used[0] && site.first_base >= contig.length();
        if (!starts_inside) append(position, allele.start);
        if (allele.is_detour()) {
            const store::Detour& detour = contig.detours[allele.payload()];
            append(starts_inside ? position : detour.first_base, detour.first_base + detour.length);
        } else {
            out += text::text_letter(allele.base());
        }
        position = allele.end;
    }
    append(position, contig.length());
}

void HitSpeller::spell(std::string_view pattern, const SiteList& hits, const Site& site, Hit& hit) {
    const store::Contig& contig = store_->contigs()[site.contig];
    const auto later = std::span(hits.sites).subspan(&site - hits.sites.data());
    if (later.size() > 4) store_->contigs()[later[4].contig].prefetch_tape(later[4].first_base);
    if (later.size() > 2) store_->contigs()[later[2].contig].prefetch_alleles(later[2].first_base);
    const auto used = hits.used(site);
    hit.contig = site.contig;
    hit.start = site.interval.start;
    hit.end = site.interval.end;
    hit.distance = site.distance;
    hit.reverse = site.reverse;
    hit.sequence.clear();
    append_piece(contig, site, used, hit.sequence);

    hit.cigar.clear();
    if (site.distance == 0) {
        append_cigar_run(site.length, '=', hit.cigar);
    } else {
        letters_.resize(pattern.size());
        const auto& bases_of =
            ambiguous_ == Ambiguous::match ? text::kBasesOfLetter : text::kBaseOfTextLetter;
        std::ranges::transform(pattern, letters_.begin(),
                               [&](unsigned char letter) { return bases_of[letter]; });
        if (site.reverse) {
            std::ranges::reverse(letters_);
            std::ranges::transform(letters_, letters_.begin(),
                                   [](text::BaseSet bases) { return text::complement(bases); });
        }
        append_cigar(letters_, hit.sequence, site.gaps, hit.cigar);
    }

    hit.variants.clear();
    for (const text::AlleleId allele : used) hit.variants.push_back(contig.variant(allele));
    const Prevalence prevalence = counter_.prevalence(contig, site.interval, used);
    hit.carriers = prevalence.carriers;
    hit.frequency = prevalence.frequency;
}

}  // namespace edscan::search
