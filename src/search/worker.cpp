#include "search/worker.hpp"

#include "search/paper_filter.hpp"

namespace edscan::search {
namespace {

constexpr std::uint32_t kPatternsAtOnce = 32;
constexpr std::size_t kManyAnchors = 1024;
constexpr std::size_t kLargestRemembered = 1000;  ///< letters or hits
constexpr std::size_t kMostRemembered = 1000;

template <class Result>
void remember(std::unordered_map<std::string, Result>& known, const std::string& sequence,
              const Result& result) {
    if (known.size() == kMostRemembered) known.clear();
    known.emplace(sequence, result);
}

}  // namespace

Worker::Worker(const Context& context)
    : context_(context),
      index_filter_(context.store),
      finder_(context.store, context.options.paths, context.region) {}

void Worker::begin(const Job& job) {
    job_ = &job;
    looked_up_ = 0;
    finder_.forget_failures();
    starts_.emplace(context_.store.contigs(), job.batch->queries);
}

std::optional<std::string> Worker::look_up(std::uint32_t pattern) {
    if (job_->batch->routes[pattern] != Route::index) return std::nullopt;
    if (pattern >= looked_up_) {
        looked_up_ = std::min(pattern + kPatternsAtOnce, job_->last);
        index_filter_.look_up(*job_->index, *job_->batch, pattern, looked_up_);
    }
    index_filter_.prefetch_alleles(pattern + 2);
    const std::string_view sequence = job_->batch->patterns.sequence(pattern);
    if (index_filter_.anchor_count(pattern) < kManyAnchors || sequence.size() > kLargestRemembered)
        return std::nullopt;
    return std::string(sequence);
}

void Worker::scan_alone(std::uint32_t pattern) {
    const SearchOptions& options = context_.options;
    const std::vector<store::Contig>& contigs = context_.store.contigs();
    for (const std::uint32_t number : {2 * pattern, 2 * pattern + 1}) {
        if (!job_->batch->queries.wanted(number)) continue;
        const Query query = job_->batch->queries[number];
        std::vector<text::BaseSet> letters(query.length);
        for (std::uint32_t row = 0; row < query.length; ++row) letters[row] = query.bases(row);
        PaperFilter filter(
            options.algorithm == Algorithm::automatic ? Algorithm::bit_parallel : options.algorithm, letters,
            query.max_errors, options.distance);
        for (std::uint32_t contig = 0; contig < contigs.size(); ++contig) {
            if (context_.region && context_.region->contig != contig) continue;
            filter.scan(contigs[contig], [&](store::TapePosition from, store::TapePosition to) {
                starts_->add_ends(number, contig, from, to);
            });
        }
    }
}

std::span<StartRange> Worker::start_ranges(std::uint32_t pattern) {
    starts_->ranges.clear();
    switch (job_->batch->routes[pattern]) {
        case Route::scan:
            return job_->candidates->of(pattern);
        case Route::alone:
            scan_alone(pattern);
            break;
        case Route::index:
            index_filter_.any_anchor(pattern, [&](const Anchor& anchor) {
                starts_->add_anchor(anchor);
                return false;
            });
            break;
        case Route::nowhere:
            break;
    }
    return starts_->ranges;
}

SiteList& Worker::hits(std::uint32_t pattern) {
    const std::optional<std::string> costly = look_up(pattern);
    if (costly && known_hits_.contains(*costly)) return hits_ = known_hits_[*costly];
    finder_.find(job_->batch->queries, start_ranges(pattern), hits_);
    if (costly && hits_.sites.size() <= kLargestRemembered) remember(known_hits_, *costly, hits_);
    return hits_;
}

bool Worker::occurs(std::uint32_t pattern) {
    if (context_.region) return !hits(pattern).sites.empty();
    const QuerySet& queries = job_->batch->queries;
    if (job_->batch->routes[pattern] != Route::index) return finder_.any(queries, start_ranges(pattern));
    const std::optional<std::string> costly = look_up(pattern);
    if (costly && known_verdicts_.contains(*costly)) return known_verdicts_[*costly];
    const bool found = index_filter_.any_anchor(pattern, [&](const Anchor& anchor) {
        starts_->ranges.clear();
        starts_->add_anchor(anchor);
        return !starts_->ranges.empty() && finder_.any(queries, starts_->ranges);
    });
    if (costly) remember(known_verdicts_, *costly, found);
    return found;
}

}  // namespace edscan::search
