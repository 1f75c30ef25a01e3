#include "search/plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "search/pattern_seeds.hpp"
#include "search/plane_filter.hpp"
#include "search/text_seeds.hpp"

namespace edscan::search {
namespace {

// Nanoseconds, fitted to profiles on human chromosome 20. Only their ratios matter.
constexpr std::array<double, kMostPlaneErrors + 1> kEditLetterPerBase{0.0007, 0.0025, 0.006, 0.014};
constexpr std::array<double, kMostPlaneErrors + 1> kHammingLetterPerBase{0.0007, 0.0013, 0.0017, 0.0022};
constexpr double kBitParallelWordPerBase = 6;
constexpr double kWindowsPerBase = 0.2;
constexpr double kListingPerAllele = 25;
constexpr double kTableEntry = 40;
constexpr double kTableLookup = 15;

constexpr unsigned kShortestSeed = 5;
constexpr unsigned kMostSeedErrors = 2;
constexpr unsigned kLongestStep = 32;

/// About how many strings are within `errors` of one with `length` letters.
double neighbours(unsigned length, unsigned errors, Distance distance) {
    const double ways = distance == Distance::hamming ? 3 : 6.5;
    double sum = 1;
    double term = 1;
    for (unsigned error = 1; error <= std::min(errors, length); ++error)
        sum += term *= ways * (length + 1 - error) / error;
    return sum;
}

double expansions(const PatternTraits& pattern, unsigned letters) {
    return pattern.ambiguity == 0 ? 1 : std::exp2(1.0 * pattern.ambiguity * letters / pattern.length);
}

/// Sums `cost(errors)` over the pieces of a pattern.
template <class PieceCost>
double over_pieces(const PatternTraits& pattern, unsigned piece_errors, PieceCost cost) {
    const unsigned pieces = piece_count(pattern.max_errors, piece_errors);
    const unsigned errors = pattern.max_errors + 1 - pieces;
    const unsigned with_more = errors % pieces;
    return (pieces - with_more) * cost(errors / pieces) +
           (with_more == 0 ? 0 : with_more * cost(errors / pieces + 1));
}

struct Offer {
    Method method;
    double time = HUGE_VAL;  ///< for one query

    void consider(const Method& other, double other_time) {
        if (other_time < time) *this = {other, other_time};
    }
};

class CostModel {
public:
    CostModel(const StoreInfo& text, const SearchOptions& options)
        : text_(text),
          distance_(options.distance),
          use_alleles_(options.paths != Paths::reference),
          bases_(static_cast<double>(text.bases) + 1),
          snv_density_(static_cast<double>(text.alleles.snvs) / bases_),
          detour_density_(static_cast<double>(text.alleles.total() - text.alleles.snvs) / bases_) {}

    [[nodiscard]] Offer alone(const PatternTraits& pattern) const {
        const double words = std::ceil(std::min(pattern.length, 4 * pattern.max_errors + 1) / 64.0);
        Offer best{{Method::Kind::bit_parallel, 0, {}},
                   bases_ * kBitParallelWordPerBase * words * (1 + pattern.max_errors / 4.0)};
        const auto& per_letter = distance_ == Distance::hamming ? kHammingLetterPerBase : kEditLetterPerBase;
        for (unsigned most = 0; most <= std::min(kMostPlaneErrors, pattern.max_errors); ++most) {
            const double per_base = over_pieces(pattern, most, [&](unsigned errors) {
                const unsigned window = std::min(
                    piece_letters(pattern.length, pattern.max_errors, most) + errors, plane_window(errors));
                const double chance = neighbours(window, errors, distance_) * expansions(pattern, window) *
                                      std::pow((1 + snv_density_) / 4, window);
                return per_letter[errors] * (window + 3) + std::min(1.0, chance) * anchor_time(pattern);
            });
            best.consider({Method::Kind::planes, most, {}}, bases_ * per_base);
        }
        return best;
    }

    [[nodiscard]] double text_seeds(SeedShape shape) const {
        return expected_seeds(text_, shape, use_alleles_);
    }

