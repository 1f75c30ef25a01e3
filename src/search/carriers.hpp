#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "store/reader.hpp"

namespace edscan::search {

struct Prevalence {
    std::optional<std::uint64_t> carriers;
    std::optional<double> frequency;
};

/// Counts the haplotypes that carry a piece of a path. Each thread needs its own.
class CarrierCounter {
public:
    explicit CarrierCounter(const store::Reader& store);
    CarrierCounter(CarrierCounter&&) noexcept;
    ~CarrierCounter();

    /// Of the occurrence over `interval` that uses `used`: from genotypes, or else the bound from INFO/AF.
    Prevalence prevalence(const store::Contig& contig, text::Interval interval,
                          std::span<const text::AlleleId> used);

    /// Whether, in some phasing, a copy that exists at `interval` holds all of `held` and none of `lacked`.
    bool anyone_has(const store::Contig& contig, text::Interval interval,
                    std::span<const text::AlleleId> held, std::span<const text::AlleleId> lacked);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::search
