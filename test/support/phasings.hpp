#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <vector>

#include "text/haplotype.hpp"

namespace edscan::test {

/// The alleles that hold on each copy of a sample, as indices.
using Genome = std::vector<std::set<std::uint32_t>>;

/// Drops each allele that conflicts with an earlier one that stays.
inline void settle_conflicts(std::set<std::uint32_t>& called, const std::vector<text::Replacement>& alleles) {
    std::set<std::uint32_t> kept;
    for (const std::uint32_t allele : called) {
        const auto conflicts = [&](std::uint32_t other) {
            return alleles[other].conflicts_with(alleles[allele]);
        };
        if (std::ranges::none_of(kept, conflicts)) kept.insert(allele);
    }
    called = std::move(kept);
}

/// Brute force: the genomes that come of permuting the copies of every phase group but 0 in every way.
inline std::set<Genome> every_phasing(const std::vector<text::Replacement>& alleles,
                                      const std::vector<text::SampleCall>& calls, std::uint32_t ploidy) {
    std::map<text::PhaseGroup, std::vector<std::uint32_t>> orders;
    for (const text::SampleCall& call : calls) {
        auto& order = orders[call.phase_group];
        order.resize(std::max<std::size_t>({order.size(), ploidy, call.copy + 1}));
        std::iota(order.begin(), order.end(), 0);
    }
    const auto advance = [](auto& entry) {
        return entry.first != 0 && std::next_permutation(entry.second.begin(), entry.second.end());
    };
    std::set<Genome> genomes;
    do {
        Genome genome(ploidy);
        for (const text::SampleCall& call : calls) {
            const std::uint32_t copy = orders[call.phase_group][call.copy];
            if (copy < ploidy) genome[copy].insert(call.allele);
        }
        for (auto& haplotype : genome) settle_conflicts(haplotype, alleles);
        genomes.insert(genome);
    } while (std::ranges::any_of(orders, advance));
    return genomes;
}

}  // namespace edscan::test
