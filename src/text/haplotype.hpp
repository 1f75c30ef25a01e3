#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>

#include "text/allele.hpp"
#include "text/calls.hpp"

namespace edscan::text {

/// Settles the conflicts on one haplotype. It is shown the called alleles in the order of `precedes`.
class ConflictJudge {
public:
    [[nodiscard]] bool overrules(const Replacement& allele) const {
        const bool same_start = allele.span.start == last_start_;
        if (same_start && resized_ && allele.changes_length()) return true;
        return allele.span.start < furthest_end_ && !(same_start && allele.span.length() == 0);
    }

    /// Returns whether the allele holds. One that does not overrules nothing.
    bool offer(const Replacement& allele) {
        if (overrules(allele)) return false;
        furthest_end_ = std::max(furthest_end_, allele.span.end);
        last_start_ = allele.span.start;
        resized_ = allele.changes_length();
        return true;
    }

    /// Forgets what cannot matter from `position` on, so that judges that will act alike compare equal.
    void move_to(Position position) {
        if (last_start_ >= position) return;
        last_start_ = 0;
        resized_ = false;
        if (furthest_end_ <= position) furthest_end_ = 0;
    }

    friend std::strong_ordering operator<=>(const ConflictJudge&, const ConflictJudge&) = default;

private:
    Position furthest_end_ = 0;
    Position last_start_ = 0;
    bool resized_ = false;
};

/// One copy of a sample that is called with one of a list of alleles.
struct SampleCall {
    std::uint32_t allele = 0;  ///< index into that list
    std::uint32_t copy = 0;
    PhaseGroup phase_group = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that the default compares with
    friend std::strong_ordering operator<=>(const SampleCall&, const SampleCall&) = default;
};

/// Where a sample has fewer copies than one of its calls, unknown phase can still bring the surplus copy's
/// allele onto a copy that exists. Only in group 0 do the copies stay put.
inline bool can_exist(const SampleCall& call, std::uint32_t ploidy) {
    return call.copy < ploidy || call.phase_group != 0;
}

}  // namespace edscan::text
