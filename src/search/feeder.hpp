#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "search/batch.hpp"
#include "search/context.hpp"
#include "search/engine.hpp"
#include "search/harvest.hpp"
#include "search/seed_index.hpp"

namespace edscan::search {

/// The patterns [first, last) of a batch, for one thread to finish.
struct Job {
    std::shared_ptr<const Batch> batch;
    std::shared_ptr<Candidates> candidates;  ///< absent if no pattern needed a scan
    std::shared_ptr<const SeedIndex> index;
    std::uint32_t first;
    std::uint32_t last;
};

/// Reads patterns, routes them, scans the text for those that need it, and cuts them into jobs. A batch
/// that needs a scan is made large, so that the scan serves many.
class Feeder {
public:
    /// If a long run of reads repays it and `index` does not serve them, the feeder builds one there.
    Feeder(const Context& context, std::shared_ptr<const SeedIndex>& index, const PatternSource& source,
           bool first_only);

    std::optional<Job> next();

private:
    std::shared_ptr<Batch> empty_batch();
    void read_batch();
    [[nodiscard]] Route route_of(std::uint32_t pattern) const;
    void build_index_if_worthwhile();
    [[nodiscard]] std::uint32_t end_of_job() const;

    const Context& context_;
    std::shared_ptr<const SeedIndex>& index_;
    const PatternSource& source_;
    bool first_only_;
    std::size_t batch_patterns_;
    bool more_ = true;
    std::uint64_t patterns_read_ = 0;

    std::mutex spares_mutex_;
    std::vector<std::unique_ptr<Batch>> spares_;
    std::shared_ptr<Batch> batch_;
    std::shared_ptr<Candidates> candidates_;
    bool needs_scan_ = false;
    std::uint32_t handed_out_ = 0;
    std::uint32_t ready_ = 0;       ///< the patterns before this can be handed out
    std::uint32_t scan_width_ = 0;  ///< patterns that the next scan of this batch takes on
};

}  // namespace edscan::search
