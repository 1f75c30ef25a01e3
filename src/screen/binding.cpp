#include "screen/binding.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <tuple>
#include <vector>

namespace edscan::screen {
namespace {

constexpr std::array<text::BaseSet, 256> kTextBases = [] {
    std::array<text::BaseSet, 256> sets{};
    for (const char letter : {'A', 'C', 'G', 'T'})
        sets[static_cast<unsigned char>(letter)] = text::bases_of(letter);
    return sets;
}();

struct PrimerAlignment {
    std::size_t from = 0;  ///< in the window
    std::size_t to = 0;
    std::string operations;
    bool intact_end = false;
};

/// Aligns a whole primer with any piece of a window that overlaps the window's `core`. The best alignment has
/// fewest errors, then fewest gaps, then an intact 3' end.
class PrimerAligner {
public:
    PrimerAligner(std::string_view primer, std::string_view window, PathRange core)
        : primer_(primer),
          window_(window),
          core_(core),
          costs_((primer.size() + 1) * (window.size() + 1), kTooCostly) {
        for (std::size_t column = 0; column <= window.size(); ++column)
            cost(0, column) = kGapCost * static_cast<Cost>(std::max<std::int64_t>(
                                             0, static_cast<std::int64_t>(column) + 1 - core.to));
        // Only the columns [first, last] of a row can lead to an alignment as good as one that is known.
        const Cost known = cost_without_gaps();
        std::size_t first = 0;
        std::size_t last = window.size();
        for (std::size_t row = 1; row <= primer.size(); ++row) {
            const text::BaseSet wanted = text::bases_of(primer[row - 1]);
            const Cost* above = &cost(row - 1, 0);
            Cost* here = &cost(row, 0);
            Cost before = here[first] = above[first] + kGapCost;
            std::size_t column = first + 1;
            for (; column <= window.size() && (column <= last + 1 || before <= known); ++column) {
                const Cost diagonal =
                    above[column - 1] +
                    ((wanted & kTextBases[static_cast<unsigned char>(window[column - 1])]) != 0 ? 0
                                                                                                : kErrorCost);
                here[column] = before =
                    std::min(std::min(diagonal, above[column] + kGapCost), before + kGapCost);
            }
            for (last = column - 1; here[last] > known;) --last;
            while (here[first] > known) ++first;
        }
    }

    PrimerAlignment best(std::size_t three_prime) {
        const std::size_t end_bases = std::min(three_prime, primer_.size());
        const auto rank = [&](std::size_t column) {
            return std::tuple(cost(primer_.size(), column), !can_end_intact(column, end_bases),
                              std::abs(static_cast<std::int64_t>(column) - core_.to));
        };
        PrimerAlignment alignment;
        alignment.to = window_.size();
        for (auto column = static_cast<std::size_t>(core_.from) + 1; column < window_.size(); ++column) {
            if (cost(primer_.size(), column) <= cost(primer_.size(), alignment.to) &&
                rank(column) < rank(alignment.to))
                alignment.to = column;
        }
        alignment.intact_end = can_end_intact(alignment.to, end_bases);
        trace_back(alignment);
        return alignment;
    }

private:
    using Cost = std::int32_t;
    static constexpr Cost kErrorCost = 4 * kLongestPrimer;
    static constexpr Cost kGapCost = kErrorCost + 1;
    static constexpr Cost kTooCostly = 1 << 30;

    Cost& cost(std::size_t row, std::size_t column) { return costs_[row * (window_.size() + 1) + column]; }
    [[nodiscard]] bool same(std::size_t row, std::size_t column) const {
        return (text::bases_of(primer_[row]) & kTextBases[static_cast<unsigned char>(window_[column])]) != 0;
    }

    /// With the 3' end at the core's end.
    [[nodiscard]] Cost cost_without_gaps() const {
        const auto end = static_cast<std::size_t>(core_.to);
        if (end < primer_.size()) return kTooCostly;
        Cost sum = 0;
        for (std::size_t row = 0; row < primer_.size(); ++row)
            sum += same(row, end - primer_.size() + row) ? 0 : kErrorCost;
        return sum;
    }

