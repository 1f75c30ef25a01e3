#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "edscan/store.hpp"
#include "store/checked_file.hpp"
#include "text/allele.hpp"
#include "text/alphabet.hpp"

// The records of a .edx file, as they lie on disk. docs/format.md explains them.
//
// A contig's bases lie on its tape: the reference, then each detour between two flanks. A detour is any
// allele but a plain SNV, and a plain SNV puts a base in place of a base, neither of them N.
namespace edscan::store {

static_assert(std::endian::native == std::endian::little, "stores are little-endian and mapped as they are");

inline constexpr FileKind kStoreKind{"\211EDX\r\n\032\n", 1, "store", "edscan build"};

using TapePosition = std::uint64_t;

/// Any kFlank + 1 consecutive bases of any path can be read off the tape.
inline constexpr std::uint32_t kFlank = 15;

/// Zero words after a tape's end, so that a window may be read from any place on it.
inline constexpr std::size_t kPaddingWords = 2;

/// For 64 tape positions, where A, C, G and T can stand: the base itself and its plain SNVs. N has no bit.
using BasePlanes = std::array<std::uint64_t, 4>;

/// For the same 64 positions, the base itself (A = 00, C = 01, G = 10, T = 11) and ways into the alleles.
struct TapeWord {
    std::uint64_t high = 0;
    std::uint64_t low = 0;
    std::uint64_t junctions = 0;     ///< a detour or the contig starts or ends just before this position
    std::uint32_t first_allele = 0;  ///< alleles that start before this word
    std::uint32_t first_rejoin = 0;  ///< detours that end before this word
};

struct AlleleRecord {
    static constexpr std::uint32_t kOpensSegment = 1U << 31;  ///< first of a cluster: text/segments.hpp
    static constexpr std::uint32_t kDetour = 1U << 30;

    text::Position start = 0;
    text::Position end = 0;
    std::uint32_t bits = 0;  ///< the two flags, and an SNV's base (0 to 3) or a detour's number

    [[nodiscard]] bool opens_segment() const { return (bits & kOpensSegment) != 0; }
    [[nodiscard]] bool is_detour() const { return (bits & kDetour) != 0; }
    [[nodiscard]] std::uint32_t payload() const { return bits & (kDetour - 1); }
    [[nodiscard]] text::BaseSet base() const { return static_cast<text::BaseSet>(1U << (bits & 3)); }
};

struct Detour {
    TapePosition first_base = 0;
    std::uint32_t length = 0;
    text::AlleleId allele = 0;
};

/// Alleles with a longer span are listed apart, so that finding those over a place never scans far.
inline constexpr text::Position kShortSpan = 32;

/// A node of the search tree over long alleles; the middle of any range is that range's root.
struct LongAllele {
    text::AlleleId allele = 0;
    text::Interval span;
    text::Position furthest_end = 0;  ///< in its subtree
};

/// Every kIdStride-th allele has its offset in the IDs recorded.
inline constexpr std::size_t kIdStride = 32;

struct ContigRecord {
    std::uint64_t length = 0;
    std::uint64_t tape_length = 0;
    TextSize size;
    AlleleCounts counts;
    std::uint64_t name_offset = 0;  ///< in StoreRoot::names
    std::uint64_t name_length = 0;
    Section planes;
    Section words;
    Section alleles;
    Section detours;
    Section rejoins;  ///< detour numbers, by the end of their span
    Section long_alleles;
    Section ids;  ///< a line an allele
    Section id_offsets;
    Section frequencies;
    Section genotypes;
};

struct StoreRoot {
    Section contigs;
    Section names;
    Section metadata;  ///< JSON: samples and provenance
};

static_assert(sizeof(TapeWord) == 32 && sizeof(AlleleRecord) == 12 && sizeof(Detour) == 16 &&
              sizeof(ContigRecord) == 248);

}  // namespace edscan::store
