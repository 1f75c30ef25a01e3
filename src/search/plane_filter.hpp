#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "search/harvest.hpp"
#include "search/pieces.hpp"
#include "search/plane_simd.hpp"
#include "search/scan_tasks.hpp"

namespace edscan::search {

/// The letters of a piece with `errors` past which more cost the scan more than they save the aligner.
constexpr std::uint32_t plane_window(unsigned errors) {
    return std::min(10 + 3 * errors, store::kFlank + 1 - errors);
}

/// The filter for a few patterns: its time grows with their number, but not with the SNPs.
class PlaneFilter {
public:
    void add(const Query& query, std::uint32_t number, unsigned piece_errors);
    [[nodiscard]] bool empty() const { return origins_.empty(); }

    void scan(const store::Contig& contig, const ScanTask& task, bool use_alleles, Harvest& harvest) const;

private:
    struct Origin {
        std::uint32_t query;
        std::uint32_t row;
    };

    std::uint8_t slot_of(text::BaseSet bases, unsigned shift);
    void scan_tape(const store::Contig& contig, std::uint32_t number, store::TapePosition from,
                   store::TapePosition to, Harvest& harvest) const;

    PlaneProgram program_;
    std::vector<Origin> origins_;  ///< by probe
};

}  // namespace edscan::search
