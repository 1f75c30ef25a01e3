#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "builder/spool.hpp"
#include "store/genotype_bits.hpp"
#include "text/allele.hpp"
#include "text/calls.hpp"

// What the inputs say, packed small and sorted by contig, until that contig's turn comes.
namespace edscan::builder {

inline constexpr float kNoFrequency = std::numeric_limits<float>::quiet_NaN();

/// What one record says of one allele.
struct AlleleNotes {
    std::string_view id;
    float frequency = kNoFrequency;
    std::string_view calls;  ///< packed; empty if the record has no genotypes
};

struct Sighting {
    text::Allele allele;
    const char* packed_notes = nullptr;

    [[nodiscard]] AlleleNotes notes() const;
};

/// Consecutive samples whose calls in one record have the same number of copies.
struct PloidyRun {
    std::uint32_t first_sample = 0;
    std::uint32_t samples = 0;
    std::uint32_t ploidy = 0;

    bool operator==(const PloidyRun&) const = default;
};

struct PloidyMark {
    text::Position position = 0;
    std::string_view packed_runs;

    void unpack(std::vector<PloidyRun>& runs) const;
};

class CallPacker {
public:
    /// `calls` ascend by sample and copy. The result is not empty, and valid until the next call.
    std::string_view pack(std::span<const text::CalledCopy> calls);

private:
    std::vector<std::uint64_t> slots_;
    store::BitWriter bits_;
    std::string packed_;
};

/// Appends to `calls`.
void unpack_calls(std::string_view packed, std::vector<text::CalledCopy>& calls);

/// Part of one contig's pile, filled by one thread.
class Sheet {
public:
    void add(const text::Allele& allele, const AlleleNotes& notes);
    void add(text::Position position, std::span<const PloidyRun> runs);

private:
    friend class Pile;

    std::string bytes_;
    std::size_t sightings_ = 0;
    std::vector<PloidyRun> last_runs_;
};

/// One contig's part of the pile. The entries view `bytes`.
struct ContigPile {
    std::vector<char> bytes;
    std::vector<Sighting> sightings;
    std::vector<PloidyMark> marks;
};

class Pile {
public:
    explicit Pile(const std::string& output) : spool_(output) {}

    void add(std::size_t contig, const Sheet& sheet);
    void load(std::size_t contig, ContigPile& out) const;

private:
    struct Extent {
        std::uint64_t offset = 0;
        std::uint64_t bytes = 0;
    };
    struct Sheets {
        std::vector<Extent> extents;
        std::size_t bytes = 0;
        std::size_t sightings = 0;
    };

    Spool spool_;
    std::vector<Sheets> contigs_;
};

}  // namespace edscan::builder
