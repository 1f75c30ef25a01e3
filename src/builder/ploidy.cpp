#include "builder/ploidy.hpp"

#include <algorithm>

namespace edscan::builder {
namespace {

/// Turns one sample's calls, in order of position, into steps.
class PloidyTrack {
public:
    void add(text::Position position, std::uint32_t ploidy) {
        if (position != open_position_) settle();
        open_position_ = position;
        open_ploidy_ = std::max(open_ploidy_, ploidy);
    }

    std::span<const store::PloidyStep> finish() {
        settle();
        return steps_;
    }

private:
    void settle() {
        if (open_ploidy_ == 0) return;
        if (steps_.empty()) {
            steps_.push_back({0, open_ploidy_});
        } else if (steps_.back().ploidy != open_ploidy_) {
            const std::uint32_t halfway = settled_position_ + open_position_;
            steps_.push_back({open_ploidy_ > steps_.back().ploidy ? halfway : halfway + 1, open_ploidy_});
        }
        settled_position_ = open_position_;
        open_ploidy_ = 0;
    }

    std::vector<store::PloidyStep> steps_;
    text::Position settled_position_ = 0;
    text::Position open_position_ = 0;
    std::uint32_t open_ploidy_ = 0;
};

/// Whether both neighbours of a mark say the same as it does, each alone at its position.
bool is_implied(std::span<const PloidyMark> marks, std::size_t i) {
    if (i < 2 || i + 2 >= marks.size()) return false;
    const auto around = marks.subspan(i - 2, 5);
    return marks[i - 1].packed_runs == marks[i].packed_runs &&
           marks[i + 1].packed_runs == marks[i].packed_runs &&
           std::ranges::adjacent_find(around, {}, &PloidyMark::position) == around.end();
}

}  // namespace

store::PloidyTable nearest_ploidy(std::span<PloidyMark> marks, std::span<const std::uint32_t> fallback) {
    if (!std::ranges::is_sorted(marks, {}, &PloidyMark::position)) {
        std::ranges::sort(marks, {}, &PloidyMark::position);
    }
    std::vector<PloidyTrack> tracks(fallback.size());
    std::vector<PloidyRun> runs;
    for (std::size_t i = 0; i < marks.size(); ++i) {
        if (is_implied(marks, i)) continue;
        marks[i].unpack(runs);
        for (const PloidyRun& run : runs) {
            for (PloidyTrack& track : std::span(tracks).subspan(run.first_sample, run.samples)) {
                track.add(marks[i].position, run.ploidy);
            }
        }
    }
    store::PloidyTable table;
    for (std::size_t sample = 0; sample < tracks.size(); ++sample) {
        const store::PloidyStep uncalled{0, fallback[sample]};
        const auto steps = tracks[sample].finish();
        table.add_sample(steps.empty() ? std::span(&uncalled, 1) : steps);
    }
    return table;
}

HaplotypeCount::HaplotypeCount(const store::PloidyTable& ploidy) : steps_(1) {
    store::SampleRun last;
    for (const store::SampleRun& run : ploidy.runs) {
        std::int64_t before = 0;
        for (std::size_t i = last.steps_end; i < run.steps_end; ++i) {
            const store::PloidyStep step = ploidy.steps[i];
            steps_.push_back({step.from, (step.ploidy - before) * (run.samples_end - last.samples_end)});
            before = step.ploidy;
        }
        last = run;
    }
    std::ranges::sort(steps_, {}, &Step::from);
    for (std::size_t i = 1; i < steps_.size(); ++i) steps_[i].haplotypes += steps_[i - 1].haplotypes;
}

std::int64_t HaplotypeCount::at(text::Interval interval) const {
    return (std::ranges::upper_bound(steps_, store::doubled_centre(interval), {}, &Step::from) - 1)
        ->haplotypes;
}

}  // namespace edscan::builder
