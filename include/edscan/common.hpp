#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

namespace edscan {

/// The library's version, such as "1.0.0".
[[nodiscard]] std::string_view version();

inline constexpr unsigned kMaxErrors = 31;
inline constexpr std::size_t kMaxPatternLength = 100'000;
inline constexpr std::uint32_t kMaxContigLength = 0x7fff'ffff;

enum class Distance { edit, hamming };

/// `automatic` is the fastest that applies; `bit_parallel` is the baseline; the rest are the paper's.
enum class Algorithm { automatic, exact, stabbing, grid, errata, decision, bit_parallel };

/// Receives what a long job has to say, one line a call and one call at a time. The library never prints.
struct Reporter {
    /// Something was skipped or cut.
    std::function<void(std::string_view)> warning = [](std::string_view) {};
    /// Something was decided for the caller.
    std::function<void(std::string_view)> note = [](std::string_view) {};
    /// How far the job has come; each line replaces the last.
    std::function<void(std::string_view)> progress = [](std::string_view) {};
};

}  // namespace edscan
