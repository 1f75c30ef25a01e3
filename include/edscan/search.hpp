#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "edscan/common.hpp"
#include "edscan/store.hpp"

namespace edscan {

/// Which paths through the variants are searched.
enum class Paths { any, haplotypes, reference };

enum class Strands { both, forward, reverse };

/// Whether an IUPAC code in a pattern matches each of its bases or none.
enum class Ambiguous { match, mismatch };

struct SearchOptions {
    unsigned max_errors = 1;  ///< k
    /// If set, k is this share of each pattern's length, rounded down and at most kMaxErrors.
    std::optional<double> error_rate;
    Distance distance = Distance::edit;
    Paths paths = Paths::any;
    Strands strands = Strands::both;
    Ambiguous ambiguous = Ambiguous::match;
    std::string region;        ///< keep hits that overlap `contig[:from[-to]]`, 1-based and inclusive
    bool best_only = false;    ///< keep only each pattern's hits of lowest distance
    std::size_t max_hits = 0;  ///< keep each pattern's best ranking hits; 0 keeps all
    Algorithm algorithm = Algorithm::automatic;
    std::string index;     ///< a seed index; if empty, the store's path plus ".edi" where that exists
    unsigned threads = 0;  ///< 0: the usable cores, at most 4
};

struct Pattern {
    std::string name;
    std::string sequence;  ///< IUPAC letters in either case
};

/// An allele in its shortest VCF form.
struct Variant {
    std::uint32_t position = 0;  ///< 1-based
    std::string ref;             ///< over 50 bases, the length: "1201bp"
    std::string alt;             ///< likewise
    std::string id;              ///< empty if it has none
};

struct Hit {
    std::size_t contig = 0;   ///< index into StoreInfo::contigs
    std::uint32_t start = 0;  ///< 0-based, half-open, on the reference
    std::uint32_t end = 0;
    unsigned distance = 0;
    bool reverse = false;  ///< the reverse complement matched
    std::string cigar;     ///< =XID: the pattern, reverse-complemented if `reverse`, against `sequence`
    std::string sequence;  ///< the piece of the path, forward strand
    std::vector<Variant> variants;
    std::optional<std::uint64_t> carriers;  ///< haplotypes that carry it; absent without genotypes
    std::optional<double> frequency;        ///< without genotypes, an upper bound from INFO/AF
};

struct SearchSummary {
    std::uint64_t patterns = 0;
    std::uint64_t patterns_with_hits = 0;
    std::uint64_t patterns_skipped = 0;  ///< they have k or fewer letters other than N
    std::uint64_t patterns_cut = 0;      ///< they had more than max_hits hits
    std::uint64_t hits = 0;
};

/// Finds every hit of patterns in a store. One thread at a time may use a Searcher.
class Searcher {
public:
    /// Gives the next pattern, or nothing at the end.
    using Source = std::function<std::optional<Pattern>()>;
    /// Receives a pattern with its hits, ordered by contig, start, end and strand.
    using Sink = std::function<void(const Pattern&, std::span<const Hit>)>;

    explicit Searcher(const Store& store, const SearchOptions& options = {}, const Reporter& reporter = {});
    Searcher(Searcher&&) noexcept;
    Searcher& operator=(Searcher&&) noexcept;
    ~Searcher();

    /// The hits of one pattern. For many patterns, search() is far faster.
    [[nodiscard]] std::vector<Hit> find(std::string_view sequence);

    /// Calls `sink` once for every pattern, in order, in bounded memory. With several threads, `source` and
    /// `sink` may run on any of them, and at the same time as each other, but each one call at a time.
    SearchSummary search(const Source& source, const Sink& sink);
    SearchSummary search(std::span<const Pattern> patterns, const Sink& sink);

private:
    struct State;
    std::unique_ptr<State> state_;
};

struct MatchOptions {
    std::vector<std::string> pattern_files;  ///< "-" is standard input
    std::vector<std::string> sequences;      ///< searched after the files' patterns
    std::string output = "-";                ///< BGZF if it ends in ".gz"
    bool bed6 = false;
    bool header = false;
    SearchOptions search;
};

/// What `edscan match` does: pattern files in, BED out.
SearchSummary match(const Store& store, const MatchOptions& options, const Reporter& reporter = {});

struct IndexOptions {
    std::string output;  ///< if empty, the store's path plus ".edi"
    /// The index serves patterns of at least (k + 1) times this many letters. Shorter is larger.
    unsigned piece_length = 30;
    unsigned threads = 0;
};

struct IndexSummary {
    std::string path;
    std::uint64_t seeds = 0;
    std::uint64_t file_bytes = 0;
};

/// What `edscan index` does: saves the seed index that a long run of reads otherwise builds in memory.
IndexSummary build_index(const Store& store, const IndexOptions& options = {}, const Reporter& reporter = {});

}  // namespace edscan
