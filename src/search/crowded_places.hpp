#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

#include "search/text_seeds.hpp"

namespace edscan::search {

/// The anchors whose seeds are too many to list. Each is known by the bases that can stand at each of its
/// first places, and a seed is compared with 64 anchors at a time.
class CrowdedPlaces {
public:
    CrowdedPlaces() = default;
    CrowdedPlaces(const std::vector<store::Contig>& contigs, std::vector<TapePlace> places);

    [[nodiscard]] const std::vector<TapePlace>& places() const { return places_; }

    template <class Visit>
    void for_each_fit(SeedKey key, unsigned length, Visit visit) const {
        const unsigned compared = std::min(length, kPlaces);
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            std::uint64_t fits = ~std::uint64_t{0};
            for (unsigned place = 0; place < compared && fits != 0; ++place)
                fits &= groups_[group][place][base_of(key, place)];
            for (; fits != 0; fits &= fits - 1) visit(places_[64 * group + std::countr_zero(fits)]);
        }
    }

private:
    static constexpr unsigned kPlaces = store::kFlank + 1;

    std::vector<TapePlace> places_;
    std::vector<std::array<store::BasePlanes, kPlaces>> groups_;
};

}  // namespace edscan::search
