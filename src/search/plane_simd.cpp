#include "search/plane_simd.hpp"

#include <algorithm>

#include "support/prefetch.hpp"

// The kernels keep vectors in arrays, which those of unknown size do not allow.
#undef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/plane_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace edscan::search::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<std::uint64_t, 8> kTag;
using Bits = hn::Vec<decltype(kTag)>;
constexpr std::size_t kLanes = hn::MaxLanes(kTag);

/// The slots of one step fit in the first-level cache.
constexpr std::size_t kStepWords = 32;

struct alignas(64) Step {
    std::uint64_t sets[16][kStepWords + 8];
    std::uint64_t following[16][kStepWords];  ///< the next word of each, moved up a bit so no shift is by 64
    std::uint64_t slots[256][kStepWords];
    std::uint64_t starts[kStepWords];
};

HWY_INLINE void fill_slots(const PlaneProgram& program, unsigned used_sets,
                           std::span<const store::BasePlanes> words, Step& step) {
    const std::size_t known = std::min(words.size(), kStepWords + 1);
    std::size_t word = 0;
    for (; word + kLanes <= known; word += kLanes) {
        Bits bases[4];
        hn::LoadInterleaved4(kTag, words[word].data(), bases[0], bases[1], bases[2], bases[3]);
        for (unsigned base = 0; base < 4; ++base) hn::Store(bases[base], kTag, &step.sets[1U << base][word]);
    }
    for (; word <= kStepWords; ++word) {
        for (unsigned base = 0; base < 4; ++base)
            step.sets[1U << base][word] = word < known ? words[word][base] : 0;
    }
    for (; used_sets != 0; used_sets &= used_sets - 1) {
        const std::size_t set = hwy::Num0BitsBelowLS1Bit_Nonzero32(used_sets);
        for (word = 0; (set & (set - 1)) != 0 && word <= kStepWords; ++word) {
            step.sets[set][word] = step.sets[set & 1][word] | step.sets[set & 2][word] |
                                   step.sets[set & 4][word] | step.sets[set & 8][word];
        }
        for (word = 0; word < kStepWords; word += kLanes) {
            hn::Store(hn::ShiftLeft<1>(hn::LoadU(kTag, &step.sets[set][word + 1])), kTag,
                      &step.following[set][word]);
        }
    }
    std::uint64_t* out = step.slots[0];
    for (const auto [bases, shift] : program.slots) {
        const std::uint64_t* set = step.sets[bases];
        const std::uint64_t* next = step.following[bases];
        const Bits down = hn::Set(kTag, shift);
        const Bits up = hn::Set(kTag, 63U - shift);
        HWY_UNROLL(4)
        for (word = 0; word < kStepWords; word += kLanes, out += kLanes) {
            hn::Store(
                hn::Or(hn::Shr(hn::Load(kTag, set + word), down), hn::Shl(hn::Load(kTag, next + word), up)),
                kTag, out);
        }
    }
}

/// Fills step.starts and returns their union.
HWY_INLINE Bits match_exactly(const std::uint8_t* operands, unsigned length, Step& step) {
    constexpr std::size_t kAtOnce = std::min<std::size_t>(kStepWords / kLanes, 8);
    Bits any = hn::Zero(kTag);
    for (std::size_t word = 0; word < kStepWords; word += kAtOnce * kLanes) {
        Bits alive[kAtOnce];
        for (std::size_t i = 0; i < kAtOnce; ++i)
            alive[i] = hn::Load(kTag, &step.slots[operands[0]][word + i * kLanes]);
        for (unsigned letter = 1; letter < length; ++letter) {
            const std::uint64_t* slot = &step.slots[operands[letter]][word];
            for (std::size_t i = 0; i < kAtOnce; ++i)
                alive[i] = hn::And(alive[i], hn::Load(kTag, slot + i * kLanes));
        }
        for (std::size_t i = 0; i < kAtOnce; ++i) {
            hn::Store(alive[i], kTag, &step.starts[word + i * kLanes]);
            any = hn::Or(any, alive[i]);
        }
    }
    return any;
}

/// Takes one letter. alive[e][d] is where the letters so far fit with e errors and end on diagonal d - kBand.
template <int kErrors, int kBand>
HWY_INLINE void take_letter(const Bits (&same)[2 * kBand + 1], Bits (&alive)[kErrors + 1][2 * kBand + 1]) {
    const auto reaches = [](int errors, int d) {
        return errors >= 0 && std::abs(d - kBand) <= std::min(errors, kBand);
    };
    HWY_UNROLL(4)
    for (int e = kErrors; e >= 0; --e) {
        HWY_UNROLL(7)
        for (int d = 0; d <= 2 * kBand; ++d) {
            if (!reaches(e, d)) continue;
            alive[e][d] = hn::And(alive[e][d], same[d]);
            if (reaches(e - 1, d)) alive[e][d] = hn::Or(alive[e][d], alive[e - 1][d]);
            if (reaches(e - 1, d + 1)) alive[e][d] = hn::Or(alive[e][d], alive[e - 1][d + 1]);
        }
    }
    HWY_UNROLL(4)
    for (int e = 1; e <= kErrors; ++e) {
        HWY_UNROLL(7)
        for (int d = 1; d <= 2 * kBand; ++d) {
            if (reaches(e - 1, d - 1)) alive[e][d] = hn::Or(alive[e][d], alive[e - 1][d - 1]);
        }
    }
}

