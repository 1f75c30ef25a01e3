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
        if (key == "ID" && name.empty()) name = bare_field(value);
        if (key == "length" && !length) length = vcf_number(bare_field(value));
    }
    // Some programs write 0 or the largest int for a length that they do not know.
    if (length && *length != 0 && *length != INT32_MAX) header.contig_lengths.emplace(name, *length);
}

/// The length of the key and '=' if edscan reads this INFO field, else 0.
std::size_t wanted_info_prefix(std::string_view field) {
    if (field.size() > 3 && field[0] == 'A' && field[2] == '=') {
        return field[1] == 'F' || field[1] == 'C' || field[1] == 'N' ? 3 : 0;
    }
    for (const std::string_view prefix : {"END=", "SVLEN=", "SEQ=", "SVINSSEQ="}) {
        if (field.starts_with(prefix)) return prefix.size();
    }
    return 0;
}

/// Returns the end of what it wrote, which is at most one byte longer than `fields`.
char* copy_wanted_info(std::string_view fields, char* out) {
    const char* const start = out;
    while (!fields.empty()) {
        const std::string_view field = without_outer_spaces(cut_vcf_field(fields, ';'));
        const std::size_t prefix = wanted_info_prefix(field);
        if (prefix == 0 || prefix == field.size()) continue;
        if (out != start) *out++ = ';';
        out = std::copy(field.begin(), field.end(), out);
    }
    if (out == start) *out++ = '.';
    return out;
}

/// std::count adds in 64 bits, which takes eight times the vector operations.
std::size_t count_tabs(std::string_view text) {
    constexpr std::size_t kStride = 192;
    std::size_t tabs = 0;
    for (; text.size() >= kStride; text.remove_prefix(kStride)) {
        std::uint8_t here = 0;
        for (std::size_t i = 0; i < kStride; ++i) here += static_cast<std::uint8_t>(text[i] == '\t');
        tabs += here;
    }
    return tabs + std::ranges::count(text, '\t');
}

/// Whether `calls` are genotypes and tabs alone, with no column empty.
bool are_plain_calls(std::string_view calls) {
    if (calls.empty() || calls.front() == '\t' || calls.back() == '\t') return false;
    // Numbers instead of branches, so that it vectorises.
    const auto is = [calls](std::size_t i, char sign) { return static_cast<std::uint8_t>(calls[i] == sign); };
    std::uint8_t others = 0;
    for (std::size_t i = 0; i + 1 < calls.size(); ++i) {
        const int starts_oddly = is(i, '\t') & (is(i + 1, '\t') | is(i + 1, '|') | is(i + 1, '/'));
        others |= static_cast<std::uint8_t>(is(i, ':') | is(i, ' ') | is(i, '"') | starts_oddly);
    }
    return others == 0 && calls.front() != '|' && calls.front() != '/' && calls.back() > '"' &&
           calls.back() != ':';
}

/// Small numbers or dots, parted by '/' or '|'.
bool is_genotype(std::string_view call) {
    for (std::size_t start = 0, sign = 0; sign != std::string_view::npos; start = sign + 1) {
        sign = call.find_first_of("/|", start);
        const std::string_view copy = call.substr(start, sign - start);
        if (copy != "." && vcf_number(copy).value_or(UINT64_MAX) > UINT16_MAX) return false;
    }
    return true;
}

[[noreturn]] void refuse_columns(std::string_view line, std::size_t expected) {
    throw BadRecord(
        fmt::format("the line has {} tab-separated columns where the header calls for {}; is it cut short "
                    "or joined to another?",
                    count_tabs(line) + 1, expected));
}

}  // namespace

std::string_view without_outer_spaces(std::string_view text) {
    const auto is_space = [](char sign) { return sign == ' ' || sign == '\t'; };
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    return text;
}

std::string_view bare_field(std::string_view field) {
    field = without_outer_spaces(field);
    const bool quoted = field.size() >= 2 && field.front() == '"' && field.back() == '"';
    return quoted ? without_outer_spaces(field.substr(1, field.size() - 2)) : field;
}

std::vector<std::string> samples_of_column_line(std::string_view line) {
    constexpr std::array<std::string_view, kFirstSample> kNames{"#CHROM", "POS",    "ID",   "REF",   "ALT",
                                                                "QUAL",   "FILTER", "INFO", "FORMAT"};
    std::string buffer;
    line = with_tabs(without_outer_spaces(line), buffer);
    for (std::size_t column = 0; column < kFirstSample; ++column) {
        if (line.empty() && column == kFormat) break;
        if (line.empty()) throw BadRecord("the #CHROM line lacks some of VCF's 8 fixed columns");
        const std::string_view name = line.substr(0, line.find_first_of(" \t"));
        if (bare_field(name) != kNames[column]) {
            throw BadRecord(
                fmt::format("column {} is headed '{:.40}', not {}; columns must be parted by tabs "
                            "and stand in VCF's order",
                            column + 1, name, kNames[column]));
        }
        line = without_outer_spaces(line.substr(name.size()));
    }
    std::vector<std::string> samples;
    std::unordered_set<std::string_view> seen;
    while (!line.empty()) {
        const std::string_view name = bare_field(cut_vcf_field(line, '\t'));
        if (name.empty()) throw BadRecord(fmt::format("sample {} has no name", samples.size() + 1));
        if (!seen.insert(name).second) throw BadRecord(fmt::format("two samples are named '{}'", name));
        samples.emplace_back(name);
    }
    return samples;
}

