#include "edsm/online.hpp"

#include <algorithm>

#include "edsm/active_prefixes.hpp"
#include "edsm/anchor_case.hpp"
#include "edsm/easy_case.hpp"
#include "edsm/errata_search.hpp"
#include "edsm/prefix_case.hpp"

namespace edscan::edsm {
namespace {

/// Corollary 3.
class ExactMatcher final : public Matcher {
public:
    explicit ExactMatcher(std::string_view pattern) : pattern_(std::string(pattern)), exact_(pattern_) {}

    bool cross(Bits state, Strings strings) override {
        segment_.assign(strings);
        next_.assign(state.size(), 0);
        const bool completed = exact_.extend(state, segment_.forward, next_);
        exact_.begin(segment_.forward, next_);
        std::ranges::copy(next_, state.begin());
        return completed || easy_.occurs_exactly(pattern_, segment_.forward);
    }

private:
    IndexedPattern pattern_;
    ActivePrefixes exact_;
    EasyCase easy_;
    TwoWaySegment segment_;
    BitVector next_;
};

/// Theorems 1 and 2, as Section 3.5 puts the cases together. The algorithms differ only in the Anchor Case.
class OneErrorMatcher final : public Matcher {
public:
    OneErrorMatcher(Algorithm algorithm, std::string_view pattern, Distance distance)
        : algorithm_(algorithm),
          distance_(distance),
          pattern_(pattern),
          exact_(pattern_.forward),
          anchor_(pattern_, distance),
          prefix_(distance),
          errata_(pattern_.forward) {}

    bool cross(Bits state, Strings strings) override {
        segment_.assign(strings);
        next_.assign(state.size(), 0);
        const std::size_t words = state.size() / 2;
        const ConstBits ap = state.first(words);
        const ConstBits one_ap = state.last(words);
        const Bits next_ap = Bits(next_).first(words);
        const Bits next_one_ap = Bits(next_).last(words);

        exact_.extend(ap, segment_.forward, next_ap);
        exact_.begin(segment_.forward, next_ap);

        add_free_prefixes(next_, pattern_.forward.size(), distance_);
        const bool completed = exact_.extend(one_ap, segment_.forward, next_one_ap);
        extend_anchors(ap, next_one_ap);
        prefix_.begin(pattern_.backward.word(), segment_.backward, next_one_ap);

        const bool found = completed || easy_.occurs_within_one(pattern_, segment_.forward, distance_) ||
                           prefix_.completes(pattern_.forward.word(), ap, segment_.forward);
        std::ranges::copy(next_, state.begin());
        return found;
    }

private:
    void extend_anchors(ConstBits ap, Bits next_one_ap) {
        list_members(ap, active_, 1);  // what follows the empty prefix is the Suffix Case
        if (active_.empty()) return;
        if (algorithm_ == Algorithm::errata && !has_cubic_size()) {
            search_errata(errata_.build(active_, segment_.forward), next_one_ap);
        } else {
            const Stabber stab = algorithm_ == Algorithm::stabbing ? stab_by_sweep : stab_by_grid;
            anchor_.extend(active_, segment_.forward, stab, next_one_ap);
        }
    }

    /// From m³ letters on the grid takes linear time, which keeps the errata tree's log N within O(log m).
    [[nodiscard]] bool has_cubic_size() const {
        std::uint64_t letters = 0;
        for (const Word string : segment_.forward) letters += string.size();
        const std::uint64_t m = pattern_.forward.size();
        return letters >= m * m * m;
    }

    Algorithm algorithm_;
    Distance distance_;
    TwoWayPattern pattern_;
    ActivePrefixes exact_;
    EasyCase easy_;
    AnchorCase anchor_;
    PrefixCase prefix_;
    ErrataTree errata_;
    TwoWaySegment segment_;
    BitVector next_;
    std::vector<Index> active_;
};

}  // namespace

std::unique_ptr<Matcher> make_online_matcher(Algorithm algorithm, std::string_view pattern,
                                             Distance distance) {
    if (algorithm == Algorithm::exact) return std::make_unique<ExactMatcher>(pattern);
    return std::make_unique<OneErrorMatcher>(algorithm, pattern, distance);
}

}  // namespace edscan::edsm
