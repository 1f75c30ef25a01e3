#include "io/vcf_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <unordered_set>

namespace edscan::io {
namespace {

enum VcfColumn : std::size_t { kChrom, kPos, kId, kRef, kAlt, kQual, kFilter, kInfo, kFormat, kFirstSample };

/// Takes the text up to `separator`, and the separator, off the front of `rest`.
std::string_view cut_vcf_field(std::string_view& rest, char separator) {
    // Most fields are so short that a call to memchr costs more than the search.
    std::size_t size = 0;
    while (size < rest.size() && rest[size] != separator) ++size;
    const std::string_view field(rest.data(), size);
    rest.remove_prefix(std::min(rest.size(), size + 1));
    return field;
}

/// Without spaces around it, nor the quotes that a spreadsheet puts around a field with a comma.
std::string_view bare_vcf_field(std::string_view field) {
    if (field.empty() || (field.front() > '"' && field.back() > '"')) return field;
    field = without_outer_spaces(field);
    return field.size() >= 2 && field.front() == '"' && field.back() == '"'
               ? field.substr(1, field.size() - 2)
               : field;
}

/// A line without any tab was typed or pasted with spaces between its columns.
std::string_view with_tabs(std::string_view line, std::string& buffer) {
    if (line.find('\t') != std::string_view::npos) return line;
    buffer.clear();
    while (!line.empty()) {
        const std::string_view field = cut_vcf_field(line, ' ');
        if (!field.empty()) buffer.append(buffer.empty() ? "" : "\t").append(field);
    }
    return buffer;
}

std::optional<std::uint64_t> vcf_number(std::string_view text) {
    std::uint64_t number = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), number);
    return fault == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// `fields` is what follows "##contig=<".
void add_contig_length(std::string_view fields, VcfHeader& header) {
    fields = fields.substr(0, fields.rfind('>'));
    std::string_view name;
    std::optional<std::uint64_t> length;
    while (!fields.empty()) {
        std::string_view value = cut_vcf_field(fields, ',');
        const std::string_view key = without_outer_spaces(cut_vcf_field(value, '='));
        if (key == "ID" && name.empty()) name = bare_vcf_field(value);
        if (key == "length" && !length) length = vcf_number(bare_vcf_field(value));
    }
    // Some programs write 0 or the largest int for a length that they do not know.
    if (length && *length != 0 && *length != INT32_MAX) header.contig_lengths.emplace(name, *length);
}

std::vector<std::string> samples_of_column_line(std::string_view line) {
    std::vector<std::string> samples;
    std::unordered_set<std::string_view> seen;
    std::size_t column = 0;
    for (; !line.empty(); ++column) {
        const std::string_view name = bare_vcf_field(cut_vcf_field(line, '\t'));
        constexpr std::array<std::string_view, kFirstSample> kNames{
            "#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO", "FORMAT"};
        if (column < kFirstSample) {
            if (name == kNames[column]) continue;
            throw BadRecord(
                fmt::format("column {} is headed '{:.40}', not {}; columns must be parted by tabs "
                            "and stand in VCF's order",
                            column + 1, name, kNames[column]));
        }
        if (name.empty()) throw BadRecord(fmt::format("the sample in column {} has no name", column + 1));
        if (!seen.insert(name).second) throw BadRecord(fmt::format("two samples are named '{}'", name));
        samples.emplace_back(name);
    }
    if (column < kFormat) throw BadRecord("the #CHROM line lacks some of VCF's 8 fixed columns");
    return samples;
}

/// Returns whether the fields give a frequency.
bool append_wanted_info(std::string_view fields, std::string& out) {
    constexpr std::array<std::string_view, 7> kWanted{
        "AF=", "AC=", "AN=", "END=", "SVLEN=", "SEQ=", "SVINSSEQ="};
    std::array<bool, kWanted.size()> found{};
    const std::size_t start = out.size();
    while (!fields.empty()) {
        const std::string_view field = without_outer_spaces(cut_vcf_field(fields, ';'));
        for (std::size_t i = 0; i < kWanted.size(); ++i) {
            if (!field.starts_with(kWanted[i]) || found[i]) continue;
            const std::string_view value = field.substr(kWanted[i].size());
            if (value.empty() || value == ".") continue;
            if (out.size() != start) out += ';';
            out += field;
            found[i] = true;
        }
    }
    if (out.size() == start) out += '.';
    return found[0] || (found[1] && found[2]);
}

[[noreturn]] void refuse_columns(std::string_view line, std::size_t samples) {
    throw BadRecord(
        fmt::format("the line has {} columns where the header calls for {}; is it cut short or joined "
                    "to another?",
                    std::ranges::count(line, '\t') + 1, samples == 0 ? kFormat : kFirstSample + samples));
}

}  // namespace

