#include "screen/binding.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <vector>

namespace edscan::screen {
namespace {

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
        : primer_(primer), window_(window), core_(core), costs_((primer.size() + 1) * (window.size() + 1)) {
        std::vector<text::BaseSet> bases(window.size());
        std::ranges::transform(window, bases.begin(), text::text_base_of);
        for (auto column = static_cast<std::size_t>(core.to); column <= window.size(); ++column)
            cost(0, column) = cost(0, column - 1) + kGapCost;
        for (std::size_t row = 1; row <= primer.size(); ++row) {
            const text::BaseSet wanted = text::bases_of(primer[row - 1]);
            const Cost* above = &cost(row - 1, 0);
            Cost* here = &cost(row, 0);
            Cost last = here[0] = above[0] + kGapCost;
            for (std::size_t column = 1; column <= window.size(); ++column) {
                const Cost diagonal =
                    above[column - 1] + ((wanted & bases[column - 1]) != 0 ? 0 : kErrorCost);
                here[column] = last = std::min(std::min(diagonal, above[column] + kGapCost), last + kGapCost);
            }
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
    using Cost = std::int64_t;
    static constexpr Cost kErrorCost = Cost{1} << 32;
    static constexpr Cost kGapCost = kErrorCost + 1;

    Cost& cost(std::size_t row, std::size_t column) { return costs_[row * (window_.size() + 1) + column]; }
    [[nodiscard]] bool same(std::size_t row, std::size_t column) const {
        return (text::bases_of(primer_[row]) & text::text_base_of(window_[column])) != 0;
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
