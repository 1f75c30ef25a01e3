#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace edscan::fuzz {

struct Target {
    std::string_view name;
    /// Good inputs to start from.
    std::vector<std::string> (*seeds)();
    /// May throw an edscan::Error. Anything else that stops it is a finding.
    void (*run)(std::string_view input);
};

[[nodiscard]] std::vector<Target> store_targets();
[[nodiscard]] std::vector<Target> text_targets();

/// Puts `content` in a file called `name` in a temporary folder, and returns its path.
std::string scratch_file(std::string_view name, std::string_view content);

/// Runs `action`, and returns false if it throws an edscan::Error, whose message must be one line.
bool succeeds(const std::function<void()>& action);

/// Aborts, for libFuzzer to report, unless `holds`.
void require(bool holds, std::string_view promise);

}  // namespace edscan::fuzz
