#include "edsm/decision.hpp"

#include <algorithm>
#include <numeric>

#include "edsm/active_prefixes.hpp"
#include "edsm/anchor_case.hpp"
#include "edsm/easy_case.hpp"
#include "edsm/prefix_case.hpp"

namespace edscan::edsm {

void HeldText::add(const Branch& branch) {
    for (const std::string_view string : branch.strings) bounds_.push_back(letters_.append(string).size());
    branches_.push_back({branch.from, branch.to, bounds_.size() - 1, branch.alone});
}

Branch HeldText::branch(std::size_t number, std::vector<std::string_view>& strings) const {
    const Held& held = branches_[number];
    strings.clear();
    for (std::size_t i = number == 0 ? 0 : branches_[number - 1].strings_end; i < held.strings_end; ++i) {
        strings.emplace_back(letters_.data() + bounds_[i], bounds_[i + 1] - bounds_[i]);
    }
    return {held.from, held.to, held.alone, strings};
}

namespace {

/// A pass from the left finds every AP and settles the cases that need no more. A pass from the right finds
/// every AS and settles the others.
class Decider {
public:
    Decider(const HeldText& text, std::string_view pattern, Distance distance)
        : text_(text),
          distance_(distance),
          pattern_(pattern),
          prefix_(distance),
          start_(words_up_to(pattern.size())) {
        add(start_, 0);
    }

    bool easy_or_prefix_case() {
        ActivePrefixes exact(pattern_.forward);
        EasyCase easy;
        std::vector<Index> active;
        bool found = false;
        frontier_.restart(start_);
        for (std::size_t i = 0; i < text_.size() && !found; ++i) {
            frontier_.cross(load(i), [&](Bits ap) {
                found = easy.occurs_within_one(pattern_, segment_.forward, distance_) ||
                        prefix_.completes(pattern_.forward.word(), ap, segment_.forward);
                list_members(ap, active, 1);
                prefixes_.insert(prefixes_.end(), active.begin(), active.end());
                prefix_bounds_.push_back(prefixes_.size());
                step(exact, segment_.forward, ap);
            });
        }
        return found;
    }

    bool suffix_or_anchor_case() {
        std::vector<std::size_t> order(text_.size());
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(),
                  [&](std::size_t a, std::size_t b) { return text_.end_of(a) > text_.end_of(b); });

        ActivePrefixes exact(pattern_.backward);
        AnchorCase anchor(pattern_, distance_);
        bool found = false;
        frontier_.restart(start_);
        for (auto i = order.begin(); i != order.end() && !found; ++i) {
            const Branch branch = load(*i);
            const std::span active(prefixes_.data() + prefix_bounds_[*i],
                                   prefixes_.data() + prefix_bounds_[*i + 1]);
            frontier_.cross({~branch.to, ~branch.from, branch.alone, branch.strings}, [&](Bits as) {
                found = prefix_.completes(pattern_.backward.word(), as, segment_.backward) ||
                        anchor.joins(active, segment_.forward, as);
                step(exact, segment_.backward, as);
            });
        }
        return found;
    }

private:
    Branch load(std::size_t number) {
        const Branch branch = text_.branch(number, strings_);
        segment_.assign(branch.strings);
        return branch;
    }

    void step(ActivePrefixes& exact, Words strings, Bits active) {
        next_.assign(active.size(), 0);
        exact.extend(active, strings, next_);
        exact.begin(strings, next_);
        std::ranges::copy(next_, active.begin());
    }

    const HeldText& text_;
    Distance distance_;
    TwoWayPattern pattern_;
    PrefixCase prefix_;
    BitVector start_;
    BitVector next_;
    Frontier frontier_;
    std::vector<std::string_view> strings_;
    TwoWaySegment segment_;
    std::vector<Index> prefixes_;  ///< the non-empty active prefixes before each branch, end to end
    std::vector<std::size_t> prefix_bounds_{0};
};

}  // namespace

bool decide(const HeldText& text, std::string_view pattern, Distance distance) {
    Decider decider(text, pattern, distance);
    return decider.easy_or_prefix_case() || decider.suffix_or_anchor_case();
}

}  // namespace edscan::edsm