template <int kErrors, int kBand>
HWY_INLINE Bits match_within(const std::uint8_t* operands, unsigned length, Step& step) {
    constexpr int kDiagonals = 2 * kBand + 1;
    Bits any = hn::Zero(kTag);
    for (std::size_t word = 0; word < kStepWords; word += kLanes) {
        Bits alive[kErrors + 1][kDiagonals];
        for (auto& diagonals : alive) {
            for (int d = 0; d < kDiagonals; ++d)
                diagonals[d] = hn::Set(kTag, d == kBand ? ~std::uint64_t{0} : 0);
        }
        for (const std::uint8_t* slots = operands; slots < operands + std::size_t{length} * kDiagonals;
             slots += kDiagonals) {
            Bits same[kDiagonals];
            for (int d = 0; d < kDiagonals; ++d) same[d] = hn::Load(kTag, &step.slots[slots[d]][word]);
            take_letter<kErrors, kBand>(same, alive);
        }
        Bits starts = hn::Zero(kTag);
        for (int d = 0; d < kDiagonals; ++d) starts = hn::Or(starts, alive[kErrors][d]);
        hn::Store(starts, kTag, &step.starts[word]);
        any = hn::Or(any, starts);
    }
    return any;
}

HWY_INLINE Bits match_probe(const PlaneProgram& program, const PlaneProgram::Probe& probe, Step& step) {
    static_assert(kMostPlaneErrors == 3);
    const std::uint8_t* operands = &program.operands[probe.first_operand];
    const unsigned length = probe.length;
    switch (probe.errors) {
        case 0:
            return match_exactly(operands, length, step);
        case 1:
            return program.hamming ? match_within<1, 0>(operands, length, step)
                                   : match_within<1, 1>(operands, length, step);
        case 2:
            return program.hamming ? match_within<2, 0>(operands, length, step)
                                   : match_within<2, 2>(operands, length, step);
        default:
            return program.hamming ? match_within<3, 0>(operands, length, step)
                                   : match_within<3, 3>(operands, length, step);
    }
}

/// A bit for each word of step.starts that is not zero.
HWY_INLINE std::uint64_t words_with_starts(const Step& step) {
    std::uint64_t words = 0;
    for (std::size_t word = 0; word < kStepWords; word += kLanes) {
        std::uint64_t bits = 0;
        hn::StoreMaskBits(kTag, hn::Ne(hn::Load(kTag, &step.starts[word]), hn::Zero(kTag)),
                          reinterpret_cast<std::uint8_t*>(&bits));
        words |= bits << word;
    }
    return words;
}

void run_steps(const PlaneProgram& program, std::span<const store::BasePlanes> words,
               std::vector<PlaneMatch>& matches) {
    unsigned used_sets = 0;
    for (const PlaneProgram::Slot& slot : program.slots) used_sets |= 1U << slot.bases;
    Step step;
    std::ranges::fill(step.sets[0], 0);
    for (std::size_t first = 0; first + 1 < words.size(); first += kStepWords) {
        // The caller's next words follow these in the file, and arrive from memory while these are worked on.
        for (std::size_t word = 0; word < kStepWords; word += 2)
            prefetch(words.data() + 2 * words.size() + first + word);
        fill_slots(program, used_sets, words.subspan(first), step);
        for (std::uint32_t probe = 0; probe < program.probes.size(); ++probe) {
            if (hn::AllTrue(kTag, hn::Eq(match_probe(program, program.probes[probe], step), hn::Zero(kTag))))
                continue;
            for (std::uint64_t rest = words_with_starts(step); rest != 0; rest &= rest - 1) {
                const std::size_t word = hwy::Num0BitsBelowLS1Bit_Nonzero64(rest);
                if (first + word + 1 >= words.size()) break;
                matches.push_back({probe, static_cast<std::uint32_t>(first + word), step.starts[word]});
            }
        }
    }
}

}  // namespace edscan::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace edscan::search {

HWY_EXPORT(run_steps);

void run_program(const PlaneProgram& program, std::span<const store::BasePlanes> words,
                 std::vector<PlaneMatch>& matches) {
    HWY_DYNAMIC_DISPATCH(run_steps)(program, words, matches);
}

}  // namespace edscan::search
#endif
