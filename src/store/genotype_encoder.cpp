#include "store/genotype_encoder.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "support/parallel.hpp"

namespace edscan::store {
namespace {

/// Without POPCNT in the baseline instruction set std::popcount is a call; this vectorises instead.
std::uint64_t differing_bits(std::span<const std::uint64_t> a, std::span<const std::uint64_t> b) {
    std::uint64_t total = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        std::uint64_t x = a[i] ^ b[i];
        x -= x >> 1 & 0x5555'5555'5555'5555;
        x = (x & 0x3333'3333'3333'3333) + (x >> 2 & 0x3333'3333'3333'3333);
        x = (x + (x >> 4)) & 0x0f0f'0f0f'0f0f'0f0f;
        x += x >> 8;
        x += x >> 16;
        total += (x + (x >> 32)) & 0x7f;
    }
    return total;
}

/// Neighbouring alleles are often carried by nearly the same copies, or by nearly all the others, so each
/// row is stored as its difference from the earlier row of its block that leaves the fewest slots to list.
class BlockEncoder {
public:
    explicit BlockEncoder(std::size_t samples) : samples_(samples) {}

    std::string encode(std::size_t first, std::size_t count, const CallSource& source) {
        width_ = 1;
        for (std::size_t row = 0; row < count; ++row) {
            source(static_cast<text::AlleleId>(first + row), rows_[row].calls);
            width_ = std::max(width_, row_width(rows_[row].calls));
        }
        BitWriter bits;
        std::vector<std::uint64_t> starts;
        for (std::size_t row = 0; row < count; ++row) {
            starts.push_back(bits.size());
            write_row(row, bits);
        }
        BitWriter head;
        const unsigned start_bits = bits_needed(starts.back());
        head.fixed(width_ - 1, 16);
        head.fixed(start_bits, 8);
        for (const std::uint64_t start : starts) head.fixed(start, start_bits);
        std::string block;
        head.move_to(block);
        bits.move_to(block);
        return block;
    }

private:
    struct Row {
        std::vector<text::CalledCopy> calls;
        std::vector<std::uint64_t> slots;  ///< a bit each
        unsigned chain = 1;
    };

    struct Base {
        std::size_t rows_back = 0;  ///< 0 for no base
        bool inverted = false;
        std::uint64_t listed = 0;
    };

    [[nodiscard]] std::uint64_t universe() const { return std::uint64_t{samples_} * width_; }

    [[nodiscard]] Base best_base(std::size_t row) const {
        const auto base_at = [&](std::size_t rows_back, std::uint64_t differing) {
            const bool inverted = universe() - differing < differing;
            return Base{rows_back, inverted, inverted ? universe() - differing : differing};
        };
        const auto apart = [](std::uint64_t a, std::uint64_t b) { return a < b ? b - a : a - b; };
        const std::uint64_t called = rows_[row].calls.size();
        Base best = base_at(0, called);
        // Naming a base costs about as much as listing a slot.
        for (std::size_t back = 1; back <= row && best.listed > 1; ++back) {
            const Row& other = rows_[row - back];
            const std::uint64_t at_least =
                std::min(apart(called, other.calls.size()), apart(called, universe() - other.calls.size()));
            if (other.chain == kLongestChain || at_least + 1 >= best.listed) continue;
            const Base base = base_at(back, differing_bits(rows_[row].slots, other.slots));
            if (base.listed + 1 < best.listed) best = base;
        }
        return best;
    }

    void write_row(std::size_t row, BitWriter& bits) {
        Row& current = rows_[row];
        current.slots.assign((universe() + 63) / 64, 0);
        for (const text::CalledCopy& call : current.calls) {
            const std::uint64_t slot = std::uint64_t{call.sample} * width_ + call.copy;
            current.slots[slot / 64] |= std::uint64_t{1} << slot % 64;
        }
        const Base base = best_base(row);
        const Row* earlier = base.rows_back == 0 ? nullptr : &rows_[row - base.rows_back];
        current.chain = earlier == nullptr ? 1 : earlier->chain + 1;

        listed_.clear();
        for (std::size_t i = 0; i < current.slots.size(); ++i) {
            std::uint64_t word = current.slots[i] ^ (earlier == nullptr ? 0 : earlier->slots[i]);
            for (word = base.inverted ? ~word : word; word != 0; word &= word - 1) {
                listed_.push_back(64 * i + std::countr_zero(word));
            }
        }
        listed_.resize(base.listed);  // inverting also sets the last word's spare bits
        bits.gamma(base.rows_back);
        bits.fixed(base.inverted ? 1 : 0, 1);
        write_slots(bits, listed_, universe());
        write_phase_groups(bits, current.calls, width_);
    }

    std::size_t samples_;
    std::uint32_t width_ = 1;
    std::array<Row, kRowsPerBlock> rows_;
    std::vector<std::uint64_t> listed_;
};

template <class Items>
void append_items(const Items& items, std::string& out) {
    const auto bytes = std::as_bytes(std::span(items));
    out.append(reinterpret_cast<const char*>(bytes.data()), bytes.size());
}

}  // namespace

void PloidyTable::add_sample(std::span<const PloidyStep> sample_steps) {
    const std::size_t last_run = runs.size() < 2 ? 0 : runs[runs.size() - 2].steps_end;
    if (!std::ranges::equal(sample_steps, std::span(steps).subspan(last_run))) {
        steps.insert(steps.end(), sample_steps.begin(), sample_steps.end());
        runs.push_back({static_cast<std::uint32_t>(samples()), static_cast<std::uint32_t>(steps.size())});
    }
    ++runs.back().samples_end;
}

std::string encode_genotypes(const PloidyTable& ploidy, std::size_t alleles, const CallSource& source,
                             unsigned threads) {
    std::vector<std::string> blocks((alleles + kRowsPerBlock - 1) / kRowsPerBlock);
    // Starting a thread for each of many small contigs would cost more than it saves.
    threads = static_cast<unsigned>(std::clamp<std::size_t>(blocks.size() / 8, 1, threads));
    std::vector<BlockEncoder> encoders(threads, BlockEncoder(ploidy.samples()));
    parallel_for(blocks.size(), threads, [&](std::size_t block, unsigned worker) {
        const std::size_t first = block * kRowsPerBlock;
        blocks[block] = encoders[worker].encode(first, std::min(kRowsPerBlock, alleles - first), source);
    });

    std::string blob;
    append_items(std::array{static_cast<std::uint32_t>(ploidy.runs.size()),
                            static_cast<std::uint32_t>(ploidy.steps.size())},
                 blob);
    append_items(ploidy.runs, blob);
    append_items(ploidy.steps, blob);
    std::vector<std::uint64_t> bounds{blob.size() + (blocks.size() + 1) * sizeof(std::uint64_t)};
    for (const std::string& block : blocks) bounds.push_back(bounds.back() + block.size());
    blob.reserve(bounds.back());
    append_items(bounds, blob);
    for (const std::string& block : blocks) blob += block;
    return blob;
}

}  // namespace edscan::store
