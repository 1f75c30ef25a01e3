#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "text/best_phasing.hpp"
#include "text/calls.hpp"

namespace edscan::text {

/// One bit for each copy of each sample. A word holds the same copy of 64 samples.
class CopyBits {
public:
    explicit CopyBits(std::size_t samples = 0) : words_((samples + 63) / 64) {}

    void set(std::size_t sample, std::size_t copy);
    [[nodiscard]] std::uint64_t word(std::size_t index, std::size_t copy) const {
        return copy < copies_ ? bits_[copy * words_ + index] : 0;
    }
    [[nodiscard]] std::size_t words() const { return words_; }
    [[nodiscard]] std::size_t copies() const { return copies_; }

private:
    std::size_t words_;
    std::size_t copies_ = 0;
    std::vector<std::uint64_t> bits_;
};

/// The copies that exist at one place.
struct Ploidy {
    Ploidy() = default;
    explicit Ploidy(std::span<const std::uint32_t> copies_of_sample);

    std::vector<std::uint32_t> of_sample;
    CopyBits existing;
    std::uint64_t haplotypes = 0;
};

/// Who is called with one allele.
struct AlleleCalls {
    /// For 64 samples.
    struct Word {
        std::uint64_t called = 0;
        std::uint64_t grouped = 0;  ///< called in a phase group other than 0
    };

    /// `by_sample` is ordered by sample, and a sample's copies share one phase group.
    AlleleCalls(std::span<const CalledCopy> by_sample, std::size_t samples);

    [[nodiscard]] bool shares_a_sample_with(const AlleleCalls& other) const;
    [[nodiscard]] std::size_t bytes() const;

    std::vector<CalledCopy> list;
    CopyBits copies;
    std::vector<Word> words;
};

/// Counts carriers in a whole cohort: 64 samples at a time, and one by one only where phase may matter.
class CohortCounter {
public:
    /// `calls` has one entry for each demand. It may stop once it has counted `enough`.
    std::uint64_t count(std::span<const Demand> demands, std::span<const AlleleCalls* const> calls,
                        const Ploidy& ploidy, std::uint64_t enough);

private:
    void list_conflicts(std::span<const Demand> demands);
    /// Of the samples of one word, those whose copy number `copy` meets the demands as it was called.
    std::uint64_t carriers_as_called(std::span<const Demand> demands,
                                     std::span<const AlleleCalls* const> calls, std::size_t word,
                                     std::size_t copy);
    std::uint32_t carriers_in_sample(std::span<const Demand> demands,
                                     std::span<const AlleleCalls* const> calls, std::uint32_t sample,
                                     std::uint32_t ploidy);

    std::vector<std::pair<std::uint32_t, std::uint32_t>> conflicts_;  ///< (earlier, later), by the later
    std::vector<std::uint32_t> in_reach_;
    std::vector<std::uint64_t> holders_;
    std::vector<std::size_t> cursors_;  ///< into each list of calls; samples are visited in order
    std::vector<SampleCall> sample_calls_;
};

}  // namespace edscan::text
