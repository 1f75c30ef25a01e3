#include "edscan/edsm.hpp"
#include "edscan/error.hpp"
#include "edsm/choice.hpp"
#include "edsm/decision.hpp"
#include "edsm/scanner.hpp"

namespace edscan {
namespace {

void check_pattern_length(std::string_view pattern) {
    if (pattern.size() <= kMaxPatternLength) return;
    throw InputError("a pattern has over " + std::to_string(kMaxPatternLength) + " letters, the limit");
}

void check_segment(edsm::Strings segment) {
    if (segment.empty())
        throw InputError("a segment has no strings; give the empty string for a segment without letters");
}

}  // namespace

struct EdsmMatcher::State {
    edsm::Scanner scanner;
    std::vector<std::size_t> ends;
};

EdsmMatcher::EdsmMatcher(std::span<const std::string> patterns, const EdsmOptions& options) {
    edsm::check_options(options);
    if (options.algorithm == Algorithm::decision) {
        throw UsageError("the decision algorithm needs the whole text; call edsm_decide()");
    }
    for (const std::string& pattern : patterns) check_pattern_length(pattern);
    state_ = std::make_unique<State>(State{{patterns, edsm::Letters::literal, options}, {}});
}

EdsmMatcher::EdsmMatcher(EdsmMatcher&&) noexcept = default;
EdsmMatcher& EdsmMatcher::operator=(EdsmMatcher&&) noexcept = default;
EdsmMatcher::~EdsmMatcher() = default;

std::span<const std::size_t> EdsmMatcher::feed(std::span<const std::string_view> segment) {
    check_segment(segment);
    state_->scanner.cross({.strings = segment});
    const auto ends = state_->scanner.take_ends();
    state_->ends.assign(ends.begin(), ends.end());
    return state_->ends;
}

void EdsmMatcher::restart() { state_->scanner.restart(); }

bool edsm_decide(std::span<const std::vector<std::string>> text, std::string_view pattern,
                 Distance distance) {
    check_pattern_length(pattern);
    edsm::HeldText held;
    for (const std::vector<std::string>& segment : text) {
        const std::vector<std::string_view> strings(segment.begin(), segment.end());
        check_segment(strings);
        held.add({held.size(), held.size() + 1, true, strings});
    }
    return !pattern.empty() && edsm::decide(held, pattern, distance);
}

}  // namespace edscan
