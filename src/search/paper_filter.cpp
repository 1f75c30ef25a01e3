#include "search/paper_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "edscan/error.hpp"
#include "edsm/choice.hpp"
#include "edsm/decision.hpp"
#include "edsm/scanner.hpp"
#include "edsm/store_branches.hpp"
#include "io/encoding.hpp"

namespace edscan::search {
namespace {

/// The sequences to search for. An empty set of bases becomes '-', which no text holds.
std::vector<std::string> sequences_for(Algorithm algorithm, std::span<const text::BaseSet> pattern) {
    std::string codes;
    for (const text::BaseSet set : pattern) codes += text::kIupacLetters[set];
    std::vector<std::string> sequences{codes};
    if (!edsm::is_from_paper(algorithm)) return sequences;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
        if (pattern[i] == 0 || text::is_one_base(pattern[i])) continue;
        for (std::string& sequence : std::exchange(sequences, {})) {
            for (const char base : {'A', 'C', 'G', 'T'}) {
                sequence[i] = base;
                if ((pattern[i] & text::bases_of(base)) != 0) sequences.push_back(sequence);
            }
        }
        if (sequences.size() > PaperFilter::kMostExpansions) {
            throw InputError(
                fmt::format("pattern {} stands for over {} sequences, the limit of --algorithm {}; use auto "
                            "or bit-parallel",
                            io::excerpt_of(codes), PaperFilter::kMostExpansions, edsm::name_of(algorithm)));
        }
    }
    return sequences;
}

}  // namespace

void check_algorithm(Algorithm algorithm, unsigned k, Distance distance) {
    edsm::check_options({k, distance, algorithm});
}

// The decision algorithm cannot say where. It rules contigs out, and stabbing searches the others.
struct PaperFilter::State {
    EdsmOptions options;
    std::vector<std::string> sequences;
    edsm::Scanner scanner;

    State(const EdsmOptions& asked, std::span<const text::BaseSet> pattern)
        : options(asked),
          sequences(sequences_for(asked.algorithm, pattern)),
          scanner(sequences,
                  edsm::is_from_paper(asked.algorithm) ? edsm::Letters::literal : edsm::Letters::iupac,
                  {asked.max_errors, asked.distance,
                   asked.algorithm == Algorithm::decision ? Algorithm::stabbing : asked.algorithm}) {}

    /// A shorter piece of reference leaves the aligner less to look at, but each costs the cases O(m²).
    void for_each_branch(const store::Contig& contig, edsm::StoreBranches::Sink sink) const {
        const auto piece = static_cast<text::Position>(std::max<std::size_t>(512, 4 * sequences[0].size()));
        edsm::StoreBranches branches(contig, piece, std::move(sink));
        edsm::for_each_segment(contig, {0, contig.length()},
                               [&](const edsm::FactoredSegment& segment) { branches.lay_out(segment); });
    }

    [[nodiscard]] bool occurs(const store::Contig& contig) const {
        edsm::HeldText held;
        for_each_branch(contig, [&](const edsm::Branch& branch, auto) { held.add(branch); });
        return std::ranges::any_of(sequences, [&](const std::string& sequence) {
            return edsm::decide(held, sequence, options.distance);
        });
    }
};

PaperFilter::PaperFilter(Algorithm algorithm, std::span<const text::BaseSet> pattern, unsigned k,
                         Distance distance) {
    check_algorithm(algorithm, k, distance);
    state_ = std::make_unique<State>(EdsmOptions{k, distance, algorithm}, pattern);
}

PaperFilter::PaperFilter(PaperFilter&&) noexcept = default;
PaperFilter& PaperFilter::operator=(PaperFilter&&) noexcept = default;
PaperFilter::~PaperFilter() = default;

void PaperFilter::scan(const store::Contig& contig, const EndSink& sink) {
    if (state_->options.algorithm == Algorithm::decision && !state_->occurs(contig)) return;
    edsm::Scanner& scanner = state_->scanner;
    scanner.restart();
    state_->for_each_branch(contig,
                            [&](const edsm::Branch& branch, std::span<const store::TapePosition> starts) {
                                scanner.cross(branch);
                                if (scanner.take_ends().empty()) return;
                                for (std::size_t i = 0; i < starts.size(); ++i) {
                                    if (!branch.strings[i].empty())
                                        sink(starts[i], starts[i] + branch.strings[i].size());
                                }
                            });
}

}  // namespace edscan::search
