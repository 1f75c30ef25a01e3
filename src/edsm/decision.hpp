#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "edsm/branch.hpp"

namespace edscan::edsm {

/// A whole text in memory, for the off-line algorithm.
class HeldText {
public:
    void add(const Branch& branch);

    [[nodiscard]] std::size_t size() const { return branches_.size(); }
    /// The branch's strings are put in `strings`.
    [[nodiscard]] Branch branch(std::size_t number, std::vector<std::string_view>& strings) const;
    [[nodiscard]] Joint end_of(std::size_t number) const { return branches_[number].to; }

private:
    struct Held {
        Joint from;
        Joint to;
        std::size_t strings_end;
        bool alone;
    };

    std::string letters_;
    std::vector<std::size_t> bounds_{0};
    std::vector<Held> branches_;
};

/// The decision version of Theorem 1 (Section 3.5): whether the pattern occurs with at most one error.
[[nodiscard]] bool decide(const HeldText& text, std::string_view pattern, Distance distance);

}  // namespace edscan::edsm
