#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "edscan/common.hpp"
#include "edscan/store.hpp"

// Elastic-degenerate string matching as the literature states it: a text is a sequence of segments, a
// segment is a set of strings, letters are any bytes and compare literally, and there is one strand.
namespace edscan {

struct EdsmOptions {
    unsigned max_errors = 1;  ///< k
    Distance distance = Distance::edit;
    Algorithm algorithm = Algorithm::automatic;
};

/// Matches patterns on-line: it is given one segment at a time and keeps none.
class EdsmMatcher {
public:
    /// An empty pattern never occurs. Algorithm::decision is off-line, and a UsageError here.
    explicit EdsmMatcher(std::span<const std::string> patterns, const EdsmOptions& options = {});
    EdsmMatcher(EdsmMatcher&&) noexcept;
    EdsmMatcher& operator=(EdsmMatcher&&) noexcept;
    ~EdsmMatcher();

    /// Reads the next segment, which has at least one string. Returns, in order, the indices of the patterns
    /// with an occurrence whose last letter lies in it; they are valid until the next call.
    std::span<const std::size_t> feed(std::span<const std::string_view> segment);

    /// Begins another text.
    void restart();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Whether `pattern` occurs in `text` with at most one error, by Algorithm::decision.
[[nodiscard]] bool edsm_decide(std::span<const std::vector<std::string>> text, std::string_view pattern,
                               Distance distance = Distance::edit);

struct EdsmJob {
    std::string text;                        ///< a store or a file in brace format; "-" is standard input
    std::vector<std::string> pattern_files;  ///< FASTA, FASTQ or one pattern a line
    std::vector<std::string> sequences;      ///< searched after the files' patterns
    std::string region;                      ///< of a store: `contig[:from[-to]]`, 1-based and inclusive
    std::optional<char> empty_letter;        ///< in brace format, a string of just this letter is empty
    std::string output = "-";                ///< BGZF if it ends in ".gz"
    EdsmOptions options;
};

struct EdsmSummary {
    std::uint64_t segments = 0;
    std::uint64_t patterns = 0;
    std::uint64_t patterns_found = 0;
    std::uint64_t lines = 0;
};

/// What `edscan edsm` does.
EdsmSummary run_edsm(const EdsmJob& job, const Reporter& reporter = {});

struct ExportOptions {
    std::string region;  ///< `contig[:from[-to]]`, 1-based and inclusive; needed if there are several contigs
    /// A segment with more strings drops its longest alleles until it fits.
    std::uint64_t max_strings = 4096;
    std::optional<char> empty_letter;  ///< written for the empty string
    std::string output = "-";          ///< BGZF if it ends in ".gz"
};

struct ExportSummary {
    TextSize size;
    std::uint64_t alleles_dropped = 0;      ///< to fit max_strings
    std::uint64_t alleles_across_edge = 0;  ///< left out because they cross an edge of the region
};

/// What `edscan export` does: writes one contig, or part of one, in brace format.
ExportSummary export_text(const Store& store, const ExportOptions& options = {},
                          const Reporter& reporter = {});

}  // namespace edscan
