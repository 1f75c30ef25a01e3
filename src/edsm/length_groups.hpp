#pragma once

#include <span>
#include <utility>
#include <vector>

#include "edsm/word.hpp"

namespace edscan::edsm {

/// The strings of a segment by length, the groups G_μ of Section 3.2, in time linear in their number.
class LengthGroups {
public:
    /// Strings of over `longest` letters are in no group.
    explicit LengthGroups(Index longest) : first_(longest + 1, kNone) {}

    void assign(Words strings) {
        for (const Index length : lengths_) first_[length] = kNone;
        lengths_.clear();
        strings_ = strings;
        next_.resize(strings.size());
        for (Index i = 0; i < strings.size(); ++i) {
            if (strings[i].size() >= first_.size()) continue;
            next_[i] = std::exchange(first_[strings[i].size()], i);
            if (next_[i] == kNone) lengths_.push_back(static_cast<Index>(strings[i].size()));
        }
    }

    /// Those that occur, in no order.
    [[nodiscard]] std::span<const Index> lengths() const { return lengths_; }

    template <class Visit>
    void for_each(std::size_t length, Visit visit) const {
        for (Index i = first_[length]; i != kNone; i = next_[i]) visit(strings_[i]);
    }

private:
    Words strings_;
    std::vector<Index> first_;
    std::vector<Index> next_;
    std::vector<Index> lengths_;
};

}  // namespace edscan::edsm
