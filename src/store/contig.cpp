#include "store/contig.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "store/planes.hpp"

namespace edscan::store {
namespace {

constexpr std::size_t kLongestSpelledAllele = 50;

/// The first index in [0, size) that is not `before`; all that are come first.
template <class Before>
std::size_t first_not(std::size_t size, Before before) {
    std::size_t first = 0;
    while (size > 0) {
        const std::size_t half = size / 2;
        if (before(first + half)) {
            first += half + 1;
            size -= half + 1;
        } else {
            size = half;
        }
    }
    return first;
}

/// Four letters, for the high bits of four bases above their low bits.
constexpr std::array<std::array<char, 4>, 256> kFourLetters = [] {
    std::array<std::array<char, 4>, 256> table{};
    for (unsigned bits = 0; bits < table.size(); ++bits) {
        for (unsigned i = 0; i < 4; ++i) table[bits][i] = "ACGT"[(bits >> (4 + i) & 1) * 2 + (bits >> i & 1)];
    }
    return table;
}();

}  // namespace

Contig::Contig(const CheckedFile& file, std::string_view name, const ContigRecord& record)
    : planes(file, record.planes),
      words(file, record.words),
      alleles(file, record.alleles),
      detours(file, record),
      rejoins(file, record.rejoins),
      genotypes(file, record.genotypes),
      name_(name),
      length_(static_cast<text::Position>(record.length)),
      tape_length_(record.tape_length),
      long_alleles_(file, record.long_alleles),
      ids_(file, record.ids),
      id_offsets_(file, record.id_offsets),
      frequencies_(file, record.frequencies) {
    if (record.length > kMaxContigLength || record.length > tape_length_ ||
        planes.size() != tape_length_ / 64 + 1 + kPaddingWords || words.size() != planes.size()) {
        file.damaged("a contig's sizes disagree");
    }
}

void Contig::append_letters(TapePosition from, TapePosition to, std::string& out) const {
    if (from > to || to > tape_length_) planes.damaged("an allele lies outside its contig");
    std::size_t written = out.size();
    const std::size_t size = written + (to - from);
    out.resize(size + kFourLetters[0].size());
    while (from < to) {
        const unsigned offset = from % 64;
        const std::uint64_t count = std::min<std::uint64_t>(64 - offset, to - from);
        const TapeWord& word = words[from / 64];
        char* letters = &out[written];
        for (std::uint64_t i = 0, high = word.high >> offset, low = word.low >> offset; i < count;
             i += 4, high >>= 4, low >>= 4) {
            std::memcpy(letters + i, kFourLetters[(high & 15) << 4 | (low & 15)].data(), 4);
        }
        for (std::uint64_t unknown = ~any_base(planes[from / 64]) >> offset & low_bits(count); unknown != 0;
             unknown &= unknown - 1) {
            letters[std::countr_zero(unknown)] = 'N';
        }
        written += count;
        from += count;
    }
    out.resize(size);
}

std::string Contig::reference(text::Interval span) const {
    std::string letters;
    append_letters(span.start, span.end, letters);
    return letters;
}

std::string Contig::bases(text::AlleleId allele) const {
    const AlleleRecord& record = alleles[allele];
    if (!record.is_detour()) return {text::text_letter(record.base())};
    const Detour& detour = detours[record.payload()];
    std::string letters;
    append_letters(detour.first_base, detour.first_base + detour.length, letters);
    return letters;
}

Variant Contig::variant(text::AlleleId allele) const {
    const auto [span, length] = shape(allele);
    text::Interval shown = span;
    if (span.length() == 0 || length == 0) {
        if (span.start > 0) {
            --shown.start;
        } else if (span.end < length_) {
            ++shown.end;
        }
    }
    const std::size_t alt_length = std::size_t{length} + shown.length() - span.length();
    Variant variant{shown.start + 1, {}, {}, std::string(id(allele))};
    variant.ref =
        shown.length() > kLongestSpelledAllele ? std::to_string(shown.length()) + "bp" : reference(shown);
    if (alt_length > kLongestSpelledAllele) {
        variant.alt = std::to_string(alt_length) + "bp";
    } else if (shown == span) {
        variant.alt = bases(allele);
    } else {
        variant.alt = reference({shown.start, span.start}) + bases(allele) + reference({span.end, shown.end});
    }
    return variant;
}

std::string_view Contig::id(text::AlleleId allele) const {
    if (ids_.empty()) return {};
    const std::uint64_t first = id_offsets_[allele / kIdStride];
    const auto bytes = ids_.slice(first, id_offsets_[allele / kIdStride + 1] - first);
    std::string_view lines(bytes.data(), bytes.size());
    for (std::size_t skipped = 0; skipped < allele % kIdStride; ++skipped)
        lines.remove_prefix(lines.find('\n') + 1);
    return lines.substr(0, lines.find('\n'));
}

std::optional<float> Contig::frequency(text::AlleleId allele) const {
    if (frequencies_.empty() || std::isnan(frequencies_[allele])) return std::nullopt;
    return frequencies_[allele];
}

void Contig::alleles_touching(text::Interval interval, std::vector<text::AlleleId>& out) const {
    const text::Position near = interval.start - std::min(interval.start, kShortSpan);
    long_alleles_touching({interval.start, near}, 0, long_alleles_.size(), out);
    for (text::AlleleId id = first_allele_from(near); id < alleles.size(); ++id) {
        const AlleleRecord& allele = alleles[id];
        if (allele.start >= interval.end) break;
        if (allele.end > interval.start) out.push_back(id);
    }
}

void Contig::long_alleles_touching(text::Interval interval, std::size_t from, std::size_t to,
                                   std::vector<text::AlleleId>& out) const {
    while (from < to) {
        const std::size_t middle = from + (to - from) / 2;
        const LongAllele& node = long_alleles_[middle];
        if (node.furthest_end <= interval.start) return;
        if (node.span.start >= interval.end) {
            to = middle;
            continue;
        }
        if (from < middle && long_alleles_[from + (middle - from) / 2].furthest_end > interval.start) {
            long_alleles_touching(interval, from, middle, out);
        }
        if (node.span.end > interval.start) out.push_back(node.allele);
        from = middle + 1;
    }
}

std::size_t Contig::detour_at(TapePosition position) const {
    return first_not(detours.size(),
                     [&](std::size_t i) { return detours[i].first_base <= position + kFlank; }) -
           1;
}

std::size_t Contig::first_detour_from(text::Position position) const {
    const text::AlleleId allele = first_allele_from(position);
    return first_not(detours.size(), [&](std::size_t i) { return detours[i].allele < allele; });
}

void append_label(const Variant& variant, std::string& out) {
    out.append(std::to_string(variant.position))
        .append(":")
        .append(variant.ref)
        .append(">")
        .append(variant.alt);
    if (!variant.id.empty()) out.append("(").append(variant.id).append(")");
}

}  // namespace edscan::store
