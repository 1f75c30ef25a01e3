#include "store/tape.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "store/pack_simd.hpp"
#include "text/segments.hpp"

namespace edscan::store {
namespace {

/// What can stand at each of the next kFlank places of a path, four bits a place, the nearest lowest.
using Outlook = std::uint64_t;

Outlook preceded_by(Outlook rest, text::BaseSet bases) {
    return (rest << 4 | bases) & low_bits(std::uint64_t{4} * kFlank);
}

text::Position sort_into_tree(std::span<LongAllele> nodes) {
    if (nodes.empty()) return 0;
    const std::size_t middle = nodes.size() / 2;
    text::Position& furthest = nodes[middle].furthest_end;
    furthest =
        std::max({furthest, sort_into_tree(nodes.first(middle)), sort_into_tree(nodes.subspan(middle + 1))});
    return furthest;
}

class TapeLayer {
public:
    TapeLayer(std::string_view reference, std::span<const text::Allele> alleles)
        : reference_(reference), alleles_(alleles) {}

    Tape lay() && {
        list_alleles();
        tape_.planes.resize(tape_.length / 64 + 1 + kPaddingWords);
        tape_.words.resize(tape_.planes.size());
        pack_letters(reference_, tape_.planes);
        write_detour_bases();
        // Own bases are read off the planes now, while these still hold nothing else.
        for (std::size_t i = 0; i < tape_.words.size(); ++i) {
            tape_.words[i].high = tape_.planes[i][2] | tape_.planes[i][3];
            tape_.words[i].low = tape_.planes[i][1] | tape_.planes[i][3];
        }
        for (const AlleleRecord& allele : tape_.alleles) {
            if (!allele.is_detour()) add_bases(allele.start, allele.base());
        }
        write_flanks();
        mark_junctions();
        point_into_alleles();
        return std::move(tape_);
    }

private:
    [[nodiscard]] const text::Allele& allele_of(std::size_t detour) const {
        return alleles_[tape_.detours[detour].allele];
    }
    [[nodiscard]] text::BaseSet bases_on_tape(TapePosition position) const {
        return bases_at(tape_.planes[position / 64], position % 64);
    }
    void add_bases(TapePosition position, unsigned bases) {
        store::add_bases(tape_.planes[position / 64], position % 64, bases);
    }

    void list_alleles() {
        tape_.length = reference_.size();
        tape_.alleles.reserve(alleles_.size());
        for (std::size_t id = 0, next_cluster = 0; id < alleles_.size(); ++id) {
            const text::Allele& allele = alleles_[id];
            AlleleRecord record{allele.start, allele.end, 0};
            if (id == next_cluster) {
                record.bits = AlleleRecord::kOpensSegment;
                next_cluster += text::cluster_size(alleles_.subspan(id));
            }
            if (allele.bases.size() == 1 && allele.end - allele.start == 1 &&
                text::text_base_of(allele.bases[0]) != 0 &&
                text::text_base_of(reference_[allele.start]) != 0) {
                record.bits |= std::countr_zero(text::text_base_of(allele.bases[0]));
            } else {
                record.bits |= AlleleRecord::kDetour | static_cast<std::uint32_t>(tape_.detours.size());
                tape_.detours.push_back(
                    {tape_.length + kFlank, allele.shape().length, static_cast<text::AlleleId>(id)});
                tape_.length += kFlank + allele.bases.size() + kFlank;
            }
            tape_.alleles.push_back(record);
            if (allele.end - allele.start > kShortSpan) {
                tape_.long_alleles.push_back(
                    {static_cast<text::AlleleId>(id), {allele.start, allele.end}, allele.end});
            }
        }
        sort_into_tree(tape_.long_alleles);
        tape_.rejoins.resize(tape_.detours.size());
        std::iota(tape_.rejoins.begin(), tape_.rejoins.end(), 0);
        std::ranges::stable_sort(tape_.rejoins, {},
                                 [&](std::uint32_t detour) { return allele_of(detour).end; });
    }

    void write_detour_bases() {
        for (const Detour& detour : tape_.detours) {
            TapePosition position = detour.first_base;
            for (const char letter : alleles_[detour.allele].bases)
                add_bases(position++, text::text_base_of(letter));
        }
    }

