#include "text/cohort.hpp"

#include <bit>

namespace edscan::text {
namespace {

struct SampleSorting {
    std::uint64_t candidates = ~std::uint64_t{0};  ///< called with every wanted allele
    std::uint64_t phase_may_matter = 0;
};

SampleSorting sort_samples(std::span<const Demand> demands, std::span<const AlleleCalls* const> calls,
                           const Ploidy& ploidy, std::size_t word) {
    SampleSorting sorting;
    std::uint64_t called = 0;
    std::uint64_t grouped = 0;
    for (std::size_t i = 0; i < demands.size(); ++i) {
        const AlleleCalls::Word& samples = calls[i]->words[word];
        if (demands[i].want == Want::held) sorting.candidates &= samples.called;
        sorting.phase_may_matter |= called & samples.called;
        called |= samples.called;
        grouped |= samples.grouped;
        for (std::size_t copy = 0; samples.grouped != 0 && copy < calls[i]->copies.copies(); ++copy) {
            sorting.phase_may_matter |= calls[i]->copies.word(word, copy) & ~ploidy.existing.word(word, copy);
        }
    }
    sorting.phase_may_matter &= grouped;
    return sorting;
}

}  // namespace

void CopyBits::set(std::size_t sample, std::size_t copy) {
    if (copy >= copies_) {
        copies_ = copy + 1;
        bits_.resize(copies_ * words_);
    }
    bits_[copy * words_ + sample / 64] |= std::uint64_t{1} << (sample % 64);
}

Ploidy::Ploidy(std::span<const std::uint32_t> copies_of_sample)
    : of_sample(copies_of_sample.begin(), copies_of_sample.end()), existing(copies_of_sample.size()) {
    for (std::size_t sample = 0; sample < of_sample.size(); ++sample) {
        for (std::uint32_t copy = 0; copy < of_sample[sample]; ++copy) existing.set(sample, copy);
        haplotypes += of_sample[sample];
    }
}

AlleleCalls::AlleleCalls(std::span<const CalledCopy> by_sample, std::size_t samples)
    : list(by_sample.begin(), by_sample.end()), copies(samples), words(copies.words()) {
    for (const CalledCopy& call : list) {
        copies.set(call.sample, call.copy);
        Word& word = words[call.sample / 64];
        const std::uint64_t bit = std::uint64_t{1} << (call.sample % 64);
        if (call.phase_group != 0) word.grouped |= bit;
        word.called |= bit;
    }
}

bool AlleleCalls::shares_a_sample_with(const AlleleCalls& other) const {
    for (std::size_t i = 0; i < words.size(); ++i) {
        if ((words[i].called & other.words[i].called) != 0) return true;
    }
    return false;
}

std::size_t AlleleCalls::bytes() const {
    return sizeof(*this) + list.size() * sizeof(CalledCopy) +
           words.size() * (sizeof(Word) + copies.copies() * sizeof(std::uint64_t));
}

std::uint64_t CohortCounter::count(std::span<const Demand> demands, std::span<const AlleleCalls* const> calls,
                                   const Ploidy& ploidy, std::uint64_t enough) {
    list_conflicts(demands);
    holders_.resize(demands.size());
    cursors_.assign(demands.size(), 0);
    std::uint64_t carriers = 0;
    for (std::size_t word = 0; word < ploidy.existing.words() && carriers < enough; ++word) {
        const auto [candidates, phase_may_matter] = sort_samples(demands, calls, ploidy, word);
        const std::uint64_t certain = candidates & ~phase_may_matter;
        for (std::size_t copy = 0; certain != 0 && copy < ploidy.existing.copies(); ++copy) {
            carriers += std::popcount(certain & ploidy.existing.word(word, copy) &
                                      carriers_as_called(demands, calls, word, copy));
        }
        for (std::uint64_t left = candidates & phase_may_matter; left != 0 && carriers < enough;
             left &= left - 1) {
            const auto sample = static_cast<std::uint32_t>(word * 64 + std::countr_zero(left));
            carriers += carriers_in_sample(demands, calls, sample, ploidy.of_sample[sample]);
        }
    }
    return carriers;
}

void CohortCounter::list_conflicts(std::span<const Demand> demands) {
    conflicts_.clear();
    in_reach_.clear();
    for (std::uint32_t later = 0; later < demands.size(); ++later) {
        const Replacement& allele = demands[later].allele;
        std::erase_if(in_reach_,
                      [&](std::uint32_t i) { return demands[i].allele.span.end < allele.span.start; });
        for (const std::uint32_t earlier : in_reach_) {
            if (demands[earlier].allele.conflicts_with(allele)) conflicts_.emplace_back(earlier, later);
        }
        in_reach_.push_back(later);
    }
}

std::uint64_t CohortCounter::carriers_as_called(std::span<const Demand> demands,
                                                std::span<const AlleleCalls* const> calls, std::size_t word,
                                                std::size_t copy) {
    std::uint64_t carriers = ~std::uint64_t{0};
    auto conflict = conflicts_.begin();
    for (std::size_t i = 0; i < demands.size(); ++i) {
        holders_[i] = calls[i]->copies.word(word, copy);
        for (; conflict != conflicts_.end() && conflict->second == i; ++conflict) {
            holders_[i] &= ~holders_[conflict->first];
        }
        if (demands[i].want == Want::held) carriers &= holders_[i];
        if (demands[i].want == Want::lacked) carriers &= ~holders_[i];
    }
    return carriers;
}

std::uint32_t CohortCounter::carriers_in_sample(std::span<const Demand> demands,
                                                std::span<const AlleleCalls* const> calls,
                                                std::uint32_t sample, std::uint32_t ploidy) {
    sample_calls_.clear();
    for (std::uint32_t allele = 0; allele < calls.size(); ++allele) {
        const std::vector<CalledCopy>& list = calls[allele]->list;
        for (std::size_t& at = cursors_[allele]; at < list.size() && list[at].sample <= sample; ++at) {
            const SampleCall call{allele, list[at].copy, list[at].phase_group};
            if (list[at].sample == sample && can_exist(call, ploidy)) sample_calls_.push_back(call);
        }
    }
    return most_carriers(demands, sample_calls_, ploidy);
}

}  // namespace edscan::text
