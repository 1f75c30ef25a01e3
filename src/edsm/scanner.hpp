#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "edscan/edsm.hpp"
#include "edsm/branch.hpp"
#include "edsm/matcher.hpp"
#include "edsm/packed_patterns.hpp"

namespace edscan::edsm {

/// Runs an on-line algorithm for many patterns along one text. An empty pattern never occurs.
class Scanner {
public:
    Scanner(std::span<const std::string> patterns, Letters letters, const EdsmOptions& options);

    /// Begins another text.
    void restart() { frontier_.restart(start_); }
    void cross(const Branch& branch);
    /// The patterns with an occurrence that ends in a branch crossed since the last call, in order.
    std::span<const Index> take_ends();

private:
    struct Single {
        Index number;
        std::size_t offset;  ///< of its sets in the state, which begins with the packed patterns'
        std::size_t words;
        std::unique_ptr<Matcher> matcher;
    };

    PackedPatterns packed_;
    std::vector<Single> singles_;
    BitVector start_;
    Frontier frontier_;
    BitVector ended_;
    std::vector<Index> ends_;
};

}  // namespace edscan::edsm
