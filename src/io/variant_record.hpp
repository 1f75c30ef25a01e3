#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace edscan::io {

/// A fault of one record or header line. Whoever knows its place in the file turns it into an InputError.
class BadRecord : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// One copy of a call, as BCF codes it.
struct CopyCode {
    std::int32_t bits;

    /// False for the padding after a call with fewer copies than the record's widest.
    [[nodiscard]] bool exists() const { return bits >= 0; }
    /// 0 is REF, and -1 is missing.
    [[nodiscard]] std::int32_t allele() const { return (bits >> 1) - 1; }
    /// Whether '|' stands before it.
    [[nodiscard]] bool is_phased() const { return (bits & 1) != 0; }
};

/// What edscan reads of a VCF or BCF record.
struct VariantRecord {
    std::string_view contig;
    std::int64_t pos = 0;  ///< as written: 1-based, and 0 before the first base
    std::string_view id;   ///< empty for "."
    std::string_view ref;
    std::vector<std::string_view> alts;
    bool passed = true;  ///< FILTER is PASS or "."

    std::optional<std::int64_t> end;
    std::vector<double> sv_lengths;   ///< NaN where missing
    std::string_view inserted;        ///< INFO/SEQ or INFO/SVINSSEQ
    std::vector<double> frequencies;  ///< one an ALT, from AF or else AC and AN; NaN where unknown

    std::size_t copies = 0;                   ///< codes for each sample; 0 without genotypes
    std::span<const std::int32_t> genotypes;  ///< see CopyCode
    /// A number for each sample's PS, or no entries at all.
    std::vector<std::optional<std::uint64_t>> phase_sets;
};

/// Which records' genotypes are worth reading.
enum class WantedCalls { all, without_frequency };

}  // namespace edscan::io
