#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "edscan/search.hpp"
#include "io/sequence_batch.hpp"
#include "search/site.hpp"
#include "search/tuning.hpp"
#include "store/reader.hpp"

namespace edscan::search {

/// Adds the next pattern, or the next pair, to a batch. Returns false at the end.
using PatternSource = std::function<bool(io::SequenceBatch&)>;

/// Receives the hits of a run of consecutive patterns.
class Chunk {
public:
    virtual ~Chunk() = default;
    /// Called for each pattern in turn, while other threads fill other chunks.
    virtual void add(const io::SequenceBatch& batch, std::size_t pattern, const SiteList& hits) = 0;
    /// Called for one chunk at a time, in the patterns' order.
    virtual void deliver() = 0;
};

/// Makes the chunk that thread number `worker` is about to fill.
using ChunkMaker = std::function<std::unique_ptr<Chunk>(unsigned worker)>;

/// Receives, in order, whether each of the patterns from `first` on occurs. It never parts a pair.
using VerdictSink = std::function<void(const io::SequenceBatch& batch, std::size_t first,
                                       std::span<const std::uint8_t> occurs)>;

/// Streams patterns through the filters and the aligner, and warns of those that it skips or cuts.
class Engine {
public:
    Engine(const store::Reader& store, const SearchOptions& options, const Reporter& reporter,
           const Tuning& tuning = {});
    ~Engine();

    [[nodiscard]] unsigned threads() const;

    SearchSummary find_hits(const PatternSource& source, const ChunkMaker& make_chunk);
    /// Stops at each pattern's first occurrence. A skipped pattern does not occur.
    SearchSummary screen(const PatternSource& source, const VerdictSink& sink);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::search
