#include "support/parallel.hpp"

#include <sched.h>

#include <algorithm>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace edscan {

unsigned thread_count(unsigned requested) {
    if (requested != 0) return requested;
    unsigned cores = std::thread::hardware_concurrency();
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
    return std::clamp(cores, 1U, 4U);
}

void run_on_threads(unsigned threads, const std::function<void(unsigned)>& work) {
    std::mutex mutex;
    std::exception_ptr failure;
    const auto guarded = [&](unsigned worker) {
        try {
            work(worker);
        } catch (...) {
            const std::scoped_lock lock(mutex);
            if (!failure) failure = std::current_exception();
        }
    };
    std::vector<std::thread> others;
    try {
        for (unsigned worker = 1; worker < threads; ++worker) others.emplace_back(guarded, worker);
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
        // Workers share one queue, so those that did start do all the work.
    }
    guarded(0);
    for (std::thread& thread : others) thread.join();
    if (failure) std::rethrow_exception(failure);
}

void parallel_for(std::size_t tasks, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& work) {
    std::atomic<std::size_t> next = 0;
    run_on_threads(static_cast<unsigned>(std::min<std::size_t>(threads, tasks)), [&](unsigned worker) {
        try {
            for (std::size_t task = next++; task < tasks; task = next++) work(task, worker);
        } catch (...) {
            next = tasks;
            throw;
        }
    });
}

}  // namespace edscan