    /// Needs the outlooks of the detours that start at or after `point`.
    [[nodiscard]] Outlook outlook_at(text::Position point, std::size_t first_known) const {
        const auto later = std::span(tape_.detours).subspan(first_known);
        const auto start_of = [&](const Detour& detour) { return alleles_[detour.allele].start; };
        const auto next = std::ranges::lower_bound(later, point, {}, start_of);
        auto stop = static_cast<text::Position>(std::min<std::size_t>(point + kFlank, reference_.size()));
        Outlook outlook = 0;
        if (next != later.end() && start_of(*next) <= stop) {
            stop = start_of(*next);
            outlook = outlook_at_start_[first_known + (next - later.begin())];
        }
        while (stop > point) outlook = preceded_by(outlook, bases_on_tape(--stop));
        return outlook;
    }

    /// Writes a detour's flanks, and returns the outlook of taking it.
    Outlook write_flanks(const Detour& detour, Outlook after) {
        const text::Allele& allele = alleles_[detour.allele];
        for (text::Position back = 1; back <= std::min(kFlank, allele.start); ++back) {
            add_bases(detour.first_base - back, bases_on_tape(allele.start - back));
        }
        for (unsigned ahead = 0; ahead < kFlank; ++ahead) {
            add_bases(detour.first_base + detour.length + ahead, after >> 4 * ahead & text::kAnyBase);
        }
        for (std::size_t ahead = std::min(detour.length, kFlank); ahead-- > 0;) {
            after = preceded_by(after, text::text_base_of(allele.bases[ahead]));
        }
        return after;
    }

    /// The left flank is the reference before a detour. The right flank unites every way to go on, so one
    /// record serves all combinations of nearby detours. Going backwards, each point reuses those after it.
    void write_flanks() {
        outlook_at_start_.resize(tape_.detours.size());
        for (std::size_t to = tape_.detours.size(), from = to; to > 0; to = from) {
            const text::Position point = allele_of(to - 1).start;
            while (from > 0 && allele_of(from - 1).start == point) --from;
            Outlook onward =
                point < reference_.size() ? preceded_by(outlook_at(point + 1, to), bases_on_tape(point)) : 0;
            Outlook inserted = 0;
            // Insertions are last among the alleles of a point, so `onward` is complete when they come.
            for (std::size_t i = from; i < to; ++i) {
                if (allele_of(i).end == point) {
                    inserted |= write_flanks(tape_.detours[i], onward);
                } else {
                    onward |= write_flanks(tape_.detours[i], outlook_at(allele_of(i).end, to));
                }
            }
            outlook_at_start_[from] = onward | inserted;
        }
    }

    void mark_junctions() {
        const auto mark = [&](TapePosition point) {
            tape_.words[point / 64].junctions |= std::uint64_t{1} << point % 64;
        };
        mark(0);
        mark(reference_.size());
        for (const Detour& detour : tape_.detours) {
            mark(alleles_[detour.allele].start);
            mark(alleles_[detour.allele].end);
            mark(detour.first_base);
            mark(detour.first_base + detour.length);
        }
    }

    void point_into_alleles() {
        std::uint32_t allele = 0;
        std::uint32_t rejoin = 0;
        for (std::size_t word = 0; word < tape_.words.size(); ++word) {
            while (allele < alleles_.size() && alleles_[allele].start < 64 * word) ++allele;
            while (rejoin < tape_.rejoins.size() && allele_of(tape_.rejoins[rejoin]).end < 64 * word)
                ++rejoin;
            tape_.words[word].first_allele = allele;
            tape_.words[word].first_rejoin = rejoin;
        }
    }

    std::string_view reference_;
    std::span<const text::Allele> alleles_;
    Tape tape_;
    std::vector<Outlook> outlook_at_start_;  ///< by the first detour of each point
};

}  // namespace

Tape lay_tape(std::string_view reference, std::span<const text::Allele> alleles) {
    return TapeLayer(reference, alleles).lay();
}

}  // namespace edscan::store
