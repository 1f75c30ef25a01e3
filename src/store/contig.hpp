#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "edscan/search.hpp"
#include "store/layout.hpp"
#include "text/alphabet.hpp"

namespace edscan::store {

/// Also checks that each detour lies on the tape, since its length bounds loops and allocations.
class CheckedDetours : public CheckedArray<Detour> {
public:
    CheckedDetours(const CheckedFile& file, const ContigRecord& record)
        : CheckedArray(file, record.detours), tape_length_(record.tape_length) {}

    const Detour& operator[](std::size_t i) const {
        const Detour& detour = CheckedArray::operator[](i);
        check_on_tape(detour);
        return detour;
    }
    [[nodiscard]] std::span<const Detour> all() const {
        for (const Detour& detour : CheckedArray::all()) check_on_tape(detour);
        return CheckedArray::all();
    }

private:
    void check_on_tape(const Detour& detour) const {
        if (detour.first_base > tape_length_ || detour.length > tape_length_ - detour.first_base)
            [[unlikely]] {
            damaged("an allele lies outside its contig");
        }
    }

    TapePosition tape_length_;
};

/// One contig of an open store: the reference, its alleles, and the tape that holds the bases of both.
class Contig {
public:
    Contig(const CheckedFile& file, std::string_view name, const ContigRecord& record);

    [[nodiscard]] std::string_view name() const { return name_; }
    [[nodiscard]] text::Position length() const { return length_; }
    [[nodiscard]] TapePosition tape_length() const { return tape_length_; }

    /// Appends the letters of tape positions [from, to); below length(), that is the reference.
    void append_letters(TapePosition from, TapePosition to, std::string& out) const;
    [[nodiscard]] std::string reference(text::Interval span) const;

    [[nodiscard]] text::AlleleId allele_count() const { return static_cast<text::AlleleId>(alleles.size()); }
    [[nodiscard]] text::Replacement shape(text::AlleleId allele) const {
        const AlleleRecord& record = alleles[allele];
        return {{record.start, record.end}, record.is_detour() ? detours[record.payload()].length : 1};
    }
    [[nodiscard]] std::string bases(text::AlleleId allele) const;
    /// The allele as a VCF would name it.
    [[nodiscard]] Variant variant(text::AlleleId allele) const;
    /// From INFO/AF.
    [[nodiscard]] std::optional<float> frequency(text::AlleleId allele) const;

    /// The first allele that starts at or after `position`, or allele_count().
    [[nodiscard]] text::AlleleId first_allele_from(text::Position position) const {
        text::AlleleId allele = words[position / 64].first_allele;
        while (allele < alleles.size() && alleles[allele].start < position) ++allele;
        return allele;
    }
    /// Appends, in order, the alleles whose span touches `interval`.
    void alleles_touching(text::Interval interval, std::vector<text::AlleleId>& out) const;

    /// The number of the detour whose bases or flanks hold `position`, which lies past the reference.
    [[nodiscard]] std::size_t detour_at(TapePosition position) const;
    /// The number of the first detour that starts at or after `position`.
    [[nodiscard]] std::size_t first_detour_from(text::Position position) const;

    /// Asks for the tape within 64 bases of `position`, ahead of its use.
    void prefetch_tape(TapePosition position) const {
        for (const std::size_t word :
             {position / 64 - static_cast<std::size_t>(position >= 64), position / 64 + 1}) {
            planes.prefetch(word);
            words.prefetch(word);
        }
    }
    /// Likewise for the alleles there. It reads the tape, so it should come a while after prefetch_tape().
    void prefetch_alleles(TapePosition position) const {
        const TapeWord& word = words[position / 64 - static_cast<std::size_t>(position >= 64)];
        if (word.first_allele >= alleles.size()) return;
        alleles.prefetch(word.first_allele);
        alleles.prefetch(std::min<std::size_t>(word.first_allele + 5, alleles.size()));
        if (word.first_allele < frequencies_.size()) frequencies_.prefetch(word.first_allele + 1);
    }

    CheckedArray<BasePlanes> planes;
    CheckedArray<TapeWord> words;
    CheckedArray<AlleleRecord> alleles;
    CheckedDetours detours;
    CheckedArray<std::uint32_t> rejoins;
    CheckedArray<std::uint8_t> genotypes;

private:
    /// Those that start before `interval.end` and end after `interval.start`, even if that lies further on.
    void long_alleles_touching(text::Interval interval, std::size_t from, std::size_t to,
                               std::vector<text::AlleleId>& out) const;
    [[nodiscard]] std::string_view id(text::AlleleId allele) const;

    std::string_view name_;
    text::Position length_;
    TapePosition tape_length_;
    CheckedArray<LongAllele> long_alleles_;
    CheckedArray<char> ids_;
    CheckedArray<std::uint64_t> id_offsets_;
    CheckedArray<float> frequencies_;
};

/// "POS:REF>ALT", then "(ID)" if it has one.
void append_label(const Variant& variant, std::string& out);

}  // namespace edscan::store
