#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "edscan/build.hpp"

namespace edscan::builder {

/// Where a file holds a kept sample.
struct SampleColumn {
    std::uint32_t sample = 0;
    std::uint32_t column = 0;
};

/// The kept samples of all inputs, united by name and numbered as they first appear.
class SampleSet {
public:
    explicit SampleSet(const BuildOptions& options);

    /// Adds a file's samples. Returns the kept ones, by sample.
    std::vector<SampleColumn> add(std::span<const std::string> columns);
    /// After the last file: a name in the options that no file has is an InputError.
    void check_choice() const;

    [[nodiscard]] bool is_chosen() const { return !wanted_.empty() || !excluded_.empty(); }
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

private:
    std::unordered_set<std::string> wanted_;
    std::unordered_set<std::string> excluded_;
    std::vector<std::string> typed_;
    std::unordered_set<std::string> seen_;
    std::vector<std::string> seen_in_order_;
    std::unordered_map<std::string, std::uint32_t> numbers_;
    std::vector<std::string> names_;
};

}  // namespace edscan::builder
