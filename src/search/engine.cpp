#include "search/engine.hpp"

#include <fmt/format.h>

#include <deque>
#include <filesystem>

#include "edscan/error.hpp"
#include "search/paper_filter.hpp"
#include "search/worker.hpp"
#include "support/parallel.hpp"

namespace edscan::search {
namespace {

void check_options(const store::Reader& store, const SearchOptions& options) {
    if (options.max_errors > kMaxErrors)
        throw UsageError(fmt::format("k is {}, and the limit is {}", options.max_errors, kMaxErrors));
    if (options.error_rate && !(*options.error_rate >= 0 && *options.error_rate < 1)) {
        throw UsageError("the error rate must be at least 0 and below 1, such as 0.03");
    }
    if (options.algorithm != Algorithm::automatic && !options.error_rate)
        check_algorithm(options.algorithm, options.max_errors, options.distance);
    if (options.paths == Paths::haplotypes && !store.has_genotypes()) {
        throw InputError(
            fmt::format("{}: has no genotypes, so no haplotypes to search; build it from a VCF with samples, "
                        "or use --paths any",
                        store.file().path()));
    }
}

std::unique_ptr<SeedIndex> saved_index(const Context& context) {
    const bool named = !context.options.index.empty();
    const std::string path = named ? context.options.index : default_index_path(context.store);
    if (std::error_code unreadable; !named && !std::filesystem::exists(path, unreadable)) return nullptr;
    std::unique_ptr<SeedIndex> index = SeedIndex::open(context.store, path);
    if (index) return index;
    const std::string problem =
        fmt::format("{}: this index was made for another store than {}; rerun `edscan index`", path,
                    context.store.file().path());
    if (named) throw StoreError(problem);
    context.reporter.warning(problem + ". Going on without it");
    return nullptr;
}

void add_to(SearchSummary& total, const SearchSummary& part) {
    total.patterns += part.patterns;
    total.patterns_with_hits += part.patterns_with_hits;
    total.patterns_skipped += part.patterns_skipped;
    total.patterns_cut += part.patterns_cut;
    total.hits += part.hits;
}

template <class Result>
struct Progress {
    Job job;
    Result result{};
    SearchSummary counts{};

    /// Counts the job's first pattern, and drops it from the job.
    void finish_pattern(bool found) {
        ++counts.patterns;
        counts.patterns_with_hits += static_cast<unsigned>(found);
        counts.patterns_skipped += static_cast<unsigned>(job.batch->queries.traits(job.first++).skipped);
    }
};

}  // namespace

struct Engine::State {
    Context context;
    std::shared_ptr<const SeedIndex> index;
    std::deque<Worker> workers;

    /// `work` may leave patterns in a job. They are finished when it is the job's turn, a share at a time.
    template <class Result, class Work, class Deliver>
    SearchSummary run(const PatternSource& source, bool first_only, Work work, Deliver deliver) {
        Feeder feeder(context, index, source, first_only);
        SearchSummary summary;
        const auto advance = [&](Progress<Result>& progress, unsigned worker) {
            workers[worker].begin(progress.job);
            work(progress, worker);
        };
        ordered_pipeline(
            context.threads,
            [&] {
                std::optional<Job> job = feeder.next();
                return job ? std::optional(Progress<Result>{std::move(*job)}) : std::nullopt;
            },
            advance,
            [&](Progress<Result>& progress, unsigned worker) {
                for (deliver(progress); progress.job.first < progress.job.last; deliver(progress))
                    advance(progress, worker);
                add_to(summary, progress.counts);
            });
        warn(summary);
        return summary;
    }

    void warn(const SearchSummary& summary) const {
        if (summary.patterns_skipped > 0) {
            context.reporter.warning(
                fmt::format("{} of {} patterns skipped: with k or fewer letters other than N, they would "
                            "match everywhere",
                            summary.patterns_skipped, summary.patterns));
        }
        if (summary.patterns_cut > 0) {
            context.reporter.warning(fmt::format("{} of {} patterns cut to their {} best hits (--max-hits)",
                                                 summary.patterns_cut, summary.patterns,
                                                 context.options.max_hits));
        }
    }
};

Engine::Engine(const store::Reader& store, const SearchOptions& options, const Reporter& reporter,
               const Tuning& tuning)
    : state_(new State{
          {store, options, reporter, tuning, std::nullopt, thread_count(options.threads)}, {}, {}}) {
    check_options(store, options);
    Context& context = state_->context;
    if (!options.region.empty()) context.region = store.region(options.region);
    state_->index = saved_index(context);
    for (unsigned worker = 0; worker < context.threads; ++worker) state_->workers.emplace_back(context);
}

Engine::~Engine() = default;

unsigned Engine::threads() const { return state_->context.threads; }

SearchSummary Engine::find_hits(const PatternSource& source, const ChunkMaker& make_chunk) {
    using Hits = Progress<std::unique_ptr<Chunk>>;
    const Context& context = state_->context;
    const auto work = [&](Hits& progress, unsigned worker) {
        const Job& job = progress.job;
        progress.result = make_chunk(worker);
        for (const std::uint64_t enough = progress.counts.hits + context.tuning.job_hits;
             job.first < job.last && progress.counts.hits < enough;) {
            SiteList& hits = state_->workers[worker].hits(job.first);
            progress.counts.patterns_cut += static_cast<unsigned>(keep_best(hits, context.options));
            progress.counts.hits += hits.sites.size();
            progress.result->add(job.batch->patterns, job.first, hits);
            progress.finish_pattern(!hits.sites.empty());
        }
    };
    return state_->run<std::unique_ptr<Chunk>>(source, false, work,
                                               [](Hits& progress) { progress.result->deliver(); });
}

SearchSummary Engine::screen(const PatternSource& source, const VerdictSink& sink) {
    using Verdicts = Progress<std::vector<std::uint8_t>>;
    const auto work = [&](Verdicts& progress, unsigned worker) {
        while (progress.job.first < progress.job.last) {
            const bool occurs = state_->workers[worker].occurs(progress.job.first);
            progress.result.push_back(static_cast<std::uint8_t>(occurs));
            progress.finish_pattern(occurs);
        }
    };
    return state_->run<std::vector<std::uint8_t>>(source, true, work, [&](const Verdicts& progress) {
        sink(progress.job.batch->patterns, progress.job.last - progress.result.size(), progress.result);
    });
}

}  // namespace edscan::search
