#pragma once

#include "edsm/bits.hpp"
#include "edsm/errata_tree.hpp"

namespace edscan::edsm {

/// Algorithm 1 (Proposition 5): adds to `after` each prefix of the pattern that an active prefix and a whole
/// string reach with at most one mismatch.
void search_errata(const CompactTrie<ErrataLabel>& tree, Bits after);

}  // namespace edscan::edsm
