#include "io/table_layout.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <set>
#include <string>
#include <tuple>

#include "io/oligo.hpp"

namespace edscan::io {
namespace {

/// Many words are spelled in IUPAC letters alone (Standard, Strand, gRNA, ACTB), so being valid proves
/// little.
enum class Likeness { none, valid, bases, sure };

using Words = std::span<const std::string_view>;
constexpr std::array<std::string_view, 3> kNameWords{"name", "id", "label"};
constexpr std::array<std::string_view, 26> kSequenceWords{
    "sequence", "seq",   "oligo",     "oligonucleotide", "primer", "probe",   "forward", "reverse", "fwd",
    "rev",      "sense", "antisense", "guide",           "spacer", "grna",    "sgrna",   "crrna",   "sirna",
    "shrna",    "dna",   "rna",       "pattern",         "motif",  "barcode", "kmer",    "bait"};

bool is_letter(char byte) { return std::isalpha(static_cast<unsigned char>(byte)) != 0; }
bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }

/// Whether one of `words`, or its plural, is in `label`: "Primer_ID", "OligoName", "sgRNAs".
bool mentions(std::string_view label, Words words) {
    for (std::size_t start = 0; start < label.size(); ++start) {
        if (start > 0 && is_letter(label[start - 1]) &&
            !(is_lower(label[start - 1]) && is_upper(label[start]))) {
            continue;
        }
        for (const std::string_view word : words) {
            const auto same = [](char given, char lower) { return (given | 0x20) == lower; };
            if (!std::ranges::equal(label.substr(start, word.size()), word, same)) continue;
            std::size_t end = start + word.size();
            if (end < label.size() && same(label[end], 's')) ++end;
            if (end == label.size() || !is_letter(label[end])) return true;
            if (is_lower(label[end - 1]) && is_upper(label[end])) return true;
        }
    }
    return false;
}

/// The share of A, C, G, T, U and N among the letters and digits, and how many those are.
std::pair<double, std::size_t> base_share(std::string_view cell) {
    const auto all = std::ranges::count_if(cell, [](char byte) { return is_letter(byte) || is_digit(byte); });
    const auto bases = std::ranges::count_if(cell, [](char byte) {
        return std::string_view("ACGTUNacgtun").find(byte) != std::string_view::npos;
    });
    return {all == 0 ? 0 : static_cast<double>(bases) / static_cast<double>(all), all};
}

Likeness likeness_of(std::string_view cell) {
    constexpr std::size_t kSureLength = 10;
    std::string letters;
    const bool valid = !spell_oligo(cell, letters) && !letters.empty();
    const bool one_word = cell.find(' ') == std::string_view::npos;
    const auto [share, length] = base_share(valid ? letters : cell);
    if (length >= kSureLength && share >= (valid && one_word ? 0.4 : 0.72)) return Likeness::sure;
    const bool capitalised =
        cell.size() > 1 && is_upper(cell[0]) && std::ranges::none_of(cell.substr(1), is_upper);
    if (!valid || mentions(cell, kSequenceWords) || mentions(cell, kNameWords)) return Likeness::none;
    if (share == 1) return Likeness::bases;
    return capitalised ? Likeness::none : Likeness::valid;
}

class LayoutFinder {
public:
    explicit LayoutFinder(std::span<const TableRow> rows) : rows_(rows) {
        for (const TableRow& row : rows) {
            width_ = std::max(width_, row.cells.size());
            auto& likenesses = likeness_.emplace_back();
            for (const std::string& cell : row.cells) {
                likenesses.push_back(likeness_of(cell));
                best_ = std::max(best_, likenesses.back());
            }
        }
    }

    TableLayout find() {
        if (best_ == Likeness::none) return by_labels_alone();
        const std::size_t main = main_column();
        std::size_t first = 0;
        while (likeness(first, main) != best_) ++first;
        find_start(main, first);
        for (std::size_t column = 0; column < width_; ++column) {
            if (column == main || holds_sequences(column)) layout_.columns.push_back({column, std::nullopt});
        }
        find_names();
        return layout_;
    }

private:
    [[nodiscard]] Likeness likeness(std::size_t row, std::size_t column) const {
        return column < likeness_[row].size() ? likeness_[row][column] : Likeness::none;
    }

    [[nodiscard]] std::string_view label(std::size_t column) const {
        return layout_.header ? rows_[*layout_.header].cell(column) : std::string_view();
    }

    /// The column with most of the likeliest cells; of equals the later, as names tend to come first.
    [[nodiscard]] std::size_t main_column() const {
        std::pair<std::size_t, std::size_t> best;
        for (std::size_t column = 0; column < width_; ++column) {
            std::size_t count = 0;
            for (std::size_t row = 0; row < rows_.size(); ++row)
                count += likeness(row, column) == best_ ? 1 : 0;
            best = std::max(best, {count, column});
        }
        return best.second;
    }

