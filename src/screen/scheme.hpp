#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "edscan/common.hpp"
#include "store/reader.hpp"

namespace edscan::screen {

/// A stretch of one strand of the reference.
struct Locus {
    std::uint32_t contig = 0;
    text::Interval span;
    bool reverse = false;

    [[nodiscard]] bool overlaps(const Locus& other) const {
        return contig == other.contig && reverse == other.reverse &&
               (span.touches(other.span) || span == other.span);
    }
};

enum class Role { none, left, right, probe };

struct Primer {
    std::string name;
    std::string sequence;        ///< IUPAC letters, from 5' to 3'
    std::optional<Locus> given;  ///< by a BED file
    Role role = Role::none;
    /// For a probe, the amplicon that it is named after; it takes no part in it.
    std::optional<std::size_t> amplicon;

    [[nodiscard]] bool is_paired() const { return amplicon && role != Role::probe; }
};

struct Amplicon {
    std::string name;
    /// Indices of primers. Any one on a side will do; `_alt` primers come last.
    std::vector<std::size_t> left;
    std::vector<std::size_t> right;

    [[nodiscard]] std::vector<std::size_t> primers() const {
        std::vector<std::size_t> all = left;
        all.insert(all.end(), right.begin(), right.end());
        return all;
    }
};

struct Scheme {
    std::vector<Primer> primers;
    std::vector<Amplicon> amplicons;
};

/// Reads and pairs the oligos of a FASTA, FASTQ, list, table or primer BED, told apart by content.
[[nodiscard]] Scheme read_scheme(const std::string& path, const store::Reader& store,
                                 const Reporter& reporter);

}  // namespace edscan::screen
