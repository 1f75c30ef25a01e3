#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace edscan::builder {

/// "1 record", "2 records".
inline std::string counted(std::uint64_t count, std::string_view noun) {
    return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

/// Whether to report progress at this count of contigs or rows, of which there may be millions.
inline bool is_milestone(std::size_t count) { return count <= 100 || count % 1000 == 0; }

/// "a, b, c, d and 5 more".
template <class Items, class Describe = std::identity>
std::string first_few(const Items& items, Describe describe = {}) {
    constexpr std::size_t kShown = 4;
    std::string list;
    std::size_t shown = 0;
    for (const auto& item : items) {
        if (shown == kShown) return list + " and " + std::to_string(items.size() - shown) + " more";
        if (shown++ > 0) list += ", ";
        list += describe(item);
    }
    return list;
}

}  // namespace edscan::builder
