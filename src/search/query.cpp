#include "search/query.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "edscan/error.hpp"
#include "store/pack_simd.hpp"

namespace edscan::search {

unsigned max_errors_for(std::size_t length, const SearchOptions& options) {
    if (!options.error_rate) return options.max_errors;
    // The nudge keeps 0.29 of 100 letters from rounding down to 28.
    return static_cast<unsigned>(
        std::min<double>(*options.error_rate * static_cast<double>(length) + 1e-9, kMaxErrors));
}

void QuerySet::add(std::string_view name, std::string_view sequence) {
    if (sequence.size() > kMaxPatternLength) {
        throw InputError(fmt::format("pattern {:.60} has {} letters, and the limit is {}; split it", name,
                                     sequence.size(), kMaxPatternLength));
    }
    PatternTraits traits{static_cast<std::uint32_t>(sequence.size()),
                         max_errors_for(sequence.size(), *options_)};
    const std::size_t words = (sequence.size() + 63) / 64;
    const std::size_t forward = planes_.size();
    const std::size_t reverse = forward + words_for(sequence.size());
    planes_.resize(reverse + words_for(sequence.size()));
    traits.first_word = static_cast<std::uint32_t>(forward);
    store::pack_letters(sequence, std::span(planes_).subspan(forward, words));
    add_ambiguous_letters(name, sequence, &planes_[forward], traits);

    const Query query{&planes_[forward]};
    for (std::size_t word = 0; word < words; ++word) {
        const store::BasePlanes mirrored =
            query.window(static_cast<std::int64_t>(sequence.size() - 64 * (word + 1)));
        for (unsigned base = 0; base < 4; ++base)
            planes_[reverse + word][3 - base] = store::reverse_bits(mirrored[base]);
    }
    traits_.push_back(traits);
}

void QuerySet::add_ambiguous_letters(std::string_view name, std::string_view sequence,
                                     store::BasePlanes* planes, PatternTraits& traits) const {
    std::size_t informative = sequence.size();
    for (std::size_t from = 0; from < sequence.size(); from += 64) {
        store::BasePlanes& word = planes[from / 64];
        std::uint64_t rest = ~store::any_base(word) & store::low_bits(sequence.size() - from);
        for (; rest != 0; rest &= rest - 1) {
            const int bit = std::countr_zero(rest);
            const text::BaseSet bases = text::bases_of(sequence[from + bit]);
            if (bases == 0) {
                throw InputError(
                    fmt::format("pattern {:.60}: letter {} is not an IUPAC code", name, from + bit + 1));
            }
            if (bases == text::kAnyBase) --informative;
            if (options_->ambiguous == Ambiguous::mismatch) {
                ++traits.blanks;
            } else {
                traits.ambiguity += std::popcount(bases) == 2 ? 1 : 2;
                store::add_bases(word, bit, bases);
            }
        }
    }
    traits.skipped = informative <= traits.max_errors;
}

void QuerySet::clear() {
    planes_.resize(1);
    traits_.clear();
}

}  // namespace edscan::search
