#include "screen/primer_bed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "edscan/error.hpp"
#include "io/encoding.hpp"
#include "io/oligo.hpp"
#include "io/pattern_reader.hpp"
#include "io/table.hpp"
#include "io/table_layout.hpp"
#include "screen/pairing.hpp"

namespace edscan::screen {
namespace {

enum BedColumn { kBedContig, kBedStart, kBedEnd, kBedName, kBedPool, kBedStrand, kBedSequence };

/// pandas may write "30.0" and R "1e+05", but "2.000" may be two thousand.
std::optional<std::uint64_t> coordinate_in(std::string_view cell) {
    if (cell.ends_with(".0")) cell.remove_suffix(2);
    if (cell.find('.') != std::string_view::npos && cell.find_first_of("eE") == std::string_view::npos)
        return std::nullopt;
    double number = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), number);
    const bool whole = number >= 0 && number < 1e15 && number == std::floor(number);
    if (error != std::errc() || end != cell.data() + cell.size() || !whole) return std::nullopt;
    return static_cast<std::uint64_t>(number);
}

bool has_coordinates(const io::TableRow& row) {
    return coordinate_in(row.cell(kBedStart)) && coordinate_in(row.cell(kBedEnd));
}

/// The ASCII words of each whole line, which is enough to know a BED in any encoding and with any delimiter.
std::vector<io::TableRow> rough_rows(std::string_view start) {
    std::vector<io::TableRow> rows(1);
    bool in_word = false;
    for (const char byte : start) {
        if (byte == '\0' || byte == '"' || static_cast<unsigned char>(byte) > 0x7f) continue;
        if (byte == '\n' || byte == '\r') rows.emplace_back();
        const bool parts = std::string_view("\n\r\t ,;").find(byte) != std::string_view::npos;
        if (!parts) (in_word ? rows.back().cells.back() : rows.back().cells.emplace_back()) += byte;
        in_word = !parts;
    }
    return rows;
}

class PrimerBedParser {
public:
    PrimerBedParser(std::string file, const store::Reader& store, const Reporter& reporter)
        : file_(std::move(file)), store_(store), reporter_(reporter) {
        for (const store::Contig& contig : store.contigs())
            contigs_.try_emplace(contig.name(), static_cast<std::uint32_t>(contigs_.size()));
    }

    Primer parse(const io::TableRow& row) {
        where_ = fmt::format("{}: line {}", file_, row.line);
        const auto start = coordinate_in(row.cell(kBedStart));
        const auto end = coordinate_in(row.cell(kBedEnd));
        if (!start || !end) fail("columns 2 and 3 of a primer BED must be whole numbers");
        Primer primer;
        primer.name = row.cell(kBedName);
        if (primer.name.empty()) fail("column 4 of a primer BED must name the primer");

        const std::uint32_t index = find_contig(row.cell(kBedContig));
        const store::Contig& contig = store_.contigs()[index];
        // Early ARTIC schemes give a right primer from its 5' end.
        const auto [from, to] = std::minmax(*start, *end);
        if (to > contig.length()) {
            fail(
                fmt::format("the primer ends at {}, past the {} bases of {}; is this the scheme's reference?",
                            to, contig.length(), io::excerpt_of(contig.name())));
        }
        if (from == to) fail("the primer starts where it ends");
        if (to - from > kMaxPatternLength) fail(io::pattern_too_long());
        const Locus site{
            index, {static_cast<text::Position>(from), static_cast<text::Position>(to)}, is_reverse(row)};
        primer.given = site;
        if (gives_sequence(row)) {
            primer.sequence = io::parse_oligo(row.cell(kBedSequence), where_);
        } else {
            primer.sequence = contig.reference(site.span);
            if (site.reverse) primer.sequence = text::reverse_complement(primer.sequence);
        }
        return primer;
    }

private:
    [[noreturn]] void fail(std::string_view cause) const {
        throw InputError(fmt::format("{}: {}", where_, cause));
    }

    /// In plain BED, column 7 is a coordinate.
    static bool gives_sequence(const io::TableRow& row) {
        const std::string_view cell = row.cell(kBedSequence);
        return cell.size() > 1 && cell != "NA" && !coordinate_in(cell);
    }

    std::uint32_t find_contig(std::string_view name) {
        if (const auto found = contigs_.find(name); found != contigs_.end()) return found->second;
        const std::string other =
            name.starts_with("chr") ? std::string(name.substr(3)) : "chr" + std::string(name);
        const auto found = contigs_.find(other);
        if (found == contigs_.end()) {
            fail(fmt::format("the store has no contig {}; edscan info lists those it has",
                             io::excerpt_of(name)));
        }
        if (!std::exchange(renamed_, true)) {
            reporter_.note(
                fmt::format("{}: took {} for {}", where_, io::excerpt_of(name), io::excerpt_of(other)));
        }
        return found->second;
    }

    [[nodiscard]] bool is_reverse(const io::TableRow& row) const {
        const std::string_view strand = row.cell(kBedStrand);
        if (strand == "+" || strand == "-") return strand == "-";
        const Role role = parse_primer_name(row.cell(kBedName)).role;
        if ((!strand.empty() && strand != ".") || role == Role::none) {
            fail("the strand is unknown; put + or - in column 6");
        }
        return role == Role::right;
    }

    std::string file_;
    const store::Reader& store_;
    const Reporter& reporter_;
    std::unordered_map<std::string_view, std::uint32_t> contigs_;
    std::string where_;
    bool renamed_ = false;
};

}  // namespace

bool looks_like_primer_bed(io::InputStream& input) {
    constexpr std::size_t kSniffedBytes = 1 << 14;
    for (const io::TableRow& row : rough_rows(input.peek(kSniffedBytes))) {
        if (row.cell(0).starts_with('#')) continue;
        if (row.cell(0).starts_with('>') || row.cell(0).starts_with('@')) return false;
        // A table of oligos may have numbers in these columns too, but then no strand before the sequence.
        const auto after_contig = row.cells.begin() + (row.cells.empty() ? 0 : 1);
        const auto sequence = std::find_if(after_contig, row.cells.end(), io::is_surely_sequence);
        if (sequence != row.cells.end()) {
            return has_coordinates(row) && sequence - row.cells.begin() >= kBedStrand &&
                   (sequence[-1] == "+" || sequence[-1] == "-" || sequence[-1] == ".");
        }
        if (has_coordinates(row)) return true;
    }
    return false;
}

std::vector<Primer> read_primer_bed(io::LineReader& lines, const store::Reader& store,
                                    const Reporter& reporter) {
    PrimerBedParser parser(lines.name(), store, reporter);
    std::vector<Primer> primers;
    for (const io::TableRow& row : io::read_table(lines)) {
        const std::string_view first = row.cell(0).substr(0, row.cell(0).find(' '));
        if (first.starts_with('#') || first == "track" || first == "browser") continue;
        const bool has_number = coordinate_in(row.cell(kBedStart)) || coordinate_in(row.cell(kBedEnd));
        if (primers.empty() && !has_number) continue;  // a title or header
        primers.push_back(parser.parse(row));
    }
    return primers;
}

}  // namespace edscan::screen
