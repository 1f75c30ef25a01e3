#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

namespace edscan {

/// `requested`, or for 0 the cores that this process may use, at most 4.
[[nodiscard]] unsigned thread_count(unsigned requested);

/// Runs `work(worker)` on `threads` threads, the caller's among them, and rethrows the first exception.
void run_on_threads(unsigned threads, const std::function<void(unsigned worker)>& work);

/// Calls `work(task, worker)` for each task in [0, tasks).
void parallel_for(std::size_t tasks, unsigned threads,
                  const std::function<void(std::size_t task, unsigned worker)>& work);

/// Takes jobs from `produce()` until it returns nothing, runs `work(job, worker)` in parallel and hands
/// the jobs to `consume(job, worker)` in the order they came. Only a few jobs a thread exist at a time.
template <class Produce, class Work, class Consume>
void ordered_pipeline(unsigned threads, Produce produce, Work work, Consume consume) {
    using Job = typename decltype(produce())::value_type;
    const std::size_t most_in_flight = std::size_t{4} * threads;
    std::mutex input;
    std::mutex output;
    std::condition_variable room;
    std::map<std::size_t, Job> finished;
    std::size_t produced = 0;
    std::size_t consumed = 0;
    bool exhausted = false;
    bool failed = false;

    const auto take = [&](std::size_t& number) -> std::optional<Job> {
        const std::scoped_lock reading(input);
        {
            std::unique_lock lock(output);
            room.wait(lock, [&] { return failed || produced - consumed < most_in_flight; });
            if (failed || exhausted) return std::nullopt;
        }
        exhausted = true;  // stays so if produce() throws
        std::optional<Job> job = produce();
        exhausted = !job;
        number = produced++;
        return job;
    };
    // `consumed` moves on only after consume() returns, so no other thread finds a job to deliver meanwhile.
    const auto deliver = [&](std::size_t number, Job&& job, unsigned worker) {
        std::unique_lock lock(output);
        finished.emplace(number, std::move(job));
        while (auto next = finished.extract(consumed)) {
            lock.unlock();
            consume(next.mapped(), worker);
            lock.lock();
            ++consumed;
            room.notify_all();
        }
    };
    run_on_threads(threads, [&](unsigned worker) {
        try {
            std::size_t number = 0;
            while (std::optional<Job> job = take(number)) {
                work(*job, worker);
                deliver(number, std::move(*job), worker);
            }
        } catch (...) {
            const std::scoped_lock lock(output);
            failed = true;
            room.notify_all();
            throw;
        }
    });
}

}  // namespace edscan
