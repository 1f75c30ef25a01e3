#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "edscan/common.hpp"

namespace edscan::edsm {

/// The strings of one segment.
using Strings = std::span<const std::string_view>;

/// A length or an offset of at most about m, or a rank among a segment's strings.
using Index = std::uint32_t;
inline constexpr Index kNone = ~Index{0};

/// A view of a string that reads forwards or backwards, so that one routine serves a case and its mirror
/// image (Lemma 3).
class Word {
public:
    Word() = default;
    explicit Word(std::string_view letters) : first_(letters.data()), size_(letters.size()) {}

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] unsigned char operator[](std::size_t i) const { return *at(i); }

    /// At most `count` letters, from `offset` on.
    [[nodiscard]] Word part(std::size_t offset, std::size_t count = std::string_view::npos) const {
        return offset < size_ ? Word(at(offset), step_, std::min(count, size_ - offset)) : Word();
    }
    [[nodiscard]] Word reversed() const { return size_ > 0 ? Word(at(size_ - 1), -step_, size_) : Word(); }

private:
    Word(const char* first, std::ptrdiff_t step, std::size_t size)
        : first_(first), step_(step), size_(size) {}
    [[nodiscard]] const char* at(std::size_t i) const {
        return first_ + static_cast<std::ptrdiff_t>(i) * step_;
    }

    const char* first_ = nullptr;
    std::ptrdiff_t step_ = 1;
    std::size_t size_ = 0;
};

using Words = std::span<const Word>;

/// A segment and its mirror image.
struct TwoWaySegment {
    std::vector<Word> forward;
    std::vector<Word> backward;

    void assign(Strings strings) {
        forward.clear();
        backward.clear();
        for (const std::string_view string : strings)
            backward.push_back(forward.emplace_back(string).reversed());
    }
};

}  // namespace edscan::edsm
