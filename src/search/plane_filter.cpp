#include "search/plane_filter.hpp"

#include <bit>
#include <optional>

namespace edscan::search {
namespace {

/// Bounds the matches held at a time, and keeps their bases in the cache until they are checked.
constexpr std::size_t kWordsAtOnce = 512;

/// The base that a place past the reference is or copies. A right flank only repeats what lies elsewhere.
std::optional<store::TapePosition> original_of(const store::Contig& contig, store::TapePosition position) {
    const store::Detour& detour = contig.detours[contig.detour_at(position)];
    if (position >= detour.first_base + detour.length) return std::nullopt;
    if (position >= detour.first_base) return position;
    const store::TapePosition start = contig.alleles[detour.allele].start;
    if (detour.first_base - position > start) return std::nullopt;
    return start - (detour.first_base - position);
}

}  // namespace

void PlaneFilter::add(const Query& query, std::uint32_t number, unsigned piece_errors) {
    program_.hamming = query.hamming;
    for (const Piece& piece : Pieces(query, piece_errors, 1)) {
        const Piece window = best_window(
            query, piece, query.ambiguous ? store::kFlank + 1 - piece.errors : plane_window(piece.errors));
        origins_.push_back({number, window.row});
        program_.probes.push_back({static_cast<std::uint32_t>(program_.operands.size()),
                                   static_cast<std::uint8_t>(window.length),
                                   static_cast<std::uint8_t>(window.errors)});
        const unsigned band = query.hamming ? 0 : window.errors;
        for (unsigned letter = 0; letter < window.length; ++letter) {
            // No alignment lies before its first base, so any slot will do there.
            for (unsigned shift = letter; shift <= letter + 2 * band; ++shift) {
                program_.operands.push_back(
                    slot_of(query.bases(window.row + letter), std::max(shift, band) - band));
            }
        }
    }
}

std::uint8_t PlaneFilter::slot_of(text::BaseSet bases, unsigned shift) {
    std::vector<PlaneProgram::Slot>& slots = program_.slots;
    std::size_t slot = 0;
    while (slot < slots.size() && (slots[slot].bases != bases || slots[slot].shift != shift)) ++slot;
    if (slot == slots.size()) slots.push_back({bases, static_cast<std::uint8_t>(shift)});
    return static_cast<std::uint8_t>(slot);
}

void PlaneFilter::scan(const store::Contig& contig, const ScanTask& task, bool use_alleles,
                       Harvest& harvest) const {
    scan_tape(contig, task.contig, task.span.start, std::min(task.span.end, contig.length()), harvest);
    if (!use_alleles) return;
    const auto flank_from = [&](text::Position position) {
        const std::size_t detour = contig.first_detour_from(position);
        return detour == contig.detours.size() ? contig.tape_length()
                                               : contig.detours[detour].first_base - store::kFlank;
    };
    scan_tape(contig, task.contig, flank_from(task.span.start), flank_from(task.span.end), harvest);
}

void PlaneFilter::scan_tape(const store::Contig& contig, std::uint32_t number, store::TapePosition from,
                            store::TapePosition to, Harvest& harvest) const {
    std::vector<PlaneMatch> matches;
    for (std::size_t first = from / 64; from < to && 64 * first < to; first += kWordsAtOnce) {
        matches.clear();
        run_program(program_, contig.planes.slice(first, std::min(kWordsAtOnce, (to + 63) / 64 - first) + 1),
                    matches);
        for (const PlaneMatch& match : matches) {
            const Origin origin = origins_[match.probe];
            for (std::uint64_t rest = match.starts; rest != 0; rest &= rest - 1) {
                const store::TapePosition place = 64 * (first + match.word) + std::countr_zero(rest);
                if (place < from || place >= to) continue;
                const auto position = place < contig.length() ? place : original_of(contig, place);
                if (position) harvest.add({origin.query, origin.row, number, *position});
            }
        }
    }
}

}  // namespace edscan::search
