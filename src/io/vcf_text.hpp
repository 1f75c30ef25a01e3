#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/variant_record.hpp"

// HTSlib refuses, or is slow on, much that real VCFs hold in parts that edscan has no use for: undeclared
// contigs and tags, loose header lines, the newest GT syntax. So it is given a fixed header, and each line
// cut down to what edscan reads. Faults are thrown as BadRecord.
namespace edscan::io {

struct VcfHeader {
    std::vector<std::string> samples;
    std::unordered_map<std::string, std::uint64_t> contig_lengths;
    std::string column_line;           ///< empty until it has been read
    bool may_lead_with_phase = false;  ///< "|0|1", since VCF 4.4

    /// Takes in a line that starts with '#'.
    void add_line(std::string_view line);
};

[[nodiscard]] std::string_view without_outer_spaces(std::string_view text);

class VcfSimplifier {
public:
    VcfSimplifier(const VcfHeader& header, WantedCalls wanted) : header_(header), wanted_(wanted) {}

    /// The header of the simplified lines.
    [[nodiscard]] std::string header_text() const;
    /// Sets `out`. Returns CHROM, which `out` lacks; it lives as long as `line`, or until the next call.
    std::string_view simplify(std::string_view line, std::string& out);

private:
    void append_calls(std::string_view format, std::string_view calls, std::string& out) const;

    const VcfHeader& header_;
    WantedCalls wanted_;
    std::string tabbed_;
};

}  // namespace edscan::io
