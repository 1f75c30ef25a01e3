#include "search/worker.hpp"

#include "search/paper_filter.hpp"

namespace edscan::search {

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

template <class Visit>
bool Worker::any_anchor(std::uint32_t pattern, Visit visit) {
    constexpr std::uint32_t kPatternsAtOnce = 32;
    if (pattern >= looked_up_) {
        looked_up_ = std::min(pattern + kPatternsAtOnce, job_->last);
        index_filter_.look_up(*job_->index, *job_->batch, pattern, looked_up_);
    }
    index_filter_.prefetch_alleles(pattern + 2);
    return index_filter_.any_anchor(pattern, visit);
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
            any_anchor(pattern, [&](const Anchor& anchor) {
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
    finder_.find(job_->batch->queries, start_ranges(pattern), hits_);
    return hits_;
}

bool Worker::occurs(std::uint32_t pattern) {
    if (context_.region) return !hits(pattern).sites.empty();
    const QuerySet& queries = job_->batch->queries;
    if (job_->batch->routes[pattern] != Route::index) return finder_.any(queries, start_ranges(pattern));
    return any_anchor(pattern, [&](const Anchor& anchor) {
        starts_->ranges.clear();
        starts_->add_anchor(anchor);
        return !starts_->ranges.empty() && finder_.any(queries, starts_->ranges);
    });
}

}  // namespace edscan::search
