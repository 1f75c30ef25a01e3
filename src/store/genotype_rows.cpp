#include "store/genotype_rows.hpp"

#include <algorithm>

namespace edscan::store {
namespace {

/// Visits the calls of each sample that leaves a slot free. A sample that fills them all has no phase.
template <class Call, class Visit>
void for_each_partial_sample(std::span<Call> calls, std::uint32_t width, Visit visit) {
    for (std::size_t first = 0, last = 0; first < calls.size(); first = last) {
        while (last < calls.size() && calls[last].sample == calls[first].sample) ++last;
        if (last - first < width) visit(calls.subspan(first, last - first));
    }
}

}  // namespace

std::uint32_t row_width(std::span<const text::CalledCopy> calls) {
    std::uint32_t width = 1;
    std::uint32_t copies = 0;
    for (std::size_t i = 0; i < calls.size(); ++i) {
        copies = i > 0 && calls[i].sample == calls[i - 1].sample ? copies + 1 : 1;
        width = std::max({width, calls[i].copy + 1, calls[i].phase_group == 0 ? 0 : copies + 1});
    }
    return width;
}

void write_slots(BitWriter& out, std::span<const std::uint64_t> slots, std::uint64_t universe) {
    out.gamma(slots.size());
    const unsigned shift = gap_shift(slots.size(), universe);
    std::uint64_t next = 0;
    for (const std::uint64_t slot : slots) {
        out.rice(slot - next, shift);
        next = slot + 1;
    }
}

void write_phase_groups(BitWriter& out, std::span<const text::CalledCopy> calls, std::uint32_t width) {
    if (std::ranges::all_of(calls, [](const text::CalledCopy& call) { return call.phase_group == 0; })) {
        out.gamma(0);
        return;
    }
    std::vector<text::PhaseGroup> groups;
    for_each_partial_sample(calls, width, [&](auto sample) {
        if (groups.empty() || groups.back() != sample[0].phase_group) groups.push_back(sample[0].phase_group);
    });
    std::ranges::sort(groups);
    groups.erase(std::unique(groups.begin(), groups.end()), groups.end());

    out.gamma(groups.size());
    for (std::size_t i = 0; i < groups.size(); ++i) out.gamma(groups[i] - (i == 0 ? 0 : groups[i - 1]));
    const unsigned index_bits = bits_needed(groups.size() - 1);
    for_each_partial_sample(calls, width, [&](auto sample) {
        out.fixed(std::ranges::lower_bound(groups, sample[0].phase_group) - groups.begin(), index_bits);
    });
}

void read_phase_groups(BitReader& in, std::span<text::CalledCopy> calls, std::uint32_t width) {
    const std::uint64_t count = in.gamma();
    if (count == 0) return;
    require_well_formed(count <= calls.size());
    std::vector<text::PhaseGroup> groups(count);
    for (std::size_t i = 0; i < count; ++i) groups[i] = in.gamma() + (i == 0 ? 0 : groups[i - 1]);
    const unsigned index_bits = bits_needed(count - 1);
    for_each_partial_sample(calls, width, [&](auto sample) {
        const std::uint64_t index = in.fixed(index_bits);
        require_well_formed(index < count);
        for (text::CalledCopy& call : sample) call.phase_group = groups[index];
    });
}

}  // namespace edscan::store
