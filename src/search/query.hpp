#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "edscan/search.hpp"
#include "store/planes.hpp"

namespace edscan::search {

/// One strand of a pattern, in bit planes like the tape's. A row is the number of its letters behind us.
struct Query {
    const store::BasePlanes* planes = nullptr;  ///< with a zero word before and one after its last row's
    std::uint32_t length = 0;
    std::uint32_t max_errors = 0;
    bool hamming = false;
    bool ambiguous = false;  ///< some letter stands for several bases

    [[nodiscard]] text::BaseSet bases(std::uint32_t row) const {
        return store::bases_at(planes[row / 64], row % 64);
    }

    /// The 64 rows from `row` on, which may be as low as -64.
    [[nodiscard]] store::BasePlanes window(std::int64_t row) const {
        return store::funnel(planes[row >> 6], planes[(row >> 6) + 1], row & 63);
    }
};

/// What the choice of a filter depends on.
struct PatternTraits {
    std::uint32_t length = 0;
    std::uint32_t max_errors = 0;
    std::uint32_t ambiguity = 0;   ///< log2 of the sequences it stands for, each letter's share rounded up
    std::uint32_t blanks = 0;      ///< letters that match nothing
    std::uint32_t first_word = 0;  ///< in its QuerySet
    bool skipped = false;          ///< it would match everywhere

    [[nodiscard]] bool can_occur() const { return !skipped && blanks <= max_errors; }
};

[[nodiscard]] unsigned max_errors_for(std::size_t length, const SearchOptions& options);

/// Encoded patterns. Pattern p has query 2p, and its reverse complement 2p + 1.
class QuerySet {
public:
    explicit QuerySet(const SearchOptions& options) : options_(&options) {}

    /// Invalidates earlier Query views. A letter that is not IUPAC, or too many, are an InputError.
    void add(std::string_view name, std::string_view sequence);
    void clear();

    [[nodiscard]] std::uint32_t patterns() const { return static_cast<std::uint32_t>(traits_.size()); }
    [[nodiscard]] const PatternTraits& traits(std::uint32_t pattern) const { return traits_[pattern]; }
    [[nodiscard]] bool wanted(std::uint32_t query) const {
        return options_->strands != (query % 2 == 0 ? Strands::reverse : Strands::forward);
    }
    Query operator[](std::uint32_t query) const {
        const PatternTraits& pattern = traits_[query / 2];
        return {&planes_[pattern.first_word + query % 2 * words_for(pattern.length)], pattern.length,
                pattern.max_errors, options_->distance == Distance::hamming, pattern.ambiguity > 0};
    }

private:
    static std::size_t words_for(std::size_t length) { return length / 64 + 2; }
    void add_ambiguous_letters(std::string_view name, std::string_view sequence, store::BasePlanes* planes,
                               PatternTraits& traits) const;

    const SearchOptions* options_;
    std::vector<store::BasePlanes> planes_{store::BasePlanes{}};
    std::vector<PatternTraits> traits_;
};

}  // namespace edscan::search
