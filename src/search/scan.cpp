#include "search/scan.hpp"

#include <fmt/format.h>

#include <deque>
#include <map>
#include <tuple>

#include "search/pattern_seeds.hpp"
#include "search/plan.hpp"
#include "search/plane_filter.hpp"
#include "search/seed_filter.hpp"
#include "support/parallel.hpp"

namespace edscan::search {
namespace {

struct SeedGroup {
    SeedShape shape;
    std::vector<SeedFilter::Member> members;
    double seeds = 0;
};

/// The patterns of a scan, dealt out to its filters.
class Assignment {
public:
    Assignment(const Context& context, Batch& batch, std::uint32_t first, std::uint32_t last)
        : context_(context), batch_(batch) {
        std::vector<std::pair<std::uint32_t, std::size_t>> class_of_pattern;
        for (std::uint32_t pattern = first; pattern < last; ++pattern) {
            if (batch.routes[pattern] == Route::scan) class_of_pattern.emplace_back(pattern, enter(pattern));
        }
        plan_scans(classes_, context.store.info(), context.options);
        if (context.tuning.method) force(*context.tuning.method);
        for (const auto& [pattern, number] : class_of_pattern) assign(pattern, classes_[number]);
    }

    PlaneFilter planes;
    std::vector<SeedGroup> seed_groups;
    std::uint32_t longest = 0;  ///< of any occurrence; 0 if no filter has a pattern

private:
    std::size_t enter(std::uint32_t pattern) {
        PatternTraits traits = batch_.queries.traits(pattern);
        // The planner takes ambiguity to be spread evenly, but a run of N at an end only shortens a pattern.
        for (const std::uint32_t query : {2 * pattern, 2 * pattern + 1}) {
            for (std::uint32_t row = 0;
                 traits.ambiguity > 0 && batch_.queries[query].bases(row) == text::kAnyBase; ++row) {
                --traits.length;
                traits.ambiguity -= 2;
            }
        }
        // No filter gains by longer pieces.
        const std::uint32_t useful = 64 * (traits.max_errors + 1);
        if (traits.length > useful) {
            traits.ambiguity =
                static_cast<std::uint32_t>(std::uint64_t{traits.ambiguity} * useful / traits.length);
            traits.length = useful;
        }
        const auto [entry, added] =
            class_numbers_.try_emplace({traits.length, traits.max_errors, traits.ambiguity}, classes_.size());
        if (added) classes_.push_back({traits, 0, {}, {}});
        classes_[entry->second].queries += context_.options.strands == Strands::both ? 2 : 1;
        return entry->second;
    }

    void force(const Method& method) {
        for (PatternClass& patterns : classes_) {
            const bool serves = method.kind != Method::Kind::seeds ||
                                seeds_can_serve(patterns.traits, method.shape, method.piece_errors);
            patterns.method = serves ? method : patterns.alone;
        }
    }

    bool seeds_are_few(const Query& query, const Method& method) {
        seeds_.clear();
        return !query.ambiguous || append_seeds(query, method.shape, method.piece_errors, seeds_);
    }

    void assign(std::uint32_t pattern, const PatternClass& patterns) {
        const QuerySet& queries = batch_.queries;
        const bool fits = patterns.method.kind != Method::Kind::seeds ||
                          (seeds_are_few(queries[2 * pattern], patterns.method) &&
                           seeds_are_few(queries[2 * pattern + 1], patterns.method));
        const Method& method = fits ? patterns.method : patterns.alone;
        if (method.kind == Method::Kind::bit_parallel) {
            batch_.routes[pattern] = Route::alone;
            return;
        }
        longest = std::max(longest, queries.traits(pattern).length + queries.traits(pattern).max_errors);
        for (const std::uint32_t query : {2 * pattern, 2 * pattern + 1}) {
            if (!queries.wanted(query)) continue;
            if (method.kind == Method::Kind::planes) {
                planes.add(queries[query], query, method.piece_errors);
                continue;
            }
            auto group = std::ranges::find(seed_groups, method.shape, &SeedGroup::shape);
            if (group == seed_groups.end()) group = seed_groups.insert(group, {method.shape, {}, 0});
            group->members.push_back({query, method.piece_errors});
            group->seeds += seeds_per_query(patterns.traits, method, context_.options.distance);
        }
    }

    const Context& context_;
    Batch& batch_;
    std::map<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>, std::size_t> class_numbers_;
    std::vector<PatternClass> classes_;
    std::vector<PatternSeed> seeds_;
};

class Scanner {
public:
    Scanner(const Context& context, const QuerySet& queries, CandidatePool& pool, std::uint32_t longest,
            bool first_only)
        : context_(context),
          queries_(queries),
          tasks_(scan_tasks(context.store.contigs(), context.tuning.task_bases, context.region, longest)) {
        for (unsigned worker = 0; worker < context.threads; ++worker) {
            SiteFinder* prover =
                first_only ? &provers_.emplace_back(context.store, context.options.paths, std::nullopt)
                           : nullptr;
            harvests_.emplace_back(context.store, queries, pool, prover);
        }
    }

    void run(const PlaneFilter& planes) {
        for_each_task([&](const store::Contig& contig, const ScanTask& task, unsigned worker) {
            planes.scan(contig, task, context_.uses_alleles(), harvests_[worker]);
        });
    }

    void run(SeedGroup group) {
        const SeedFilter filter(queries_, group.shape, std::move(group.members),
                                static_cast<std::size_t>(group.seeds), context_.threads);
        std::vector<TextSeeds> listers(
            context_.threads, TextSeeds(group.shape, context_.tuning.seed_branches, context_.uses_alleles()));
        for_each_task([&](const store::Contig& contig, const ScanTask& task, unsigned worker) {
            listers[worker].list(contig, task, [&](std::span<const SeedWindow> windows) {
                filter.look_up(windows, task.contig, harvests_[worker]);
            });
        });
        const CrowdedPlaces crowded(context_.store.contigs(), crowded_in(listers));
        if (crowded.places().empty()) return;
        parallel_for(filter.member_groups(), context_.threads, [&](std::size_t members, unsigned worker) {
            filter.compare(members, crowded, harvests_[worker]);
            harvests_[worker].flush();
        });
    }

private:
    template <class Work>
    void for_each_task(Work work) {
        constexpr std::size_t kTasksPerReport = 64;
        std::size_t next_report = kTasksPerReport;
        parallel_for(tasks_.size(), context_.threads, [&](std::size_t task, unsigned worker) {
            work(context_.store.contigs()[tasks_[task].contig], tasks_[task], worker);
            harvests_[worker].flush();
            if (worker != 0 || task < next_report) return;
            context_.reporter.progress(fmt::format("scanning the text: {}%", 100 * task / tasks_.size()));
            next_report = task + kTasksPerReport;
        });
    }

    const Context& context_;
    const QuerySet& queries_;
    std::vector<ScanTask> tasks_;
    std::deque<SiteFinder> provers_;
    std::vector<Harvest> harvests_;
};

}  // namespace

Candidates scan(const Context& context, Batch& batch, std::uint32_t first, std::uint32_t last,
                bool first_only) {
    CandidatePool pool(first, last, context.tuning.held_ranges);
    Assignment assignment(context, batch, first, last);
    if (assignment.longest > 0) {
        Scanner scanner(context, batch.queries, pool, assignment.longest, first_only);
        if (!assignment.planes.empty()) scanner.run(assignment.planes);
        for (SeedGroup& group : assignment.seed_groups) scanner.run(std::move(group));
    }
    return pool.by_pattern();
}

}  // namespace edscan::search
