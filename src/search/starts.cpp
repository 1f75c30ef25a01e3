#include "search/starts.hpp"

#include <algorithm>
#include <bit>

namespace edscan::search {
namespace {

/// The nearest junction before `point`, or `floor` if that is nearer.
std::int64_t previous_junction(const store::Contig& contig, std::int64_t point, std::int64_t floor) {
    while (point > floor) {
        const std::int64_t word = (point - 1) / 64;
        const std::uint64_t junctions = contig.words[word].junctions & store::low_bits(point - 64 * word);
        if (junctions != 0) return std::max(floor, 64 * word + 63 - std::countl_zero(junctions));
        point = 64 * word;
    }
    return floor;
}

}  // namespace

void StartCollector::add_anchor(const Anchor& anchor) {
    const Query query = (*queries_)[anchor.query];
    // A seed of a repeat brings many anchors at one place.
    if (anchor.position != latest_.position || anchor.contig != latest_.contig) {
        surroundings_ = {(*contigs_)[anchor.contig], anchor.position};
        latest_ = anchor;
    }
    const int errors_before = surroundings_.errors_left_before(query, anchor.row);
    if (errors_before < 0) return;
    const std::int64_t drift = query.hamming ? 0 : errors_before;
    query_ = anchor.query;
    contig_ = anchor.contig;
    walk_back({static_cast<std::int64_t>(anchor.position), anchor.row - drift, anchor.row + drift});
}

void StartCollector::add_ends(std::uint32_t query, std::uint32_t contig, store::TapePosition from,
                              store::TapePosition to) {
    const Query pattern = (*queries_)[query];
    const std::int64_t drift = pattern.hamming ? 0 : pattern.max_errors;
    query_ = query;
    contig_ = contig;
    walk_back({static_cast<std::int64_t>(to - 1), pattern.length - 1 - drift,
               pattern.length - 1 + drift + static_cast<std::int64_t>(to - 1 - from)});
}

void StartCollector::walk_back(Trip trip) {
    const store::Contig& contig = (*contigs_)[contig_];
    // The first stretch includes the base at the point itself.
    const Trip inclusive{trip.point + 1, trip.fewest + 1, trip.most + 1};
    if (trip.point < contig.length()) {
        add_starts(inclusive, 1);
    } else {
        const store::Detour& detour = contig.detours[contig.detour_at(trip.point)];
        const auto offset = static_cast<std::int64_t>(trip.point - detour.first_base);
        add_starts(inclusive, offset + 1);
        trip = {contig.alleles[detour.allele].start, trip.fewest - offset, trip.most - offset};
    }
    postpone(trip);
    while (!pending_.empty()) {
        trip = pending_.back();
        pending_.pop_back();
        if ((contig.words[trip.point / 64].junctions >> trip.point % 64 & 1) != 0)
            enter_detours(contig, trip);
        if (trip.point == 0) continue;
        const std::int64_t bases =
            trip.point -
            previous_junction(contig, trip.point, std::max<std::int64_t>(0, trip.point - trip.most));
        add_starts(trip, bases);
        postpone({trip.point - bases, trip.fewest - bases, trip.most - bases});
    }
}

void StartCollector::enter_detours(const store::Contig& contig, Trip& trip) {
    // An insertion leads back to the same point, so the other ways back are taken after it, with its length.
    for (const bool insertions : {true, false}) {
        const Trip arrived = trip;
        for (std::size_t i = contig.words[trip.point / 64].first_rejoin; i < contig.rejoins.size(); ++i) {
            const store::Detour& detour = contig.detours[contig.rejoins[i]];
            const store::AlleleRecord& allele = contig.alleles[detour.allele];
            if (allele.end > trip.point) break;
            if (allele.end < trip.point || (allele.start >= allele.end) != insertions) continue;
            const std::int64_t bases = detour.length;
            add_starts({static_cast<std::int64_t>(detour.first_base) + bases, arrived.fewest, arrived.most},
                       bases);
            if (!insertions) {
                postpone({allele.start, arrived.fewest - bases, arrived.most - bases});
            } else if (bases < arrived.most) {
                trip.fewest = std::min(trip.fewest, arrived.fewest - bases);
            }
        }
    }
}

void StartCollector::postpone(const Trip& trip) {
    if (trip.most <= 0) return;
    const auto place = std::ranges::lower_bound(pending_, trip.point, {}, &Trip::point);
    if (place == pending_.end() || place->point != trip.point) {
        pending_.insert(place, trip);
    } else {
        *place = {trip.point, std::min(place->fewest, trip.fewest), std::max(place->most, trip.most)};
    }
}

void StartCollector::add_starts(const Trip& trip, std::int64_t bases) {
    const std::int64_t nearest = std::max<std::int64_t>(trip.fewest, 1);
    const std::int64_t furthest = std::min(trip.most, bases);
    if (nearest > furthest) return;
    const StartRange range{query_, contig_, static_cast<store::TapePosition>(trip.point - furthest),
                           static_cast<store::TapePosition>(trip.point - nearest + 1)};
    if (!ranges.empty() && absorb(ranges.back(), range)) return;
    ranges.push_back(range);
}

}  // namespace edscan::search
