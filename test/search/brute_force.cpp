#include "search/brute_force.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <tuple>

namespace edscan::test {
namespace {

bool fits(char letter, char base, Ambiguous ambiguous) {
    const std::string_view letters = base == 'A'   ? "ARMWDHVN"
                                     : base == 'C' ? "CYMSBHVN"
                                     : base == 'G' ? "GRKSBDVN"
                                     : base == 'T' ? "TYKWBDHN"
                                                   : "";
    return letters.substr(0, ambiguous == Ambiguous::match ? letters.size() : 1).find(letter) !=
           std::string_view::npos;
}

/// Distance, alleles, gaps, start and end.
using Rank = std::tuple<unsigned, std::size_t, unsigned, std::size_t, std::size_t>;

class PathWalker {
public:
    PathWalker(const PlainContig& contig, std::string pattern, const SearchOptions& options)
        : contig_(contig),
          pattern_(std::move(pattern)),
          options_(options),
          starting_at_(contig.reference.size() + 1) {
        if (options.paths == Paths::reference) return;
        for (const PlainAllele& allele : contig.alleles) starting_at_[allele.start].push_back(&allele);
    }

    std::map<Rank, std::set<std::string>> occurrences() && {
        Column first;
        for (unsigned row = 0; row <= (hamming() ? 0 : options_.max_errors); ++row)
            first.push_back({row, row, row});
        for (start_ = 0; start_ < contig_.reference.size(); ++start_) along_reference(start_, first);
        for (const auto& alleles : starting_at_) {
            for (const PlainAllele* allele : alleles) {
                for (std::size_t offset = 0; offset < allele->bases.size(); ++offset) {
                    start_ = allele->start + (allele->resizes() ? 0 : offset);
                    through(*allele, offset, first);
                }
            }
        }
        return std::move(found_);
    }

private:
    struct Cell {
        std::size_t row;
        unsigned distance;
        unsigned gaps;

        auto operator<=>(const Cell&) const = default;
    };
    /// The cells of a column of the alignment table that are within k, by row.
    using Column = std::vector<Cell>;

    [[nodiscard]] bool hamming() const { return options_.distance == Distance::hamming; }

    [[nodiscard]] Column after(const Column& column, char base) const {
        Column next;
        auto known = column.begin();
        for (std::size_t row = column[0].row; row <= pattern_.size(); ++row) {
            Cell best{row, options_.max_errors + 1, 0};
            if (known != column.end() && known->row + 1 == row) {
                best = std::min(
                    best, {row, known->distance + (fits(pattern_[row - 1], base, options_.ambiguous) ? 0 : 1),
                           known->gaps});
                ++known;
            }
            if (!hamming() && known != column.end() && known->row == row)
                best = std::min(best, {row, known->distance + 1, known->gaps + 1});
            if (!hamming() && !next.empty() && next.back().row + 1 == row)
                best = std::min(best, {row, next.back().distance + 1, next.back().gaps + 1});
            if (best.distance <= options_.max_errors) {
                next.push_back(best);
            } else if (known == column.end()) {
                break;
            }
        }
        return next;
    }

    [[nodiscard]] bool carried(std::size_t end) const {
        return std::ranges::any_of(contig_.haplotypes, [&](const std::set<PlainAllele>& held) {
            const auto is_used = [&](const PlainAllele& allele) {
                return std::ranges::find(used_, allele) != used_.end();
            };
            return std::ranges::all_of(used_,
                                       [&](const PlainAllele& allele) { return held.contains(allele); }) &&
                   std::ranges::all_of(held, [&](const PlainAllele& allele) {
                       return is_used(allele) || allele.start >= end || allele.end <= start_;
                   });
        });
    }

    Column take(const Column& column, char base, std::size_t end) {
        piece_ += base;
        Column next = after(column, base);
        if (!next.empty() && next.back().row == pattern_.size() &&
            (options_.paths != Paths::haplotypes || carried(end))) {
            found_[{next.back().distance, used_.size(), next.back().gaps, start_, end}].insert(piece_);
        }
        return next;
    }

    void through(const PlainAllele& allele, std::size_t offset, Column column) {
        const std::size_t length = piece_.size();
        used_.push_back(allele);
        for (; offset < allele.bases.size() && !column.empty(); ++offset) {
            column =
                take(column, allele.bases[offset], allele.resizes() ? allele.end : allele.start + offset + 1);
        }
        onward(allele.end, column);
        used_.pop_back();
        piece_.resize(length);
    }

