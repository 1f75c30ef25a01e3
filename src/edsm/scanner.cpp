#include "edsm/scanner.hpp"

#include "edsm/choice.hpp"

namespace edscan::edsm {
namespace {

bool is_packed(const std::string& pattern, Algorithm algorithm) {
    return !is_from_paper(algorithm) && !pattern.empty() && pattern.size() <= PackedPatterns::kLongest;
}

std::vector<Index> packed_numbers(std::span<const std::string> patterns, Algorithm algorithm) {
    std::vector<Index> numbers;
    for (Index number = 0; number < patterns.size(); ++number) {
        if (is_packed(patterns[number], algorithm)) numbers.push_back(number);
    }
    return numbers;
}

}  // namespace

Scanner::Scanner(std::span<const std::string> patterns, Letters letters, const EdsmOptions& options)
    : packed_(patterns, packed_numbers(patterns, options.algorithm), letters, options.max_errors,
              options.distance),
      start_(packed_.start()),
      ended_(words_up_to(patterns.size())) {
    for (Index number = 0; number < patterns.size(); ++number) {
        const std::string& pattern = patterns[number];
        if (pattern.empty() || is_packed(pattern, options.algorithm)) continue;
        const std::size_t words = (options.max_errors + 1) * words_up_to(pattern.size());
        singles_.push_back({number, start_.size(), words, make_matcher(pattern, letters, options)});
        start_.resize(start_.size() + words);
        add_free_prefixes(Bits(start_).last(words), pattern.size(), options.distance);
    }
    restart();
}

void Scanner::cross(const Branch& branch) {
    frontier_.cross(branch, [&](Bits state) {
        packed_.cross(state, branch.strings, ended_);
        for (const Single& single : singles_) {
            if (single.matcher->cross(state.subspan(single.offset, single.words), branch.strings))
                add(ended_, single.number);
        }
    });
}

std::span<const Index> Scanner::take_ends() {
    list_members(ended_, ends_);
    for (const Index number : ends_) drop(ended_, number);
    return ends_;
}

}  // namespace edscan::edsm
