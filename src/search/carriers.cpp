#include "search/carriers.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "search/call_cache.hpp"

namespace edscan::search {
namespace {

std::optional<double> frequency_bound(const store::Contig& contig, std::span<const text::AlleleId> used,
                                      std::span<const text::AlleleId> avoided) {
    double bound = 1;
    for (const bool is_used : {true, false}) {
        for (const text::AlleleId allele : is_used ? used : avoided) {
            const std::optional<float> frequency = contig.frequency(allele);
            if (!frequency) return std::nullopt;
            bound = std::min(bound, is_used ? double{*frequency} : 1 - double{*frequency});
        }
    }
    return std::max(bound, 0.0);
}

}  // namespace

struct CarrierCounter::State {
    explicit State(const store::Reader& store) : has_genotypes(store.has_genotypes()), cache(store) {}

    std::uint64_t count(const store::Contig& contig, const text::Ploidy& ploidy,
                        std::span<const text::AlleleId> held, std::span<const text::AlleleId> lacked,
                        std::uint64_t enough) {
        if (held.empty() && lacked.empty()) return ploidy.haplotypes;
        cache.trim();
        alleles.assign(held.begin(), held.end());
        alleles.insert(alleles.end(), lacked.begin(), lacked.end());
        std::ranges::sort(alleles);
        alleles.erase(std::unique(alleles.begin(), alleles.end()), alleles.end());
        cache.add_overrulers(contig, alleles);

        demands.clear();
        calls.clear();
        for (const text::AlleleId allele : alleles) {
            demands.push_back({contig.shape(allele), text::Want::either});
            calls.push_back(&cache.calls(contig, allele));
        }
        const auto want = [&](text::AlleleId allele) -> text::Want& {
            return demands[std::ranges::lower_bound(alleles, allele) - alleles.begin()].want;
        };
        for (const text::AlleleId allele : held) want(allele) = text::Want::held;
        for (const text::AlleleId allele : lacked) {
            if (want(allele) == text::Want::held) return 0;
            want(allele) = text::Want::lacked;
        }
        return counter.count(demands, calls, ploidy, enough);
    }

    bool has_genotypes;
    CallCache cache;
    text::CohortCounter counter;
    std::vector<text::AlleleId> avoided;
    std::vector<text::AlleleId> alleles;
    std::vector<text::Demand> demands;
    std::vector<const text::AlleleCalls*> calls;
};

CarrierCounter::CarrierCounter(const store::Reader& store) : state_(std::make_unique<State>(store)) {}
CarrierCounter::CarrierCounter(CarrierCounter&&) noexcept = default;
CarrierCounter::~CarrierCounter() = default;

Prevalence CarrierCounter::prevalence(const store::Contig& contig, text::Interval interval,
                                      std::span<const text::AlleleId> used) {
    std::vector<text::AlleleId>& avoided = state_->avoided;
    avoided.clear();
    contig.alleles_touching(interval, avoided);
    for (const text::AlleleId allele : used) std::erase(avoided, allele);
    if (!state_->has_genotypes) return {std::nullopt, frequency_bound(contig, used, avoided)};

    const text::Ploidy& ploidy = state_->cache.ploidy(contig, interval);
    const std::uint64_t carriers =
        state_->count(contig, ploidy, used, avoided, std::numeric_limits<std::uint64_t>::max());
    if (ploidy.haplotypes == 0) return {carriers, std::nullopt};
    return {carriers, static_cast<double>(carriers) / static_cast<double>(ploidy.haplotypes)};
}

bool CarrierCounter::anyone_has(const store::Contig& contig, text::Interval interval,
                                std::span<const text::AlleleId> held,
                                std::span<const text::AlleleId> lacked) {
    return state_->has_genotypes &&
           state_->count(contig, state_->cache.ploidy(contig, interval), held, lacked, 1) > 0;
}

}  // namespace edscan::search
