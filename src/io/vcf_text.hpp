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
    bool declares_end = false;
    bool declares_svlen = false;
    bool end_is_optional = false;  ///< since VCF 4.4
    bool has_columns = false;      ///< the #CHROM line, which ends the header, has been read

    /// Whether to expect symbolic alleles without END, whose extent an index may not know.
    [[nodiscard]] bool may_rely_on_svlen() const {
        return declares_svlen && (end_is_optional || !declares_end);
    }
    /// Takes in a line that starts with '#'.
    void add_line(std::string_view line);
};

[[nodiscard]] std::string_view without_outer_spaces(std::string_view text);
/// Also without the quotes that a spreadsheet puts around a field with a comma.
[[nodiscard]] std::string_view bare_field(std::string_view field);

inline bool is_header_line(std::string_view line) { return line.starts_with('#') || line.starts_with("\"#"); }
inline bool is_column_line(std::string_view line) {
    return line.starts_with("#CHROM") || line.starts_with("\"#CHROM");
}
[[nodiscard]] std::vector<std::string> samples_of_column_line(std::string_view line);

class VcfSimplifier {
public:
    explicit VcfSimplifier(const VcfHeader& header) : header_(header) {}

    /// The header of the simplified lines.
    [[nodiscard]] std::string header_text() const;
    /// Sets `out`. Returns CHROM, which `out` lacks; it lives as long as `line`, or until the next call.
    std::string_view simplify(std::string_view line, bool with_calls, std::string& out);
    /// Why HTSlib may have refused a simplified line.
    [[nodiscard]] std::string fault_in(std::string_view simplified) const;

private:
    void append_calls(std::string_view format, std::string_view calls, std::string& out) const;

    const VcfHeader& header_;
    std::string tabbed_;
};

}  // namespace edscan::io
