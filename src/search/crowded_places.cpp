#include "search/crowded_places.hpp"

namespace edscan::search {

CrowdedPlaces::CrowdedPlaces(const std::vector<store::Contig>& contigs, std::vector<TapePlace> places)
    : places_(std::move(places)) {
    std::ranges::sort(places_);
    places_.erase(std::unique(places_.begin(), places_.end()), places_.end());
    groups_.resize((places_.size() + 63) / 64);
    for (std::size_t i = 0; i < places_.size(); ++i) {
        const store::Contig& contig = contigs[places_[i].contig];
        const store::TapePosition anchor = places_[i].position;
        const auto read_tape = [&](store::TapePosition from) {
            for (unsigned place = 0; place < kPlaces; ++place) {
                const text::BaseSet bases =
                    store::bases_at(contig.planes[(from + place) / 64], (from + place) % 64);
                // N reads as A, as it does in the seeds that are listed.
                store::add_bases(groups_[i / 64][place], i % 64, bases == 0 ? 1 : bases);
            }
        };
        read_tape(anchor);
        if (anchor >= contig.length()) continue;
        for (std::size_t next = contig.first_detour_from(static_cast<text::Position>(anchor + 1));
             next < contig.detours.size(); ++next) {
            const store::Detour& detour = contig.detours[next];
            const store::TapePosition before = contig.alleles[detour.allele].start - anchor;
            if (before > store::kFlank) break;
            read_tape(detour.first_base - before);
        }
    }
}

}  // namespace edscan::search
