#include <algorithm>
#include <array>

#include "edsm/packed_patterns.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "edsm/packed_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace edscan::edsm::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr std::size_t kLanes = PackedPatterns::kMostLanes;
using Tag = hn::CappedTag<std::uint64_t, kLanes>;
using Vector = hn::Vec<Tag>;

/// Every prefix one letter longer. What spills from one pattern into the next lands on a bit that is set
/// anyway.
HWY_INLINE Vector longer(Vector set, Vector first_bits) { return hn::Or(hn::ShiftLeft<1>(set), first_bits); }

/// A set after a letter, given the set with one error fewer before and after it.
template <bool kGaps>
HWY_INLINE Vector with_error(Vector set, Vector fewer_before, Vector fewer_after, Vector matches,
                             Vector first_bits) {
    const Vector erred = kGaps ? hn::Or(fewer_before, longer(hn::Or(fewer_before, fewer_after), first_bits))
                               : longer(fewer_before, first_bits);
    return hn::Or(hn::And(hn::ShiftLeft<1>(set), matches), erred);
}

/// The sets with no and one error stay in registers. `kDepth` is k, or 2 for any k past 1.
template <unsigned kDepth, bool kGaps>
bool cross_words(const PackedPatterns::Tables& tables, Bits state, Strings strings, Bits reached) {
    const Tag tag;
    const std::size_t row = tables.row_words;
    const std::size_t deep_sets = kDepth > 1 ? tables.k - 1 : 0;
    std::array<std::uint64_t, kMaxErrors * kLanes> deep;
    std::array<std::uint64_t, kMaxErrors * kLanes> deep_united;
    Vector any = hn::Zero(tag);
    for (std::size_t word = 0; word < tables.used_words; word += hn::Lanes(tag)) {
        std::uint64_t* sets = &state[word];
        const Vector first_bits = hn::LoadU(tag, &tables.first_bits[word]);
        Vector exact_united = hn::Zero(tag);
        Vector one_united = hn::Zero(tag);
        Vector seen = hn::Zero(tag);
        std::fill_n(deep_united.begin(), deep_sets * kLanes, 0);
        for (const std::string_view string : strings) {
            Vector exact = hn::LoadU(tag, sets);
            Vector one = kDepth > 0 ? hn::LoadU(tag, sets + row) : exact;
            for (std::size_t i = 0; i < deep_sets; ++i)
                hn::StoreU(hn::LoadU(tag, sets + (i + 2) * row), tag, &deep[i * kLanes]);
            for (const char letter : string) {
                const Vector matches = hn::LoadU(tag, tables.masks.row(letter) + word);
                Vector before = exact;
                Vector after = exact = hn::And(longer(exact, first_bits), matches);
                if constexpr (kDepth > 0) {
                    after = with_error<kGaps>(one, before, after, matches, first_bits);
                    before = one;
                    one = after;
                }
                for (std::size_t i = 0; i < deep_sets; ++i) {
                    const Vector set = hn::LoadU(tag, &deep[i * kLanes]);
                    after = with_error<kGaps>(set, before, after, matches, first_bits);
                    before = set;
                    hn::StoreU(after, tag, &deep[i * kLanes]);
                }
                seen = hn::Or(seen, after);
            }
            exact_united = hn::Or(exact_united, exact);
            one_united = hn::Or(one_united, one);
            for (std::size_t i = 0; i < deep_sets * kLanes; i += kLanes) {
                hn::StoreU(hn::Or(hn::LoadU(tag, &deep_united[i]), hn::LoadU(tag, &deep[i])), tag,
                           &deep_united[i]);
            }
        }
        hn::StoreU(exact_united, tag, sets);
        if constexpr (kDepth > 0) hn::StoreU(one_united, tag, sets + row);
        for (std::size_t i = 0; i < deep_sets; ++i)
            hn::StoreU(hn::LoadU(tag, &deep_united[i * kLanes]), tag, sets + (i + 2) * row);
        seen = hn::And(seen, hn::LoadU(tag, &tables.last_bits[word]));
        hn::StoreU(seen, tag, &reached[word]);
        any = hn::Or(any, seen);
    }
    return !hn::AllTrue(tag, hn::Eq(any, hn::Zero(tag)));
}

}  // namespace

bool cross_lanes(const PackedPatterns::Tables& tables, Bits state, Strings strings, Bits reached) {
    const bool gaps = tables.distance == Distance::edit;
    const auto cross = tables.k == 0   ? cross_words<0, false>
                       : tables.k == 1 ? (gaps ? cross_words<1, true> : cross_words<1, false>)
                                       : (gaps ? cross_words<2, true> : cross_words<2, false>);
    return cross(tables, state, strings, reached);
}

}  // namespace edscan::edsm::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace edscan::edsm {

HWY_EXPORT(cross_lanes);

bool cross_packed(const PackedPatterns::Tables& tables, Bits state, Strings strings, Bits reached) {
    return HWY_DYNAMIC_DISPATCH(cross_lanes)(tables, state, strings, reached);
}

}  // namespace edscan::edsm
#endif
