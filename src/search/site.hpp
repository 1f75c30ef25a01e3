#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "store/layout.hpp"

namespace edscan::search {

/// A hit before it is spelled out.
struct Site {
    std::uint32_t contig = 0;
    text::Interval interval;
    std::uint8_t distance = 0;
    std::uint8_t gaps = 0;
    bool reverse = false;
    std::uint32_t length = 0;            ///< bases in the piece
    store::TapePosition first_base = 0;  ///< an SNV's base has the position of the base it replaces
    std::size_t alleles_from = 0;        ///< in SiteList::alleles
    std::uint32_t allele_count = 0;
};

/// The hits of one pattern, in output order.
struct SiteList {
    std::vector<Site> sites;
    std::vector<text::AlleleId> alleles;

    /// In the order of the path.
    [[nodiscard]] std::span<const text::AlleleId> used(const Site& site) const {
        return std::span(alleles).subspan(site.alleles_from, site.allele_count);
    }
};

}  // namespace edscan::search
