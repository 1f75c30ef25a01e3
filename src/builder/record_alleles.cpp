#include "builder/record_alleles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "text/alphabet.hpp"

namespace edscan::builder {
namespace {

bool is_sequence(std::string_view letters) {
    return !letters.empty() &&
           std::ranges::all_of(letters, [](char letter) { return text::bases_of(letter) != 0; });
}

constexpr std::array<char, 256> kPlainLetters = [] {
    std::array<char, 256> plain{};
    for (std::size_t i = 0; i < plain.size(); ++i) {
        plain[i] = text::text_letter(text::text_base_of(static_cast<char>(i)));
    }
    return plain;
}();

void assign_plain(std::string_view letters, std::string& out) {
    out.clear();
    for (const char letter : letters) out.push_back(kPlainLetters[static_cast<unsigned char>(letter)]);
}

/// Whether `alt` is <TYPE> or <TYPE:SUBTYPE>.
bool is_symbol(std::string_view alt, std::string_view type) {
    return alt.size() >= type.size() + 2 && alt.substr(1).starts_with(type) &&
           (alt[type.size() + 1] == '>' || alt[type.size() + 1] == ':');
}

/// The last base that a symbolic allele acts on. END cannot tell several ALTs apart, and SVLEN can.
std::optional<std::int64_t> symbolic_end(const io::VariantRecord& record, std::size_t alt) {
    const auto& lengths = record.sv_lengths;
    const bool has_own_length = lengths.size() == record.alts.size();
    const double length = std::abs(has_own_length ? lengths[alt] : lengths.size() == 1 ? lengths[0] : 0);
    const bool has_length = length >= 1 && length < 1e18;
    const bool has_end = record.end && *record.end > record.pos;
    if (has_length && (!has_end || (has_own_length && lengths.size() > 1))) {
        return record.pos + static_cast<std::int64_t>(length);
    }
    return has_end ? record.end : std::nullopt;
}

/// A few letters from just before `at`.
std::string excerpt(std::string_view letters, std::size_t at) {
    constexpr std::size_t kShown = 30;
    const std::size_t from = at < kShown ? 0 : at - kShown / 2;
    return fmt::format("{}{}{}", from > 0 ? "..." : "", letters.substr(from, kShown),
                       from + kShown < letters.size() ? "..." : "");
}

}  // namespace

std::variant<RecordAlleles::Kind, Skip> RecordAlleles::kind_of(const io::VariantRecord& record,
                                                               std::string_view alt) {
    if (is_sequence(alt)) return Kind::literal;
    if (alt.empty() || alt == ".") return Skip::no_alt;
    if (alt == "<*>" || alt == "<NON_REF>" || alt == "<X>" || alt == "X") return Skip::unspecified;
    if (alt.starts_with('<')) {
        if (is_symbol(alt, "DEL") || alt == "<CN0>") return Kind::deletion;
        if (is_symbol(alt, "INV")) return Kind::inversion;
        if (alt == "<DUP>" || is_symbol(alt, "DUP:TANDEM")) return Kind::duplication;
        if (!is_symbol(alt, "INS")) return is_symbol(alt, "BND") ? Skip::breakend : Skip::other_symbolic;
        if (is_sequence(record.inserted)) return Kind::insertion;
        return Skip::unknown_insertion;
    }
    if (alt.find_first_of("[]") != std::string_view::npos || alt.starts_with('.') || alt.ends_with('.')) {
        return Skip::breakend;
    }
    if (alt.find('*') != std::string_view::npos) return Skip::upstream_deletion;
    return alt.ends_with('>') ? Skip::unknown_insertion : Skip::no_sequence;
}

std::optional<Mismatch> RecordAlleles::read(const io::VariantRecord& record, std::size_t contig) {
    contig_ = contig;
    outcomes_.clear();
    if (bases_.size() < record.alts.size()) bases_.resize(record.alts.size());
    bool ref_checked = false;
    for (std::size_t i = 0; i < record.alts.size(); ++i) {
        const auto kind_or_skip = kind_of(record, record.alts[i]);
        if (const Skip* skip = std::get_if<Skip>(&kind_or_skip)) {
            outcomes_.emplace_back(*skip);
            continue;
        }
        const Kind kind = std::get<Kind>(kind_or_skip);
        if (record.pos == 0 && kind == Kind::literal) {
            throw io::BadRecord("POS is 0, but the first base is 1");
        }
        if (record.pos != 0 && !std::exchange(ref_checked, true)) {
            if (auto mismatch = check_ref(record)) return mismatch;
        }
        // Past check_ref() POS fits, and as a 0-based place it is the base after a symbolic allele's REF.
        const auto pos = static_cast<text::Position>(record.pos);
        text::Allele allele;
        if (kind == Kind::literal) {
            allele = literal(pos - 1, record.alts[i], bases_[i]);
        } else if (kind == Kind::insertion) {
            assign_plain(record.inserted, bases_[i]);
            allele = {pos, pos, bases_[i]};
        } else if (const std::optional<std::int64_t> end = symbolic_end(record, i)) {
            if (*end > reference_.contigs()[contig].length) return past_the_end("the allele's end", *end);
            allele = spelled_out(kind, {pos, static_cast<text::Position>(*end)}, bases_[i]);
        } else {
            outcomes_.emplace_back(Skip::unknown_extent);
            continue;
        }
        outcomes_.push_back(changes_nothing(allele) ? Outcome(Skip::same_as_reference) : allele);
    }
    return std::nullopt;
}

std::optional<Mismatch> RecordAlleles::check_ref(const io::VariantRecord& record) {
    const std::string_view ref = record.ref;
    const std::int64_t length = reference_.contigs()[contig_].length;
    const std::int64_t last = record.pos - 1 + std::ssize(ref);
    if (record.pos > length) return past_the_end("POS", record.pos);
    if (last > length) return past_the_end("the end of REF", last);
    if (!is_sequence(ref)) {
        return Mismatch{Skip::malformed_ref,
                        fmt::format("REF '{}' is no sequence of bases", excerpt(ref, 0))};
    }
    const std::string_view letters = window_.letters(
        contig_, {static_cast<text::Position>(record.pos - 1), static_cast<text::Position>(last)});
    for (std::size_t i = 0; i < ref.size(); ++i) {
        if (ref[i] == letters[i]) continue;
        const text::BaseSet written = text::text_base_of(ref[i]);
        const text::BaseSet actual = text::text_base_of(letters[i]);
        if (written == actual || written == 0 || actual == 0) continue;
        return Mismatch{Skip::ref_mismatch, fmt::format("REF is {} but {} has {}", excerpt(ref, i),
                                                        reference_.source(), excerpt(letters, i))};
    }
    assign_plain(ref, ref_);
    return std::nullopt;
}

Mismatch RecordAlleles::past_the_end(std::string_view what, std::int64_t position) const {
    const Reference::Contig& contig = reference_.contigs()[contig_];
    return {Skip::past_the_end, fmt::format("{} ({}) is past the end of {}, which has {} bases in {}", what,
                                            position, contig.name, contig.length, reference_.source())};
}

text::Allele RecordAlleles::literal(text::Position start, std::string_view alt, std::string& bases) {
    assign_plain(alt, bases);
    const text::Allele allele = text::trimmed_allele(start, ref_, bases);
    const std::string_view left =
        std::string_view(ref_).substr(allele.start - start, allele.end - allele.start);
    if (std::ranges::find(left, 'N') == left.end()) return allele;
    // Where REF has N, ALT may repeat the reference's own base.
    assign_plain(window_.letters(contig_, {allele.start, allele.end}), replaced_);
    return text::trimmed_allele(allele.start, replaced_, allele.bases);
}

text::Allele RecordAlleles::spelled_out(Kind kind, text::Interval span, std::string& bases) {
    if (kind == Kind::deletion) return {span.start, span.end, {}};
    assign_plain(window_.letters(contig_, span), replaced_);
    if (kind == Kind::duplication) {
        bases = replaced_;
        return {span.start, span.start, bases};
    }
    bases = text::reverse_complement(replaced_);
    return text::trimmed_allele(span.start, replaced_, bases);
}

/// Besides ALT == REF, an ALT with N can spell the reference.
bool RecordAlleles::changes_nothing(const text::Allele& allele) {
    if (allele.shape().changes_length()) return false;
    return std::ranges::equal(allele.bases, window_.letters(contig_, {allele.start, allele.end}), {},
                              text::text_base_of, text::text_base_of);
}

}  // namespace edscan::builder
