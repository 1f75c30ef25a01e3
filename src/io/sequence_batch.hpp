#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace edscan::io {

/// Patterns or reads, end to end in one buffer.
class SequenceBatch {
public:
    /// `record` is whatever the reader wants back later, such as the read as its file had it.
    void add(std::string_view name, std::string_view sequence, std::string_view record = {}) {
        for (const std::string_view field : {name, sequence, record}) {
            bytes_ += field;
            bounds_.push_back(bytes_.size());
        }
    }
    void clear() {
        bytes_.clear();
        bounds_.resize(1);
    }

    [[nodiscard]] std::size_t size() const { return bounds_.size() / kFields; }
    [[nodiscard]] std::size_t bytes() const { return bytes_.size(); }
    [[nodiscard]] std::string_view name(std::size_t i) const { return field(kFields * i); }
    [[nodiscard]] std::string_view sequence(std::size_t i) const { return field(kFields * i + 1); }
    [[nodiscard]] std::string_view record(std::size_t i) const { return field(kFields * i + 2); }

private:
    static constexpr std::size_t kFields = 3;

    [[nodiscard]] std::string_view field(std::size_t i) const {
        return {bytes_.data() + bounds_[i], bounds_[i + 1] - bounds_[i]};
    }

    std::string bytes_;
    std::vector<std::size_t> bounds_{0};
};

}  // namespace edscan::io
