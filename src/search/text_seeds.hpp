#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "search/scan_tasks.hpp"
#include "search/seed.hpp"

namespace edscan::search {

/// 64 bases of a path. A seed starts at each bit of `anchors`, whose base lies at `origin` plus that bit.
struct SeedWindow {
    std::uint64_t high;
    std::uint64_t low;
    std::uint64_t anchors;
    store::TapePosition origin;

    template <class Visit>
    void for_each_seed(unsigned length, Visit visit) const {
        const std::uint64_t mask = store::low_bits(length);
        for (std::uint64_t rest = anchors; rest != 0; rest &= rest - 1) {
            const int bit = std::countr_zero(rest);
            visit(seed_key(high >> bit, low >> bit, mask), origin + bit);
        }
    }
};

struct TapePlace {
    std::uint32_t contig = 0;
    store::TapePosition position = 0;

    auto operator<=>(const TapePlace&) const = default;
};

/// Lists the seeds of every path. N reads as A, which adds seeds and loses none.
///
/// Anchors are every step-th base of the reference and of each detour, and the base after each junction, so
/// no path goes `step` bases without one. A seed is listed with the first allele that it uses.
class TextSeeds {
public:
    using Sink = std::function<void(std::span<const SeedWindow>)>;

    TextSeeds(SeedShape shape, std::size_t most_branches, bool use_alleles);

    void list(const store::Contig& contig, const ScanTask& task, const Sink& sink);

    /// Anchors with more than `most_branches` paths. Their seeds are not all listed.
    std::vector<TapePlace> crowded;

private:
    /// Where a window goes on along the reference: position `point` is at `bit`.
    struct Resume {
        text::Position point;
        std::uint64_t bit;
        text::AlleleId next_allele;
        bool after_insertion;
    };

    [[nodiscard]] SeedWindow own_bases(store::TapePosition from) const;
    [[nodiscard]] SeedWindow reference_window(text::Position from, unsigned anchors) const;
    void list_reference(text::Interval span);
    void list_with_first(text::AlleleId allele);
    void list_from_inside(text::AlleleId allele);
    Resume rejoin(SeedWindow& window, const store::AlleleRecord& allele, std::uint64_t bit) const;
    Resume take(SeedWindow& window, text::AlleleId allele, std::uint64_t bit) const;
    void list_branches(const SeedWindow& root, const Resume& resume);
    bool branch(const SeedWindow& window, const Resume& resume);
    void flush_if_full();

    SeedShape shape_;
    std::size_t most_branches_;
    bool use_alleles_;
    std::uint64_t every_step_ = 0;
    const store::Contig* contig_ = nullptr;
    std::uint32_t contig_number_ = 0;
    const Sink* sink_ = nullptr;
    std::size_t windows_limit_ = 0;
    std::vector<SeedWindow> windows_;
};

[[nodiscard]] std::vector<TapePlace> crowded_in(std::span<const TextSeeds> listers);

/// About how many seeds TextSeeds lists.
[[nodiscard]] double expected_seeds(const StoreInfo& text, SeedShape shape, bool use_alleles);

}  // namespace edscan::search
