#include "edsm/easy_case.hpp"

#include <algorithm>

#include "edsm/one_error.hpp"

namespace edscan::edsm {
namespace {

/// Tries windows that overlap by an occurrence, so that memory does not grow with a string's length.
template <class Test>
bool any_window(Words strings, LengthRange occurrence, Test test) {
    const std::size_t stride = std::max<std::size_t>(4096, 8 * occurrence.longest);
    for (const Word string : strings) {
        for (std::size_t at = 0; at + occurrence.shortest <= string.size(); at += stride) {
            if (test(string.part(at, stride + occurrence.longest))) return true;
        }
    }
    return false;
}

}  // namespace

bool EasyCase::occurs_exactly(const IndexedPattern& pattern, Words strings) {
    return any_window(strings, {pattern.size(), pattern.size()}, [&](Word window) {
        pattern.match_lengths(window, from_start_);
        return std::ranges::find(from_start_, pattern.size()) != from_start_.end();
    });
}

bool EasyCase::occurs_within_one(const TwoWayPattern& pattern, Words strings, Distance distance) {
    LengthRange lengths = lengths_within_one(pattern.forward.size(), distance);
    lengths.shortest = std::max<std::size_t>(lengths.shortest, 1);
    return any_window(strings, lengths, [&](Word window) {
        pattern.forward.match_lengths(window, from_start_);
        pattern.backward.match_lengths(window.reversed(), from_end_);
        for (std::size_t length = lengths.shortest; length <= lengths.longest; ++length) {
            const std::size_t kept = kept_letters(length, pattern.forward.size());
            for (std::size_t start = 0; start + length <= window.size(); ++start) {
                if (from_start_[start] + from_end_[window.size() - start - length] >= kept) return true;
            }
        }
        return false;
    });
}

}  // namespace edscan::edsm