    /// An order sheet with no rows yet, or with nothing valid in them.
    TableLayout by_labels_alone() {
        for (std::size_t row = rows_.size(); row-- > 0 && layout_.columns.empty();) {
            for (std::size_t column = rows_[row].cells.size(); column-- > 0 && layout_.columns.empty();) {
                if (!mentions(rows_[row].cell(column), Words(kSequenceWords).first(2))) continue;
                layout_ = {row, row + 1, {{column, std::nullopt}}};
            }
        }
        return layout_;
    }

    /// Above the `first` sure sequence may be short or mistyped ones, which must not pass for a title.
    void find_start(std::size_t main, std::size_t first) {
        layout_.first_row = first;
        for (std::size_t row = first; row-- > 0;) {
            const std::string_view cell = rows_[row].cell(main);
            if (mentions(cell, kSequenceWords) && (!layout_.header || rows_[row].cells.size() > 1)) {
                layout_.header = row;
                layout_.first_row = row + 1;
                return;
            }
            if (cell.empty() || rows_[row].cell(0).starts_with('#')) continue;
            const bool prose = base_share(cell).first < 0.72 && likeness(row, main) == Likeness::none;
            if (!prose || (rows_[row].cells.size() == 1 && std::ranges::none_of(cell, is_lower))) {
                layout_.first_row = row;
                layout_.header.reset();
            } else if (!layout_.header) {
                layout_.header = row;
            }
        }
    }

    [[nodiscard]] bool holds_sequences(std::size_t column) const {
        if (mentions(label(column), kNameWords)) return false;
        const bool labelled = mentions(label(column), kSequenceWords);
        std::size_t filled = 0;
        std::size_t sequences = 0;
        for (std::size_t row = layout_.first_row; row < rows_.size(); ++row) {
            const std::string_view cell = rows_[row].cell(column);
            const Likeness like = likeness(row, column);
            filled += cell.size() > 3 ? 1 : 0;  // not "-", "NA" or "yes"
            const bool believed =
                like == Likeness::sure || (like == Likeness::bases && (labelled || column > 0));
            sequences += cell.size() > 3 && believed ? 1 : 0;
        }
        return sequences > 0 && (labelled ? 2 * sequences >= filled : 2 * sequences > filled);
    }

    /// How well a column would name the rows. Plate names repeat; running numbers and wells say little.
    [[nodiscard]] auto name_merit(std::size_t column) const {
        std::set<std::string_view> distinct;
        bool wordy = false;
        for (const TableRow& row : rows_.subspan(layout_.first_row)) {
            const std::string_view cell = row.cell(column);
            if (!cell.empty()) distinct.insert(cell);
            wordy = wordy || std::ranges::any_of(cell, is_letter);
        }
        const std::string_view text = label(column);
        const bool called_name = mentions(text, Words(kNameWords).first(1));
        const bool called_id = mentions(text, kNameWords);
        const bool before = column < layout_.columns[0].sequence;
        const bool usable =
            !distinct.empty() && (called_id || before || (wordy && (!layout_.header || width_ == 2)));
        constexpr std::array<std::string_view, 2> kPlaces{"well", "plate"};
        return std::tuple(usable, !mentions(text, kPlaces), called_name, called_id, before, wordy,
                          distinct.size());
    }

    [[nodiscard]] std::optional<std::size_t> best_name(std::size_t from, std::size_t to) const {
        std::optional<std::size_t> best;
        for (std::size_t column = from; column < to; ++column) {
            if (std::ranges::count(layout_.columns, column, &OligoColumn::sequence) > 0) continue;
            const auto merit = name_merit(column);
            if (std::get<0>(merit) && (!best || merit > name_merit(*best))) best = column;
        }
        return best;
    }

    /// A later sequence has a name of its own only if a column just before it is labelled as one.
    void find_names() {
        auto& columns = layout_.columns;
        const auto first_name = best_name(0, columns.size() == 1 ? width_ : columns[0].sequence);
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const auto own = i == 0 ? first_name : best_name(columns[i - 1].sequence, columns[i].sequence);
            columns[i].name = own && mentions(label(*own), kNameWords) ? own : first_name;
            if (!columns[i].name) columns[i].name = best_name(0, width_);
        }
    }

    std::span<const TableRow> rows_;
    std::vector<std::vector<Likeness>> likeness_;
    std::size_t width_ = 0;
    Likeness best_ = Likeness::none;
    TableLayout layout_;
};

}  // namespace

TableLayout find_layout(std::span<const TableRow> rows) { return LayoutFinder(rows).find(); }

bool is_surely_sequence(std::string_view cell) { return likeness_of(cell) == Likeness::sure; }

}  // namespace edscan::io
