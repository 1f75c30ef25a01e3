#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "search/site_finder.hpp"
#include "search/starts.hpp"

namespace edscan::search {

/// What a scan found for the patterns [first, last) of a batch.
struct Candidates {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::vector<StartRange> ranges;
    std::vector<std::size_t> bounds;  ///< of each pattern's ranges

    std::span<StartRange> of(std::uint32_t pattern) {
        return std::span(ranges).subspan(bounds[pattern - first],
                                         bounds[pattern - first + 1] - bounds[pattern - first]);
    }
};

/// Gathers the start ranges of all threads of a scan. Past `capacity`, it gives up its last patterns.
class CandidatePool {
public:
    CandidatePool(std::uint32_t first, std::uint32_t last, std::size_t capacity);

    [[nodiscard]] bool wants(std::uint32_t pattern) const {
        return !closed_[pattern - first_].load(std::memory_order_relaxed);
    }
    void close(std::uint32_t pattern) { closed_[pattern - first_].store(true, std::memory_order_relaxed); }
    void add(std::span<const StartRange> ranges);

    [[nodiscard]] Candidates by_pattern() const;

private:
    void give_up_half();

    std::uint32_t first_;
    std::uint32_t last_;
    std::size_t capacity_;
    std::vector<std::atomic<bool>> closed_;
    std::mutex mutex_;
    std::vector<StartRange> ranges_;
};

/// Takes the anchors that one thread's filters find.
class Harvest {
public:
    /// With a `prover`, a pattern's first occurrence is enough.
    Harvest(const store::Reader& store, const QuerySet& queries, CandidatePool& pool, SiteFinder* prover)
        : queries_(&queries), pool_(&pool), prover_(prover), starts_(store.contigs(), queries) {}

    void add(const Anchor& anchor);
    void flush();

private:
    const QuerySet* queries_;
    CandidatePool* pool_;
    SiteFinder* prover_;
    StartCollector starts_;
};

}  // namespace edscan::search
