#include "builder/merging.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "store/genotype_rows.hpp"

namespace edscan::builder {

void sort_sightings(std::vector<Sighting>& sightings) {
    const auto before = [](const Sighting& a, const Sighting& b) {
        return text::precedes(a.allele, b.allele);
    };
    // Trimming moves the alleles of a sorted file only a little, which insertion mends.
    std::size_t moves_left = 4 * sightings.size();
    for (std::size_t i = 1; i < sightings.size(); ++i) {
        for (std::size_t j = i; j > 0 && before(sightings[j], sightings[j - 1]); --j) {
            if (moves_left-- == 0) return std::sort(sightings.begin(), sightings.end(), before);
            std::swap(sightings[j], sightings[j - 1]);
        }
    }
}

std::string merged_ids(std::span<const Sighting> sightings) {
    const std::string_view first = sightings[0].notes().id;
    if (std::ranges::all_of(sightings, [&](const Sighting& other) { return other.notes().id == first; })) {
        return std::string(first);
    }
    std::set<std::string_view> ids;
    for (const Sighting& sighting : sightings) {
        for (std::string_view list = sighting.notes().id; !list.empty();) {
            const std::string_view id = list.substr(0, list.find(';'));
            ids.insert(id);
            list.remove_prefix(std::min(list.size(), id.size() + 1));
        }
    }
    std::string joined;
    for (const std::string_view id : ids) joined.append(joined.empty() ? "" : ";").append(id);
    return joined;
}

void merge_calls(std::span<const Sighting> sightings, std::vector<text::CalledCopy>& calls) {
    calls.clear();
    for (const Sighting& sighting : sightings) unpack_calls(sighting.notes().calls, calls);
    if (sightings.size() == 1) return;

    std::ranges::sort(calls, {}, [](const text::CalledCopy& call) {
        return std::tuple(call.sample, store::phase_kind(call.phase_group), call.phase_group, call.copy);
    });
    calls.erase(std::unique(calls.begin(), calls.end()), calls.end());

    std::size_t kept = 0;
    std::size_t sample_start = 0;
    for (std::size_t first = 0, last = 0; first < calls.size(); first = last) {
        const text::CalledCopy lead = calls[first];
        while (last < calls.size() && calls[last].sample == lead.sample &&
               calls[last].phase_group == lead.phase_group) {
            ++last;
        }
        if (kept == 0 || calls[kept - 1].sample != lead.sample) sample_start = kept;
        if (last - first <= kept - sample_start) continue;
        kept = sample_start;
        for (std::size_t i = first; i < last; ++i) calls[kept++] = calls[i];
    }
    calls.resize(kept);
}

}  // namespace edscan::builder
