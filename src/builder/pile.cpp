#include "builder/pile.hpp"

#include <algorithm>
#include <bit>

#include "store/genotype_rows.hpp"

namespace edscan::builder {
namespace {

enum EntryKind : char { kSighting, kNewPloidy, kSamePloidy };

constexpr std::size_t kMostNumberBytes = 10;

/// Seven bits a byte, lowest first.
void put_number(std::uint64_t value, char*& out) {
    for (; value >= 0x80; value >>= 7) *out++ = static_cast<char>(value | 0x80);
    *out++ = static_cast<char>(value);
}

void put_text(std::string_view text, char*& out) {
    put_number(text.size(), out);
    for (const char byte : text) *out++ = byte;
}

/// Has `put(end)` append at most that many numbers and bytes of text.
template <class Put>
void append_packed(std::string& bytes, std::size_t numbers, std::size_t text_bytes, Put put) {
    const std::size_t size = bytes.size();
    bytes.resize(size + numbers * kMostNumberBytes + text_bytes);
    char* end = bytes.data() + size;
    put(end);
    bytes.erase(end - bytes.data());
}

template <class Number = std::uint32_t>
Number take_number(const char*& in) {
    Number value = 0;
    for (unsigned shift = 0;; shift += 7) {
        const auto byte = static_cast<unsigned char>(*in++);
        value |= static_cast<Number>(byte & 0x7f) << shift;
        if (byte < 0x80) return value;
    }
}

std::string_view take_text(const char*& in) {
    const auto size = take_number<std::size_t>(in);
    in += size;
    return {in - size, size};
}

// The usual missing frequency becomes 0, which packs into one byte.
constexpr auto kNoFrequencyBits = std::bit_cast<std::uint32_t>(kNoFrequency);

AlleleNotes take_notes(const char*& in) {
    AlleleNotes notes;
    notes.id = take_text(in);
    notes.frequency = std::bit_cast<float>(take_number(in) ^ kNoFrequencyBits);
    notes.calls = take_text(in);
    return notes;
}

}  // namespace

AlleleNotes Sighting::notes() const {
    const char* in = packed_notes;
    return take_notes(in);
}

void PloidyMark::unpack(std::vector<PloidyRun>& runs) const {
    runs.clear();
    for (const char* in = packed_runs.data(); in != packed_runs.data() + packed_runs.size();) {
        const std::uint32_t gap = take_number(in);
        const std::uint32_t first = gap + (runs.empty() ? 0 : runs.back().first_sample + runs.back().samples);
        runs.push_back({first, take_number(in), take_number(in)});
    }
}

std::string_view CallPacker::pack(std::span<const text::CalledCopy> calls) {
    const std::uint32_t width = store::row_width(calls);
    slots_.resize(calls.size());
    std::ranges::transform(calls, slots_.begin(), [&](const text::CalledCopy& call) {
        return std::uint64_t{call.sample} * width + call.copy;
    });
    const std::uint64_t universe = calls.empty() ? 0 : slots_.back() + 1;
    bits_.gamma(width);
    bits_.gamma(universe);
    store::write_slots(bits_, slots_, universe);
    store::write_phase_groups(bits_, calls, width);
    packed_.clear();
    bits_.move_to(packed_);
    return packed_;
}

void unpack_calls(std::string_view packed, std::vector<text::CalledCopy>& calls) {
    if (packed.empty()) return;
    store::BitReader bits({reinterpret_cast<const std::uint8_t*>(packed.data()), packed.size()});
    const auto width = static_cast<std::uint32_t>(bits.gamma());
    const std::uint64_t universe = bits.gamma();
    const std::size_t first = calls.size();
    store::read_slots(bits, universe,
                      [&](std::uint64_t slot) { calls.push_back(store::copy_in_slot(slot, width)); });
    store::read_phase_groups(bits, std::span(calls).subspan(first), width);
}

void Sheet::add(const text::Allele& allele, const AlleleNotes& notes) {
    append_packed(bytes_, 7, allele.bases.size() + notes.id.size() + notes.calls.size(), [&](char*& out) {
        put_number(kSighting, out);
        put_number(allele.start, out);
        put_number(allele.end - allele.start, out);
        put_text(allele.bases, out);
        put_text(notes.id, out);
        put_number(std::bit_cast<std::uint32_t>(notes.frequency) ^ kNoFrequencyBits, out);
        put_text(notes.calls, out);
    });
    ++sightings_;
}

void Sheet::add(text::Position position, std::span<const PloidyRun> runs) {
    if (runs.empty()) return;
    const bool same = std::ranges::equal(runs, last_runs_);
    std::string packed;
    if (!same) {
        last_runs_.assign(runs.begin(), runs.end());
        append_packed(packed, 3 * runs.size(), 0, [&](char*& out) {
            std::uint32_t next_sample = 0;
            for (const PloidyRun& run : runs) {
                put_number(run.first_sample - next_sample, out);
                put_number(run.samples, out);
                put_number(run.ploidy, out);
                next_sample = run.first_sample + run.samples;
            }
        });
    }
    append_packed(bytes_, 3, packed.size(), [&](char*& out) {
        put_number(same ? kSamePloidy : kNewPloidy, out);
        put_number(position, out);
        if (!same) put_text(packed, out);
    });
}

void Pile::add(std::size_t contig, const Sheet& sheet) {
    if (contig >= contigs_.size()) contigs_.resize(contig + 1);
    Sheets& sheets = contigs_[contig];
    if (sheets.extents.empty() ||
        sheets.extents.back().offset + sheets.extents.back().bytes != spool_.size()) {
        sheets.extents.push_back({spool_.size(), 0});
    }
    sheets.extents.back().bytes += sheet.bytes_.size();
    sheets.bytes += sheet.bytes_.size();
    sheets.sightings += sheet.sightings_;
    spool_.append(sheet.bytes_);
}

void Pile::load(std::size_t contig, ContigPile& out) const {
    const Sheets none;
    const Sheets& sheets = contig < contigs_.size() ? contigs_[contig] : none;
    out.bytes.clear();
    out.bytes.resize(sheets.bytes);
    char* end = out.bytes.data();
    for (const Extent& extent : sheets.extents) {
        spool_.read(extent.offset, extent.bytes, end);
        end += extent.bytes;
    }
    out.sightings.clear();
    out.sightings.reserve(sheets.sightings);
    out.marks.clear();
    for (const char* in = out.bytes.data(); in != end;) {
        const char kind = *in++;
        const text::Position start = take_number(in);
        if (kind == kSighting) {
            const text::Allele allele{start, start + take_number(in), take_text(in)};
            out.sightings.push_back({allele, in});
            take_notes(in);
        } else {
            out.marks.push_back({start, kind == kNewPloidy ? take_text(in) : out.marks.back().packed_runs});
        }
    }
}

}  // namespace edscan::builder