    void along_reference(std::size_t point, const Column& column) {
        onward(point + 1, take(column, contig_.reference[point], point + 1));
        piece_.pop_back();
    }

    void onward(std::size_t point, const Column& column) {
        if (column.empty()) return;
        for (const PlainAllele* allele : starting_at_[point]) {
            if (used_.empty() || !allele->conflicts(used_.back())) through(*allele, 0, column);
        }
        if (point < contig_.reference.size()) along_reference(point, column);
    }

    const PlainContig& contig_;
    std::string pattern_;
    const SearchOptions& options_;
    std::vector<std::vector<const PlainAllele*>> starting_at_;
    std::size_t start_ = 0;
    std::string piece_;
    std::vector<PlainAllele> used_;
    std::map<Rank, std::set<std::string>> found_;
};

bool cigar_fits(const Hit& hit, const std::string& pattern, unsigned gaps, Ambiguous ambiguous) {
    std::istringstream cigar(hit.cigar);
    std::size_t row = 0;
    std::size_t column = 0;
    std::map<char, unsigned> counts;
    unsigned run = 0;
    for (char operation = 0; cigar >> run >> operation;) {
        for (counts[operation] += run; run > 0; --run) {
            const bool paired = operation == '=' || operation == 'X';
            if (paired && fits(pattern.at(row), hit.sequence.at(column), ambiguous) != (operation == '='))
                return false;
            if (operation != 'D') ++row;
            if (operation != 'I') ++column;
        }
    }
    return row == pattern.size() && column == hit.sequence.size() && counts['I'] + counts['D'] == gaps &&
           counts['X'] + gaps == hit.distance;
}

}  // namespace

std::vector<ExpectedHit> expected_hits(const PlainText& text, const std::string& pattern,
                                       const SearchOptions& options) {
    std::vector<ExpectedHit> hits;
    if (pattern.size() - std::ranges::count(pattern, 'N') <= options.max_errors) return hits;
    for (std::size_t contig = 0; contig < text.size(); ++contig) {
        for (const bool reverse : {false, true}) {
            if (options.strands == (reverse ? Strands::forward : Strands::reverse)) continue;
            std::set<std::size_t> starts;
            std::set<std::size_t> ends;
            for (const auto& [rank, pieces] :
                 PathWalker(text[contig], reverse ? other_strand(pattern) : pattern, options).occurrences()) {
                const auto [distance, alleles, gaps, start, end] = rank;
                const bool best_of_start = starts.insert(start).second;
                if (ends.insert(end).second && best_of_start)
                    hits.push_back({contig, start, end, reverse, distance, alleles, gaps, pieces});
            }
        }
    }
    std::ranges::sort(hits, {}, [](const ExpectedHit& hit) {
        return std::tuple(hit.contig, hit.start, hit.end, hit.reverse);
    });
    return hits;
}

std::string difference(const std::vector<ExpectedHit>& expected, const std::vector<Hit>& hits,
                       const std::string& pattern, const SearchOptions& options) {
    const auto describe = [](const auto& hit, std::size_t alleles) {
        std::ostringstream text;
        text << 'c' << hit.contig << ':' << hit.start << '-' << hit.end << (hit.reverse ? " -" : " +")
             << " distance " << hit.distance << " alleles " << alleles;
        return text.str();
    };
    for (std::size_t i = 0; i < std::max(expected.size(), hits.size()); ++i) {
        std::string wanted = i < expected.size() ? describe(expected[i], expected[i].alleles) : "nothing";
        const std::string got = i < hits.size() ? describe(hits[i], hits[i].variants.size()) : "nothing";
        if (wanted != got) return wanted.append(" expected, but got ").append(got);
        if (!expected[i].sequences.contains(hits[i].sequence))
            return got + " has the wrong sequence " + hits[i].sequence;
        if (!cigar_fits(hits[i], hits[i].reverse ? other_strand(pattern) : pattern, expected[i].gaps,
                        options.ambiguous)) {
            return got + " has the wrong CIGAR " + hits[i].cigar;
        }
    }
    return "";
}

}  // namespace edscan::test