    [[nodiscard]] Offer in_table(const PatternTraits& pattern, SeedShape shape, double text_seeds) const {
        const double matches = std::ldexp(text_seeds, -2 * static_cast<int>(shape.length));
        Offer best;
        for (unsigned most = 0; most <= std::min(kMostSeedErrors, pattern.max_errors); ++most) {
            if (!seeds_can_serve(pattern, shape, most)) continue;
            const Method method{Method::Kind::seeds, most, shape};
            best.consider(method, seeds_per_query(pattern, method, distance_) *
                                      (kTableEntry + matches * (kTableLookup + anchor_time(pattern))));
        }
        return best;
    }

    /// A lookup gets slower as the bitmap outgrows each cache.
    [[nodiscard]] double seed_scan(double text_seeds, double table_seeds) const {
        const double lookup = 1.2 + std::log2(1 + table_seeds / 1e5);
        return bases_ * (kWindowsPerBase +
                         (use_alleles_ ? snv_density_ + detour_density_ : 0) * kListingPerAllele) +
               text_seeds * lookup;
    }

private:
    /// The quick check, and the aligner where a junction cuts that short. Genomes repeat themselves, so they
    /// give more anchors than random text would.
    [[nodiscard]] double anchor_time(const PatternTraits& pattern) const {
        constexpr double kRepetition = 1.5;
        const double width = pattern.max_errors + 1;
        const double diagonals = distance_ == Distance::hamming ? 1 : 2 * width - 1;
        const double unchecked = std::min(
            1.0, 4 * width * detour_density_ + std::pow(width / std::min(pattern.length, 128U) * 2.2, 8));
        return kRepetition * (20 + 2 * width * diagonals + unchecked * 20 * diagonals * width * diagonals);
    }

    const StoreInfo& text_;
    Distance distance_;
    bool use_alleles_;
    double bases_;
    double snv_density_;
    double detour_density_;
};

/// What a scan for seeds of this shape saves the classes that are still alone. With `adopt`, they join it.
double saving_of(SeedShape shape, std::span<PatternClass> classes, std::span<const double> alone_times,
                 const CostModel& model, Distance distance, bool adopt) {
    const double text_seeds = model.text_seeds(shape);
    double saving = 0;
    double table_seeds = 0;
    for (std::size_t i = 0; i < classes.size(); ++i) {
        PatternClass& patterns = classes[i];
        if (patterns.method.kind == Method::Kind::seeds) continue;
        const Offer offer = model.in_table(patterns.traits, shape, text_seeds);
        if (offer.time >= alone_times[i]) continue;
        saving += static_cast<double>(patterns.queries) * (alone_times[i] - offer.time);
        table_seeds +=
            static_cast<double>(patterns.queries) * seeds_per_query(patterns.traits, offer.method, distance);
        if (adopt) patterns.method = offer.method;
    }
    return saving - model.seed_scan(text_seeds, table_seeds);
}

}  // namespace

double seeds_per_query(const PatternTraits& pattern, const Method& method, Distance distance) {
    const auto per_row = [&](unsigned errors) { return neighbours(method.shape.length, errors, distance); };
    return method.shape.step * expansions(pattern, method.shape.length) *
           over_pieces(pattern, method.piece_errors, per_row);
}

void plan_scans(std::span<PatternClass> classes, const StoreInfo& text, const SearchOptions& options) {
    const CostModel model(text, options);
    std::vector<double> alone_times;
    std::uint32_t longest = 0;
    for (PatternClass& patterns : classes) {
        const Offer offer = model.alone(patterns.traits);
        patterns.method = patterns.alone = offer.method;
        alone_times.push_back(offer.time);
        longest = std::max(longest, patterns.traits.length);
    }
    for (;;) {
        SeedShape best;
        double best_saving = 0;
        for (unsigned length = kShortestSeed; length <= kLongestSeed; ++length) {
            for (unsigned step = 1; step <= kLongestStep && length + step - 1 <= longest; ++step) {
                const double saving =
                    saving_of({length, step}, classes, alone_times, model, options.distance, false);
                if (saving <= best_saving) continue;
                best = {length, step};
                best_saving = saving;
            }
        }
        if (best.length == 0) return;
        saving_of(best, classes, alone_times, model, options.distance, true);
    }
}

}  // namespace edscan::search