std::string_view without_outer_spaces(std::string_view text) {
    const auto is_space = [](char sign) { return sign == ' ' || sign == '\t'; };
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

void VcfHeader::add_line(std::string_view line) {
    constexpr std::string_view kVersion = "##fileformat=VCFv";
    constexpr std::string_view kContig = "##contig=<";
    if (line.starts_with(kVersion)) may_lead_with_phase |= line.substr(kVersion.size()) >= "4.4";
    if (line.starts_with(kContig)) add_contig_length(line.substr(kContig.size()), *this);
    if (!line.starts_with("#CHROM")) return;
    std::string buffer;
    column_line = with_tabs(line, buffer);
    samples = samples_of_column_line(column_line);
}

std::string VcfSimplifier::header_text() const {
    std::string text = "##fileformat=VCFv4.2\n##contig=<ID=c>\n##FILTER=<ID=F,Description=\"\">\n";
    const auto declare = [&](std::string_view kind, std::string_view type, std::string_view number,
                             std::initializer_list<std::string_view> keys) {
        for (const std::string_view key : keys) {
            text += fmt::format("##{}=<ID={},Number={},Type={},Description=\"\">\n", kind, key, number, type);
        }
    };
    declare("INFO", "Float", "A", {"AF"});
    declare("INFO", "Integer", "A", {"AC", "SVLEN"});
    declare("INFO", "Integer", "1", {"AN", "END"});
    declare("INFO", "String", "1", {"SEQ", "SVINSSEQ"});
    declare("FORMAT", "String", "1", {"GT", "PS"});
    text += "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO";
    if (!header_.samples.empty()) text += "\tFORMAT";
    for (std::size_t i = 0; i < header_.samples.size(); ++i) text += fmt::format("\ts{}", i);
    return text + '\n';
}

std::string_view VcfSimplifier::simplify(std::string_view line, std::string& out) {
    line = with_tabs(line, tabbed_);
    std::array<std::string_view, kFirstSample> columns;
    std::string_view calls = line;
    const std::size_t samples = header_.samples.size();
    for (std::size_t i = 0; i < kFirstSample; ++i) {
        // INFO may be empty, and so have gone with the spaces at the line's end.
        if (calls.empty() && i < kInfo) refuse_columns(line, samples);
        columns[i] = bare_vcf_field(cut_vcf_field(calls, '\t'));
    }
    const std::size_t given = calls.empty() ? 0 : std::ranges::count(calls, '\t') + 1;
    if (given != samples) refuse_columns(line, samples);
    if (line.find('\0') != std::string_view::npos)
        throw BadRecord("the line holds a NUL byte; is the file damaged?");
    if (vcf_number(columns[kPos]).value_or(UINT64_MAX) >> 62 != 0) {
        throw BadRecord(fmt::format("POS '{:.40}' is not a position", columns[kPos]));
    }

    out = "c\t";
    for (const VcfColumn column : {kPos, kId, kRef, kAlt}) {
        out += columns[column].empty() ? "." : columns[column];
        out += '\t';
    }
    const std::string_view filter = columns[kFilter];
    out += filter == "." || filter == "PASS" || filter.empty() ? ".\t.\t" : ".\tF\t";
    const bool has_frequency = append_wanted_info(columns[kInfo], out);
    if (samples != 0 && (wanted_ == WantedCalls::all || !has_frequency)) {
        append_calls(columns[kFormat], calls, out);
    }
    return columns[kChrom];
}

void VcfSimplifier::append_calls(std::string_view format, std::string_view calls, std::string& out) const {
    const auto is_plain = [](std::string_view text) {
        return text.find(':') == std::string_view::npos && text.find(' ') == std::string_view::npos;
    };
    if (format == "GT" && !header_.may_lead_with_phase && is_plain(calls)) {
        out.append("\tGT\t").append(calls);
        return;
    }
    std::optional<std::size_t> gt;
    std::optional<std::size_t> ps;
    for (std::size_t i = 0; !format.empty(); ++i) {
        const std::string_view key = cut_vcf_field(format, ':');
        if (key == "GT" && !gt) gt = i;
        if (key == "PS" && !ps) ps = i;
    }
    if (!gt) return;
    const auto value_at = [](std::string_view values, std::size_t index) {
        for (; index > 0; --index) cut_vcf_field(values, ':');
        const std::string_view value = cut_vcf_field(values, ':');
        return value.empty() ? "." : value;
    };
    out += ps ? "\tGT:PS" : "\tGT";
    while (!calls.empty()) {
        const std::string_view values = bare_vcf_field(cut_vcf_field(calls, '\t'));
        std::string_view call = value_at(values, *gt);
        // If all the other copies are phased, so is the first; if not, the whole call is read as unphased.
        if (call.front() == '|' || call.front() == '/') call.remove_prefix(1);
        out += '\t';
        out += call;
        if (ps) out.append(":").append(value_at(values, *ps));
    }
}

}  // namespace edscan::io
