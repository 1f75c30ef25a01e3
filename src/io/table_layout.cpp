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

/// How like a sequence a cell is. Many words are spelled in IUPAC letters alone (Standard, Strand, gRNA,
/// ACTB), so being valid proves little.
enum class Likeness {
    none,
    mistyped,  ///< short, and mostly bases
    valid,     ///< short, with IUPAC codes
    bases,     ///< short
    marred,    ///< too many bases for a word, but with a typo or a dye
    sure
};

using Words = std::span<const std::string_view>;
constexpr std::array<std::string_view, 3> kNameWords{"name", "id", "label"};
constexpr std::array<std::string_view, 28> kSequenceWords{
    "sequence", "seq",   "oligo",     "oligonucleotide", "primer", "probe",   "forward", "reverse", "fwd",
    "rev",      "sense", "antisense", "guide",           "spacer", "grna",    "sgrna",   "crrna",   "sirna",
    "shrna",    "dna",   "rna",       "pattern",         "motif",  "barcode", "kmer",    "bait",    "target",
    "query"};
constexpr Words kPlainestSequenceWords = Words(kSequenceWords).first(2);

bool is_letter(char byte) { return std::isalpha(static_cast<unsigned char>(byte)) != 0; }
bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
bool is_base(char byte) { return std::string_view("ACGTUNacgtun").find(byte) != std::string_view::npos; }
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
    const auto bases = std::ranges::count_if(cell, is_base);
    return {all == 0 ? 0 : static_cast<double>(bases) / static_cast<double>(all), all};
}

std::size_t longest_run_of_bases(std::string_view cell) {
    std::size_t longest = 0;
    std::size_t run = 0;
    for (const char byte : cell) longest = std::max(longest, run = is_base(byte) ? run + 1 : 0);
    return longest;
}

Likeness likeness_of(std::string_view cell) {
    constexpr std::size_t kLongerThanWords = 10;
    constexpr double kMostlyBases = 0.72;
    constexpr double kHalfBases = 0.5;
    std::string letters;
    const bool valid = !spell_oligo(cell, letters) && !letters.empty();
    const bool one_word = cell.find(' ') == std::string_view::npos;
    const auto [share, length] = base_share(valid ? letters : cell);
    if (length >= kLongerThanWords && valid && (one_word || share >= kMostlyBases)) return Likeness::sure;
    if ((length >= kLongerThanWords && share >= kMostlyBases) ||
        longest_run_of_bases(cell) > kLongerThanWords) {
        return Likeness::marred;
    }
    if (mentions(cell, kSequenceWords) || mentions(cell, kNameWords)) return Likeness::none;
    if (valid && share == 1) return Likeness::bases;
    const bool mixed_case = std::ranges::any_of(cell, is_upper) && std::ranges::any_of(cell, is_lower);
    if (mixed_case) return Likeness::none;
    if (valid) return Likeness::valid;
    return length > 3 && share >= kHalfBases ? Likeness::mistyped : Likeness::none;
}

/// "Sequence" or "seq (5'-3')", but neither "Sequence name" nor the name "seq1".
bool labels_sequences(std::string_view cell, Words words) {
    return mentions(cell, words) && !mentions(cell, kNameWords) && !is_digit(cell.back());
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
        find_start(main);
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

    /// The column with most long sequences, else the one labelled so, else the one with most bases; of equals
    /// the later, as names tend to come first.
    [[nodiscard]] std::size_t main_column() const {
        std::tuple<std::size_t, bool, std::size_t, std::size_t> best;
        for (std::size_t column = 0; column < width_; ++column) {
            std::size_t long_ones = 0;
            bool labelled = false;
            std::size_t bases = 0;
            for (std::size_t row = 0; row < rows_.size(); ++row) {
                const Likeness like = likeness(row, column);
                const std::string_view cell = rows_[row].cell(column);
                long_ones += like == Likeness::sure ? 2 : like == Likeness::marred ? 1 : 0;
                labelled = labelled || (column > 0 && labels_sequences(cell, kPlainestSequenceWords));
                if (like != Likeness::none) bases += 1 + std::ranges::count_if(cell, is_base);
            }
            best = std::max(best, {long_ones, labelled, bases, column});
        }
        return std::get<3>(best);
    }

    /// An order sheet with no rows yet, or with nothing like a sequence in them.
    TableLayout by_labels_alone() {
        for (std::size_t row = rows_.size(); row-- > 0 && layout_.columns.empty();) {
            for (std::size_t column = rows_[row].cells.size(); column-- > 0 && layout_.columns.empty();) {
                const Words words = column == 0 ? kPlainestSequenceWords : Words(kSequenceWords);
                if (labels_sequences(rows_[row].cell(column), words))
                    layout_ = {row, row + 1, {{column, std::nullopt}}};
            }
        }
        return layout_;
    }

    /// Walks up from the likeliest sequence: those above may be short or mistyped, and must not pass for a
    /// title.
    void find_start(std::size_t main) {
        std::size_t first = rows_.size();
        Likeness likeliest = Likeness::none;
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const Likeness like = std::min(likeness(row, main), Likeness::marred);
            if (like > likeliest) std::tie(first, likeliest) = std::pair(row, like);
        }
        layout_.first_row = first;
        for (std::size_t row = first; row-- > 0;) {
            const std::string_view cell = rows_[row].cell(main);
            const bool alone = rows_[row].cells.size() == 1;
            if (mentions(cell, kSequenceWords) && (!layout_.header || !alone)) {
                layout_.header = row;
                layout_.first_row = row + 1;
                return;
            }
            if (cell.empty() || (alone && cell.starts_with('#'))) continue;
            const bool capitals = alone && width_ == 1 && std::ranges::all_of(cell, is_upper);
            if (likeness(row, main) != Likeness::none || capitals) {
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
        // The first column tends to hold names, and those of guide RNAs often hold the sequence.
        const Likeness least = column == 0 ? Likeness::sure
                               : labelled  ? Likeness::mistyped
                                           : Likeness::marred;
        std::size_t filled = 0;
        std::size_t sequences = 0;
        for (std::size_t row = layout_.first_row; row < rows_.size(); ++row) {
            if (rows_[row].cell(column).size() <= 3) continue;  // "-", "NA", "yes" or a PAM
            if (rows_[row].cells.size() == 1) continue;         // a sequence without a name, or a title
            ++filled;
            const Likeness like = likeness(row, column);
            if (like >= least || (column > 0 && !layout_.header && like == Likeness::bases)) ++sequences;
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
        constexpr std::array<std::string_view, 4> kSubjects{"assay", "gene", "target", "marker"};
        const bool no_other = width_ == layout_.columns.size() + 1;
        const bool plausible = wordy && (!layout_.header || no_other || mentions(text, kSubjects));
        const bool usable = !distinct.empty() && (called_id || before || plausible);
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

bool is_surely_sequence(std::string_view cell) { return likeness_of(cell) >= Likeness::marred; }

}  // namespace edscan::io