    bool can_end_intact(std::size_t column, std::size_t bases) {
        if (column < bases) return false;
        for (std::size_t back = 1; back <= bases; ++back) {
            if (!same(primer_.size() - back, column - back)) return false;
        }
        return cost(primer_.size() - bases, column - bases) == cost(primer_.size(), column);
    }

    /// Taking the diagonal whenever it is as good keeps gaps away from the 3' end.
    void trace_back(PrimerAlignment& alignment) {
        std::string& steps = alignment.operations;
        std::size_t column = alignment.to;
        for (std::size_t row = primer_.size(); row > 0 || cost(0, column) > 0;) {
            const bool inner = row > 0 && column > 0;
            const bool match = inner && same(row - 1, column - 1);
            if (inner && cost(row, column) == cost(row - 1, column - 1) + (match ? 0 : kErrorCost)) {
                steps += match ? '=' : 'X';
            } else {
                steps += row > 0 && cost(row, column) == cost(row - 1, column) + kGapCost ? 'I' : 'D';
            }
            row -= steps.back() == 'D' ? 0 : 1;
            column -= steps.back() == 'I' ? 0 : 1;
        }
        std::ranges::reverse(steps);
        alignment.from = column;
    }

    std::string_view primer_;
    std::string_view window_;
    PathRange core_;
    std::vector<Cost> costs_;
};

}  // namespace

SiteJudge::SiteJudge(const store::Contig& contig, Locus site, std::string_view primer, Tolerance tolerance)
    : contig_(&contig),
      site_(site),
      primer_(primer),
      tolerance_(tolerance),
      alleles_(alleles_in_reach(contig, site.span, flank())) {}

std::uint32_t SiteJudge::flank() const {
    return static_cast<std::uint32_t>(primer_.size() + tolerance_.max_errors);
}

const Binding& SiteJudge::binding(const AlleleSet& held) {
    AlleleSet near;
    std::ranges::set_intersection(held, alleles_, std::back_inserter(near));
    auto found = known_.find(near);
    if (found == known_.end()) found = known_.emplace(near, bind(near)).first;
    return found->second;
}

Binding SiteJudge::bind(const AlleleSet& held) const {
    const HaplotypePath path(*contig_, held);
    Binding binding;
    for (const text::AlleleId allele : held) {
        if (contig_->shape(allele).span.touches(site_.span)) binding.alleles.push_back(allele);
    }
    const PathRange core = path.bases_of(site_.span);
    if (core.from >= core.to) {
        binding.errors = static_cast<unsigned>(primer_.size());
        return binding;
    }

    // The window runs along the primer.
    const PathRange around = path.widened(core, flank());
    std::string window = path.letters(around);
    if (site_.reverse) window = text::reverse_complement(window);
    const std::int64_t lead = site_.reverse ? around.to - core.to : core.from - around.from;
    PrimerAlignment alignment =
        PrimerAligner(primer_, window, {lead, lead + core.to - core.from}).best(tolerance_.three_prime);

    binding.operations = std::move(alignment.operations);
    binding.errors =
        static_cast<unsigned>(binding.operations.size() - std::ranges::count(binding.operations, '='));
    if (alignment.intact_end && binding.errors <= tolerance_.max_errors)
        binding.verdict = binding.errors == 0 ? Verdict::exact : Verdict::tolerated;
    binding.bases = window.substr(alignment.from, alignment.to - alignment.from);
    if (alignment.to >= primer_.size())
        binding.perfect_primer = window.substr(alignment.to - primer_.size(), primer_.size());
    const auto from = static_cast<std::int64_t>(alignment.from);
    const auto to = static_cast<std::int64_t>(alignment.to);
    binding.overhang = lead - from;
    const PathRange bound = site_.reverse ? PathRange{around.to - to, around.to - from}
                                          : PathRange{around.from + from, around.from + to};
    binding.alleles = united(binding.alleles, path.alleles_in(bound));
    return binding;
}

std::int64_t product_length(SiteJudge& one, SiteJudge& other, const AlleleSet& held) {
    const HaplotypePath path(one.contig(), held);
    const auto [forward, reverse] = one.site().reverse ? std::pair(&other, &one) : std::pair(&one, &other);
    return path.bases_of(reverse->site().span).to - path.bases_of(forward->site().span).from +
           one.binding(held).overhang + other.binding(held).overhang;
}

}  // namespace edscan::screen
