#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>

#include "search/feeder.hpp"
#include "search/index_filter.hpp"
#include "search/site_finder.hpp"

namespace edscan::search {

/// Takes the patterns of a job, in order, from start ranges to hits. Each thread has its own.
class Worker {
public:
    explicit Worker(const Context& context);

    void begin(const Job& job);
    /// Valid until the next call.
    SiteList& hits(std::uint32_t pattern);
    bool occurs(std::uint32_t pattern);

private:
    std::span<StartRange> start_ranges(std::uint32_t pattern);
    void scan_alone(std::uint32_t pattern);
    /// Readies the index filter for a pattern. Returns its sequence if its result is worth remembering.
    std::optional<std::string> look_up(std::uint32_t pattern);

    const Context& context_;
    const Job* job_ = nullptr;
    std::uint32_t looked_up_ = 0;  ///< the index filter is ready for the patterns before this
    std::optional<StartCollector> starts_;
    IndexFilter index_filter_;
    SiteFinder finder_;
    SiteList hits_;
    // Poly-A and other simple repeats have very many anchors, and come again and again.
    std::unordered_map<std::string, SiteList> known_hits_;
    std::unordered_map<std::string, bool> known_verdicts_;
};

}  // namespace edscan::search
