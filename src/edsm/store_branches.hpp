#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "edsm/branch.hpp"
#include "edsm/factored_segments.hpp"

namespace edscan::edsm {

/// Lays a contig's segments out as branches, in time linear in their alleles and letters.
///
/// Each point p of the reference has two joints: 2p before the insertions there and 2p + 1 after them. An
/// allele that changes the length leaves from the first, because it conflicts with those insertions.
class StoreBranches {
public:
    /// Receives a branch, and for each of its strings where that starts on the tape.
    using Sink = std::function<void(const Branch&, std::span<const store::TapePosition>)>;

    /// The reference is cut into strings of at most `piece` letters.
    StoreBranches(const store::Contig& contig, text::Position piece, Sink sink);

    void lay_out(const FactoredSegment& segment);

private:
    void lay_out_graph(const FactoredSegment& segment);
    void add_reference(text::Interval span);
    void add_allele(const FactoredSegment& segment, std::size_t i);
    void give(Joint from, Joint to, bool alone);

    const store::Contig& contig_;
    text::Position piece_;
    Sink sink_;
    std::string reference_;
    std::vector<std::string_view> strings_;
    std::vector<store::TapePosition> positions_;
};

}  // namespace edscan::edsm
