#include "search/feeder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "search/index_filter.hpp"
#include "search/scan.hpp"

namespace edscan::search {
namespace {

constexpr std::size_t kBatchBytesPerPattern = 512;
constexpr std::size_t kJobRanges = 2048;
constexpr double kIndexBytesPerSeed = 10;
constexpr double kSmallIndexBytes = 1e9;

/// A longer text takes longer to scan, so more patterns share each scan.
std::size_t batch_patterns_for(const StoreInfo& text) {
    return std::clamp<std::size_t>(text.bases / 512, 1U << 14, 1U << 20);
}

}  // namespace

Feeder::Feeder(const Context& context, std::shared_ptr<const SeedIndex>& index, const PatternSource& source,
               bool first_only)
    : context_(context),
      index_(index),
      source_(source),
      first_only_(first_only),
      batch_patterns_(context.tuning.batch_patterns > 0 ? context.tuning.batch_patterns
                                                        : batch_patterns_for(context.store.info())) {}

std::optional<Job> Feeder::next() {
    while (!batch_ || handed_out_ == batch_->routes.size()) {
        if (!more_) return std::nullopt;
        read_batch();
    }
    if (handed_out_ == ready_) {
        const auto last =
            static_cast<std::uint32_t>(std::min<std::size_t>(batch_->routes.size(), ready_ + scan_width_));
        candidates_.reset();
        candidates_ = std::make_shared<Candidates>(
            scan(context_, *batch_, ready_, last, first_only_ && !context_.region));
        // Taking on far more than the last scan could hold would only be given up again.
        scan_width_ = std::min(4 * (candidates_->last - ready_), 1U << 30);
        ready_ = candidates_->last;
    }
    const std::uint32_t first = std::exchange(handed_out_, end_of_job());
    return Job{batch_, candidates_, index_, first, handed_out_};
}

/// Reusing batches spares the system mapping and zeroing their memory again and again.
std::shared_ptr<Batch> Feeder::empty_batch() {
    const std::scoped_lock lock(spares_mutex_);
    if (spares_.empty()) spares_.push_back(std::make_unique<Batch>(context_.options));
    Batch* batch = spares_.back().release();
    spares_.pop_back();
    return {batch, [this](Batch* used) {
                std::unique_ptr<Batch> spare(used);
                if (spare->routes.size() > 2 * context_.tuning.job_patterns) return;
                spare->patterns.clear();
                spare->queries.clear();
                spare->routes.clear();
                const std::scoped_lock returning(spares_mutex_);
                spares_.push_back(std::move(spare));
            }};
}

void Feeder::read_batch() {
    batch_.reset();
    candidates_.reset();
    batch_ = empty_batch();
    Batch& batch = *batch_;
    needs_scan_ = false;
    const auto full = [&] {
        const std::size_t patterns = needs_scan_ ? batch_patterns_ : context_.tuning.job_patterns;
        return batch.routes.size() >= patterns || batch.patterns.bytes() >= patterns * kBatchBytesPerPattern;
    };
    while (!full() && (more_ = source_(batch.patterns))) {
        for (std::uint32_t pattern = batch.queries.patterns(); pattern < batch.patterns.size(); ++pattern) {
            batch.queries.add(batch.patterns.name(pattern), batch.patterns.sequence(pattern));
            batch.routes.push_back(route_of(pattern));
            needs_scan_ |= batch.routes.back() == Route::scan;
        }
    }
    if (more_ && needs_scan_) build_index_if_worthwhile();
    handed_out_ = 0;
    scan_width_ = batch.queries.patterns();
    ready_ = needs_scan_ ? 0 : batch.queries.patterns();

    constexpr unsigned kReportShift = 16;
    const std::uint64_t before = std::exchange(patterns_read_, patterns_read_ + batch.routes.size());
    if (before >> kReportShift != patterns_read_ >> kReportShift)
        context_.reporter.progress(fmt::format("{} patterns read", patterns_read_));
}

inline Route Feeder::route_of(std::uint32_t pattern) const {
    if (!batch_->queries.traits(pattern).can_occur()) return Route::nowhere;
    if (context_.options.algorithm != Algorithm::automatic) return Route::alone;
    return index_ && index_serves(index_->shape(), batch_->queries, pattern) ? Route::index : Route::scan;
}

/// An index costs about two scans, so it is built when a batch is full and more patterns follow.
void Feeder::build_index_if_worthwhile() {
    if (context_.region || context_.tuning.method) return;
    std::vector<std::uint32_t> pieces;
    std::size_t spared = 0;
    for (std::uint32_t pattern = 0; pattern < batch_->routes.size(); ++pattern) {
        const PatternTraits& traits = batch_->queries.traits(pattern);
        const std::uint32_t piece = piece_letters(traits.length, traits.max_errors, 0);
        if (piece < kShortestIndexPiece) continue;
        pieces.push_back(std::min(piece, kLongestIndexPiece));
        if (!index_ || piece < index_->shape().window()) ++spared;
    }
    if (2 * spared <= batch_->routes.size()) return;
    // A few trimmed reads are cheaper to scan for than to shorten every seed for.
    const auto shortest = pieces.begin() + static_cast<std::ptrdiff_t>(pieces.size() / 100);
    std::ranges::nth_element(pieces, shortest);
    const SeedShape shape = index_shape(*shortest);
    const StoreInfo& text = context_.store.info();
    const double bytes = kIndexBytesPerSeed * expected_seeds(text, shape, true);
    if (bytes > kSmallIndexBytes && patterns_read_ == 0) {
        context_.reporter.note(fmt::format(
            "on a text this large, `edscan index --piece-length {}` saves each run of reads much time",
            *shortest));
    }
    if (bytes > kSmallIndexBytes + 2 * static_cast<double>(text.file_bytes)) return;
    context_.reporter.progress("indexing the text");
    index_ = std::make_shared<SeedIndex>(context_.store, shape, context_.tuning, context_.threads);
    for (std::uint32_t pattern = 0; pattern < batch_->routes.size(); ++pattern)
        batch_->routes[pattern] = route_of(pattern);
    needs_scan_ = std::ranges::find(batch_->routes, Route::scan) != batch_->routes.end();
}

std::uint32_t Feeder::end_of_job() const {
    const auto limit =
        static_cast<std::uint32_t>(std::min<std::size_t>(ready_, handed_out_ + context_.tuning.job_patterns));
    std::uint32_t end = handed_out_;
    for (std::size_t ranges = 0; end < limit && ranges < kJobRanges; ++end) {
        if (batch_->routes[end] == Route::alone) ranges += kJobRanges;
        if (candidates_) ranges += candidates_->of(end).size();
    }
    return first_only_ ? std::min(ready_, end + end % 2) : end;
}

}  // namespace edscan::search
