#pragma once

#include <functional>
#include <memory>
#include <span>

#include "edscan/common.hpp"
#include "store/contig.hpp"
#include "text/alphabet.hpp"

namespace edscan::search {

/// Throws a UsageError, naming those that can, if the algorithm cannot serve this k and distance.
void check_algorithm(Algorithm algorithm, unsigned k, Distance distance);

/// Receives the tape positions [from, to).
using EndSink = std::function<void(store::TapePosition from, store::TapePosition to)>;

/// Says where to look for one strand's pattern, by one of the algorithms of src/edsm.
class PaperFilter {
public:
    /// The paper's algorithms compare letters literally, so they search for each sequence that the pattern
    /// stands for. More than this many is an InputError.
    static constexpr std::size_t kMostExpansions = 4096;

    PaperFilter(Algorithm algorithm, std::span<const text::BaseSet> pattern, unsigned k, Distance distance);
    PaperFilter(PaperFilter&&) noexcept;
    PaperFilter& operator=(PaperFilter&&) noexcept;
    ~PaperFilter();

    /// Reports ranges that cover the last base of every occurrence on any path, and more. Each lies within
    /// the reference or within the bases of one detour. They come in no order and may overlap.
    void scan(const store::Contig& contig, const EndSink& sink);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::search
