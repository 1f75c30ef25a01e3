#include <array>
#include <optional>
#include <utility>

#include "edscan/filter.hpp"
#include "io/output_file.hpp"
#include "io/read_input.hpp"
#include "screen/read_filter_output.hpp"
#include "search/engine.hpp"
#include "store/reader.hpp"

namespace edscan {
namespace screen {
namespace {

/// Sends each read or pair to its output, and counts it.
class ReadSorter {
public:
    ReadSorter(const FilterOptions& options, const io::ReadInput& input, unsigned threads)
        : input_(input),
          pair_rule_(options.pair_rule),
          matched_(options.matched, input, threads),
          unmatched_(options.unmatched, input, threads) {}

    /// The second mate must follow the first in the same batch.
    void take(const io::SequenceBatch& batch, std::size_t read, bool occurs) {
        if (const std::optional<bool> first = std::exchange(first_mate_occurs_, std::nullopt)) {
            ++summary_.pairs;
            count(pair_rule_ == PairRule::either ? *first || occurs : *first && occurs)
                .write_pair(batch.record(read - 1), batch.record(read));
        } else if (input_.has_mate(batch.record(read))) {
            first_mate_occurs_ = occurs;
        } else {
            ++summary_.single_reads;
            count(occurs).write_single(batch.name(read), batch.record(read));
        }
    }

    /// No output takes its name before all are written, so that a full disk leaves none.
    FilterSummary commit() {
        matched_.finish();
        unmatched_.finish();
        matched_.commit();
        unmatched_.commit();
        return summary_;
    }

private:
    ReadOutput& count(bool is_match) {
        ++(is_match ? summary_.matched : summary_.unmatched);
        return is_match ? matched_ : unmatched_;
    }

    const io::ReadInput& input_;
    PairRule pair_rule_;
    ReadOutput matched_;
    ReadOutput unmatched_;
    std::optional<bool> first_mate_occurs_;
    FilterSummary summary_;
};

}  // namespace
}  // namespace screen

FilterSummary filter(const Store& store, const FilterOptions& options, const Reporter& reporter) {
    io::refuse_overwriting(
        std::array{store.reader().file().path(), options.search.index, options.reads, options.mates},
        std::array{options.matched.reads, options.matched.mates, options.unmatched.reads,
                   options.unmatched.mates});
    search::Engine engine(store.reader(), options.search, reporter);
    io::ReadInput input(options.reads, options.mates, options.layout, reporter);
    screen::ReadOutput::check(options.matched, input);
    screen::ReadOutput::check(options.unmatched, input);
    screen::ReadSorter sorter(options, input, engine.threads());
    const SearchSummary searched = engine.screen(
        [&](io::SequenceBatch& batch) { return input.read(batch); },
        [&](const io::SequenceBatch& batch, std::size_t first, std::span<const std::uint8_t> occurs) {
            for (std::size_t i = 0; i < occurs.size(); ++i) sorter.take(batch, first + i, occurs[i] != 0);
        });
    FilterSummary summary = sorter.commit();
    summary.reads_too_short = searched.patterns_skipped;
    return summary;
}

}  // namespace edscan
