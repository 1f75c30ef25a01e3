#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace edscan::builder {

/// Why a record or an allele is left out.
enum class Skip : std::uint8_t {
    unknown_contig,
    outside_region,
    failed_filter,
    ref_mismatch,
    malformed_ref,
    past_the_end,
    no_alt,
    unspecified,
    upstream_deletion,
    breakend,
    unknown_insertion,
    unknown_extent,
    other_symbolic,
    no_sequence,
    same_as_reference,
    allele_outside_region,
    repeated,
    rare,
    overhang,
    missing_data,
};

/// In the order of Skip. These are keys in `info --json`, so they stay as they are.
inline constexpr std::array<std::string_view, 20> kSkipReasons{
    "record on an unknown contig",
    "record outside the region",
    "record that failed a filter",
    "record whose REF disagrees",
    "record whose REF is no sequence",
    "record past the end of its contig",
    "record without ALT",
    "unspecified allele (<*>, <NON_REF>)",
    "upstream deletion (*)",
    "breakend",
    "insertion without a sequence",
    "symbolic allele without END or SVLEN",
    "symbolic allele of another kind",
    "ALT that is no sequence",
    "allele equal to the reference",
    "allele outside the region",
    "repeated allele (merged)",
    "allele below the least frequency",
    "base beyond the ends of the reference row",
    "missing base in the alignment",
};
static_assert(kSkipReasons.size() == static_cast<std::size_t>(Skip::missing_data) + 1);

class SkipCounts {
public:
    std::uint64_t& operator[](Skip reason) { return counts_[static_cast<std::size_t>(reason)]; }

    void operator+=(const SkipCounts& other) {
        for (std::size_t i = 0; i < counts_.size(); ++i) counts_[i] += other.counts_[i];
    }

    [[nodiscard]] std::map<std::string, std::uint64_t> by_reason() const {
        std::map<std::string, std::uint64_t> named;
        for (std::size_t i = 0; i < counts_.size(); ++i) {
            if (counts_[i] != 0) named.emplace(kSkipReasons[i], counts_[i]);
        }
        return named;
    }

private:
    std::array<std::uint64_t, kSkipReasons.size()> counts_{};
};

}  // namespace edscan::builder
