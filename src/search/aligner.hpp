#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "search/query.hpp"
#include "search/visited_set.hpp"
#include "store/contig.hpp"

namespace edscan::search {

/// Distance, alleles used and gaps, packed so that a lower number ranks better.
using Cost = std::uint64_t;

inline constexpr Cost kGap = 1;
inline constexpr Cost kAllele = kGap << 8;
inline constexpr Cost kError = kAllele << 32;

constexpr std::uint8_t distance_of(Cost cost) { return static_cast<std::uint8_t>(cost / kError); }
constexpr std::uint8_t gaps_of(Cost cost) { return static_cast<std::uint8_t>(cost % kAllele); }

struct Occurrence {
    Cost cost = 0;
    text::Interval interval;
    store::TapePosition first_base = 0;
    std::uint32_t length = 0;
    std::uint32_t trail = 0;  ///< for Aligner::append_used()
};

/// Narrows the paths to those of haplotypes that hold some alleles and lack others.
struct Constraints {
    std::vector<text::AlleleId> held;
    std::vector<text::AlleleId> lacked;
};

/// Up to kMostFirstBases consecutive bases, all of the reference or all of one detour.
struct FirstBases {
    store::TapePosition from = 0;
    std::uint32_t count = 1;
};

inline constexpr std::uint32_t kMostFirstBases = 64;

/// Aligns a query to every path that leaves the given bases.
///
/// This is a shortest-path search over (text position, row), cheapest first. On any one path, taking a match
/// is never worse than making an error, so matches are run 64 at a time and the search branches only at
/// mismatches and junctions. Branches that meet again merge, which keeps it polynomial in the variants.
class Aligner {
public:
    explicit Aligner(bool use_alleles) : use_alleles_(use_alleles) {}

    /// Adds, for each end, the best occurrence that starts at one of `first`. With `first_only`, any one will
    /// do.
    void align(const Query& query, const store::Contig& contig, FirstBases first,
               const Constraints* constraints, bool first_only, std::vector<Occurrence>& found);

    /// The alleles that an occurrence uses, in the order of its path.
    void append_used(const Occurrence& occurrence, std::vector<text::AlleleId>& out) const;
    /// Frees the trails of all occurrences so far.
    void forget() { trails_.resize(1); }

private:
    static constexpr std::uint32_t kOnReference = ~std::uint32_t{0};

    /// Which detours may still be taken before the next base.
    enum class Open : std::uint8_t { all, same_length, none };

    struct Branch {
        Cost cost;
        store::TapePosition position;  ///< of the next base
        store::TapePosition since;     ///< its latest junction, or its first base
        std::uint32_t row;
        std::uint32_t length;
        std::uint32_t trail;
        std::uint32_t detour;
        Open open;
        std::uint8_t source;  ///< which first base it left
    };

    /// Branches are followed by cost, then by first base, then as they came.
    struct Turn {
        Cost cost;
        std::uint64_t source_and_branch;

        auto operator<=>(const Turn&) const = default;
    };

    struct TrailStep {
        text::AlleleId allele;
        std::uint32_t previous;
    };

    /// The furthest run of matches on a diagonal. It outruns worse branches in (since, reached].
    struct Frontier {
        std::uint64_t search = 0;
        std::uint64_t diagonal = 0;
        store::TapePosition since = 0;
        store::TapePosition reached = 0;
        unsigned distance = 0;
    };

    void follow(Branch branch);
    [[nodiscard]] store::TapePosition outruns_since(const Branch& branch) const;
    void extend_frontier(const Branch& branch, store::TapePosition since);
    [[nodiscard]] bool is_outrun(const Branch& branch) const;
    [[nodiscard]] bool is_stuck(const Branch& branch) const;
    bool pass_junction(Branch& branch);
    void advance(Branch& branch, std::uint32_t matches);
    void branch_on_snvs(const Branch& branch, text::BaseSet snvs, bool own_usable);
    void consume(const Branch& branch, text::BaseSet base, bool may_err);
    void step(Branch branch, std::uint32_t letters, Cost cost);
    void push(const Branch& branch);
    void use(Branch& branch, text::AlleleId allele);
    void report(const Branch& branch);
    bool first_visit(const Branch& branch, bool at_junction);
    [[nodiscard]] std::uint32_t errors_left(const Branch& branch) const;
    [[nodiscard]] std::uint32_t letters_to_spare(const Branch& branch) const;

    [[nodiscard]] bool allowed(text::AlleleId allele, Open open) const;
    [[nodiscard]] std::uint64_t allowed_reference_bases(const Branch& branch) const;

    bool use_alleles_;
    Query query_;
    const store::Contig* contig_ = nullptr;
    const Constraints* constraints_ = nullptr;
    std::vector<Occurrence>* found_ = nullptr;
    std::size_t found_before_ = 0;
    FirstBases first_;
    std::uint32_t first_detour_ = kOnReference;
    std::vector<Branch> branches_;
    std::vector<Turn> queue_;  ///< a heap
    VisitedSet visited_;
    std::uint64_t searches_ = 0;
    std::array<Frontier, 256> frontiers_;
    std::vector<TrailStep> trails_{TrailStep{}};
};

/// Where the base at a tape position starts on the reference.
[[nodiscard]] text::Position reference_start(const store::Contig& contig, store::TapePosition position);

}  // namespace edscan::search
