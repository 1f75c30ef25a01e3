#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "edsm/bits.hpp"

namespace edscan::edsm {

/// A place where paths part or join. Joints are numbered along the text, not always densely.
using Joint = std::uint64_t;

/// A set of strings between two joints. A plain segment is one branch and a factored segment several, so the
/// algorithms treat a branch as a segment and never see the combinations. Branches come in the order of
/// `from`, and one continues all those that end at or before its `from` and are not yet continued.
struct Branch {
    Joint from = 0;
    Joint to = 0;
    bool alone = true;  ///< every path takes it
    Strings strings;
};

/// The states at the joints that a pass has reached and not yet left.
class Frontier {
public:
    void restart(const BitVector& start) {
        here_ = start;
        ahead_.clear();
    }

    /// `step(state)` takes a state across the branch's strings.
    template <class Step>
    void cross(const Branch& branch, Step step) {
        if (!ahead_.empty() && ahead_.begin()->first <= branch.from) {
            here_ = std::move(ahead_.extract(ahead_.begin()).mapped());
        }
        if (branch.alone) return step(Bits(here_));
        BitVector state = here_;
        step(Bits(state));
        BitVector& arrived = ahead_[branch.to];
        unite(state, arrived);
        arrived = std::move(state);
    }

private:
    BitVector here_;
    std::map<Joint, BitVector> ahead_;
};

}  // namespace edscan::edsm