void VcfHeader::add_line(std::string_view line) {
    if (is_column_line(line)) {
        samples = samples_of_column_line(line);
        has_columns = true;
        return;
    }
    constexpr std::string_view kVersion = "##fileformat=VCFv";
    constexpr std::string_view kContig = "##contig=<";
    line = bare_field(line);
    if (line.starts_with(kContig)) add_contig_length(line.substr(kContig.size()), *this);
    if (line.starts_with(kVersion)) end_is_optional = line.substr(kVersion.size()) >= "4.4";
    declares_end |= line.starts_with("##INFO=<ID=END,");
    declares_svlen |= line.starts_with("##INFO=<ID=SVLEN,");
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
    declare("INFO", "Integer", "A", {"AC"});
    declare("INFO", "Integer", "1", {"AN"});
    // HTSlib would turn an integer of over 32 bits into a missing value.
    declare("INFO", "String", "1", {"END", "SVLEN", "SEQ", "SVINSSEQ"});
    declare("FORMAT", "String", "1", {"GT", "PS"});
    text += "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO";
    if (!header_.samples.empty()) text += "\tFORMAT";
    for (std::size_t i = 0; i < header_.samples.size(); ++i) text += fmt::format("\ts{}", i);
    return text + '\n';
}

std::string_view VcfSimplifier::simplify(std::string_view line, bool with_calls, std::string& out) {
    line = with_tabs(line, tabbed_);
    const std::size_t samples = header_.samples.size();
    const std::size_t expected = samples == 0 ? kFormat : kFirstSample + samples;
    // A column may be empty, and empty ones may follow the last; FORMAT may stand without samples.
    std::size_t given = count_tabs(line) + 1;
    for (; given > expected && without_outer_spaces(line.substr(line.rfind('\t'))).empty(); --given) {
        line = line.substr(0, line.rfind('\t'));
    }
    if (given != expected && (samples != 0 || given != kFirstSample)) refuse_columns(line, expected);
    if (line.find('\0') != std::string_view::npos) {
        throw BadRecord("the line holds a NUL byte; is the file damaged?");
    }
    std::string_view calls = line;
    const auto next_column = [&] {
        const std::string_view field = cut_vcf_field(calls, '\t');
        return field.empty() || (field.front() > '"' && field.back() > '"') ? field : bare_field(field);
    };
    std::array<std::string_view, kFirstSample> columns;
    std::ranges::generate(columns, next_column);
    if (vcf_number(columns[kPos]).value_or(UINT64_MAX) >> 62 != 0) {
        throw BadRecord(fmt::format("POS '{:.40}' is not a position", columns[kPos]));
    }

    constexpr std::size_t kMostAdded = 16;
    out.resize(line.size() - calls.size() + kMostAdded);
    char* end = out.data();
    const auto put = [&end](std::string_view field) {
        for (const char sign : field.empty() ? "." : field) *end++ = sign;
        *end++ = '\t';
    };
    put("c");
    for (const VcfColumn column : {kPos, kId, kRef, kAlt}) put(columns[column]);
    const std::string_view filter = columns[kFilter];
    put(".");
    put(filter == "PASS" || filter == "." || filter.empty() ? "." : "F");
    out.resize(copy_wanted_info(columns[kInfo], end) - out.data());
    if (samples != 0 && with_calls) append_calls(columns[kFormat], calls, out);
    return columns[kChrom];
}

std::string VcfSimplifier::fault_in(std::string_view simplified) const {
    for (std::size_t column = 0; column < kFirstSample; ++column) cut_vcf_field(simplified, '\t');
    for (const std::string& sample : header_.samples) {
        if (simplified.empty()) break;
        std::string_view values = cut_vcf_field(simplified, '\t');
        const std::string_view call = cut_vcf_field(values, ':');
        if (is_genotype(call)) continue;
        return fmt::format("the genotype '{:.40}' of sample {} is malformed; GT looks like 0|1", call,
                           sample);
    }
    return "HTSlib cannot parse the record";
}

void VcfSimplifier::append_calls(std::string_view format, std::string_view calls, std::string& out) const {
    if (format == "GT" && are_plain_calls(calls)) {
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
    for (std::size_t sample = 0; sample < header_.samples.size(); ++sample) {
        const std::string_view values = bare_field(cut_vcf_field(calls, '\t'));
        std::string_view call = value_at(values, *gt);
        // VCF 4.4 may mark the first copy. If the others are phased so is it; if not, no copy counts as such.
        if (call.front() == '|' || call.front() == '/') call.remove_prefix(1);
        out += '\t';
        out += call;
        if (ps) out.append(":").append(value_at(values, *ps));
    }
}

}  // namespace edscan::io
