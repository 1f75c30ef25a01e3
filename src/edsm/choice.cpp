#include "edsm/choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>

#include "edscan/error.hpp"
#include "edsm/bit_parallel.hpp"
#include "edsm/online.hpp"

namespace edscan::edsm {
namespace {

struct Offer {
    Algorithm algorithm;
    std::string_view name;
    unsigned least_k;
    unsigned most_k;
    bool hamming_only;

    [[nodiscard]] bool serves(const EdsmOptions& options) const {
        return least_k <= options.max_errors && options.max_errors <= most_k &&
               (!hamming_only || options.distance == Distance::hamming);
    }
};

constexpr std::array<Offer, 7> kOffers{{
    {Algorithm::automatic, "auto", 0, kMaxErrors, false},
    {Algorithm::exact, "exact", 0, 0, false},
    {Algorithm::stabbing, "stabbing", 1, 1, false},
    {Algorithm::grid, "grid", 1, 1, false},
    {Algorithm::errata, "errata", 1, 1, true},
    {Algorithm::decision, "decision", 1, 1, false},
    {Algorithm::bit_parallel, "bit-parallel", 0, kMaxErrors, false},
}};

const Offer& offer_of(Algorithm algorithm) {
    return *std::ranges::find(kOffers, algorithm, &Offer::algorithm);
}

/// The baseline's cost depends on how long the active prefixes get, which shows only in the running. So it
/// starts each segment, and hands it to the paper's algorithm once it has spent what that would cost.
class AdaptiveMatcher final : public Matcher {
public:
    AdaptiveMatcher(std::string_view pattern, const EdsmOptions& options)
        : pattern_(pattern),
          options_(options),
          baseline_(pattern, Letters::literal, options.max_errors, options.distance) {}

    bool cross(Bits state, Strings strings) override {
        const std::uint64_t budget = paper_cost(strings) / (handed_over_ ? 4 : 1);
        const std::optional<bool> found = baseline_.cross_within(budget, state, strings);
        handed_over_ = !found;
        if (found) return *found;
        if (!paper_) {
            const Algorithm algorithm = options_.max_errors == 0 ? Algorithm::exact : Algorithm::stabbing;
            paper_ = make_online_matcher(algorithm, pattern_, options_.distance);
        }
        return paper_->cross(state, strings);
    }

private:
    /// In units of the baseline's time for one word and one letter; the factors are from bench/edsm.py.
    [[nodiscard]] std::uint64_t paper_cost(Strings strings) const {
        constexpr std::uint64_t kPerLetter = 5;
        constexpr std::uint64_t kPerString = 32;
        constexpr std::uint64_t kPerLetterInTries = 80;
        constexpr std::uint64_t kPerLetterSpelled = 2;
        const std::uint64_t m = pattern_.size();
        std::uint64_t cost = m;
        std::uint64_t longest = 0;
        for (const std::string_view string : strings) {
            const std::uint64_t near_end = std::min<std::uint64_t>(string.size(), m);
            cost +=
                kPerString + kPerLetter * string.size() + options_.max_errors * kPerLetterInTries * near_end;
            longest = std::max(longest, near_end);
        }
        return cost + options_.max_errors * kPerLetterSpelled * m * longest;
    }

    std::string pattern_;
    EdsmOptions options_;
    BitParallel baseline_;
    std::unique_ptr<Matcher> paper_;
    bool handed_over_ = false;  ///< the last segment was, so the next probably will be
};

}  // namespace

std::string_view name_of(Algorithm algorithm) { return offer_of(algorithm).name; }

void check_options(const EdsmOptions& options) {
    if (options.max_errors > kMaxErrors) {
        throw UsageError(
            fmt::format("k is {}, but at most {} errors are supported", options.max_errors, kMaxErrors));
    }
    const Offer& asked = offer_of(options.algorithm);
    if (asked.serves(options)) return;
    std::string able;
    for (const Offer& offer : kOffers) {
        if (offer.serves(options)) able.append(able.empty() ? "" : ", ").append(offer.name);
    }
    throw UsageError(fmt::format("--algorithm {} needs -k {}{}; for -k {}{} use one of {}", asked.name,
                                 asked.least_k, asked.hamming_only ? " --hamming" : "", options.max_errors,
                                 options.distance == Distance::hamming ? " --hamming" : "", able));
}

std::unique_ptr<Matcher> make_matcher(std::string_view pattern, Letters letters, const EdsmOptions& options) {
    if (is_from_paper(options.algorithm))
        return make_online_matcher(options.algorithm, pattern, options.distance);
    if (options.algorithm == Algorithm::automatic && options.max_errors <= 1 && letters == Letters::literal) {
        return std::make_unique<AdaptiveMatcher>(pattern, options);
    }
    return std::make_unique<BitParallel>(pattern, letters, options.max_errors, options.distance);
}

}  // namespace edscan::edsm
