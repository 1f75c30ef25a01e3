#include "store/genotypes.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>
#include <vector>

#include "store/genotype_rows.hpp"

namespace edscan::store {
namespace {

/// Finds the parts of one contig's genotypes.
class GenotypeBlob {
public:
    explicit GenotypeBlob(const Contig& contig)
        : bytes_(contig.genotypes), runs_(load<std::uint32_t>(0)), steps_(load<std::uint32_t>(4)) {}

    [[nodiscard]] std::size_t runs() const { return runs_; }
    [[nodiscard]] SampleRun run(std::size_t i) const { return load<SampleRun>(8 * (1 + i)); }
    [[nodiscard]] PloidyStep step(std::size_t i) const { return load<PloidyStep>(8 * (1 + runs_ + i)); }
    [[nodiscard]] std::span<const std::uint8_t> block(std::size_t i) const {
        const auto [begin, end] = load<std::array<std::uint64_t, 2>>(8 * (1 + runs_ + steps_ + i));
        return bytes_.slice(begin, end - begin);
    }

private:
    template <class Item>
    [[nodiscard]] Item load(std::size_t offset) const {
        Item item;
        std::memcpy(&item, bytes_.slice(offset, sizeof item).data(), sizeof item);
        return item;
    }

    const CheckedArray<std::uint8_t>& bytes_;
    std::size_t runs_;
    std::size_t steps_;
};

class BlockDecoder {
public:
    BlockDecoder(std::span<const std::uint8_t> block, std::size_t rows, std::size_t samples) : block_(block) {
        BitReader head(block);
        width_ = static_cast<std::uint32_t>(head.fixed(16)) + 1;
        start_bits_ = static_cast<unsigned>(head.fixed(8));
        require_well_formed(start_bits_ < 64);
        first_row_bit_ = kHeadBits + (rows * start_bits_ + 7) / 8 * 8;
        universe_ = std::uint64_t{samples} * width_;
    }

    void decode(std::size_t row, std::vector<std::uint64_t>& slots,
                std::vector<text::CalledCopy>& calls) const {
        slots.assign((universe_ + 63) / 64, 0);
        BitReader rest = flip_slots(row, kLongestChain, slots);
        if (universe_ % 64 != 0) slots.back() = low_bits(slots.back(), universe_ % 64);
        calls.clear();
        for (std::size_t i = 0; i < slots.size(); ++i) {
            for (std::uint64_t word = slots[i]; word != 0; word &= word - 1) {
                calls.push_back(copy_in_slot(64 * i + std::countr_zero(word), width_));
            }
        }
        read_phase_groups(rest, calls, width_);
    }

private:
    static constexpr std::uint64_t kHeadBits = 24;

    /// Flips the slots of a row and its bases. Returns a reader at the row's phase groups.
    BitReader flip_slots(std::size_t row, unsigned chain_left, std::vector<std::uint64_t>& slots) const {
        const std::uint64_t start = BitReader(block_, kHeadBits + row * start_bits_).fixed(start_bits_);
        BitReader bits(block_, first_row_bit_ + start);
        if (const std::uint64_t rows_back = bits.gamma(); rows_back != 0) {
            require_well_formed(rows_back <= row && chain_left > 1);
            flip_slots(row - rows_back, chain_left - 1, slots);
        }
        if (bits.fixed(1) != 0) {
            for (std::uint64_t& word : slots) word = ~word;
        }
        read_slots(bits, universe_,
                   [&](std::uint64_t slot) { slots[slot / 64] ^= std::uint64_t{1} << slot % 64; });
        return bits;
    }

    std::span<const std::uint8_t> block_;
    std::uint32_t width_ = 0;
    unsigned start_bits_ = 0;
    std::uint64_t first_row_bit_ = 0;
    std::uint64_t universe_ = 0;
};

}  // namespace

struct GenotypeReader::State {
    struct DecodedRow {
        const Contig* contig = nullptr;
        text::AlleleId allele = 0;
        std::vector<text::CalledCopy> calls;
    };

    void decode_row(const Contig& contig, text::AlleleId allele, std::vector<text::CalledCopy>& calls) {
        require_well_formed(allele < contig.allele_count());
        const std::size_t row = allele % kRowsPerBlock;
        const std::size_t rows = std::min<std::size_t>(kRowsPerBlock, contig.allele_count() - (allele - row));
        BlockDecoder(GenotypeBlob(contig).block(allele / kRowsPerBlock), rows, ploidy.size())
            .decode(row, slots, calls);
        for (text::CalledCopy& call : calls) {
            if (phase_kind(call.phase_group) != PhaseKind::unphased_allele) continue;
            call.phase_group = phase_group(PhaseKind::unphased_allele, allele);
        }
    }

    void decode_ploidy(const Contig& contig, std::uint32_t centre) {
        const GenotypeBlob blob(contig);
        ploidy_from = 0;
        ploidy_to = std::numeric_limits<std::uint32_t>::max();
        SampleRun last;
        for (std::size_t i = 0; i < blob.runs(); ++i) {
            const SampleRun run = blob.run(i);
            require_well_formed(last.samples_end < run.samples_end && run.samples_end <= ploidy.size());
            std::uint32_t current = last.steps_end;
            for (std::uint32_t later = run.steps_end; current + std::uint64_t{1} < later;) {
                const std::uint32_t middle = current + (later - current) / 2;
                (blob.step(middle).from <= centre ? current : later) = middle;
            }
            const PloidyStep step = blob.step(current);
            require_well_formed(current < run.steps_end && step.ploidy <= kMaxPloidy);
            std::fill(ploidy.begin() + last.samples_end, ploidy.begin() + run.samples_end, step.ploidy);
            ploidy_from = std::max(ploidy_from, step.from);
            if (current + 1 < run.steps_end) ploidy_to = std::min(ploidy_to, blob.step(current + 1).from);
            last = run;
        }
        require_well_formed(last.samples_end == ploidy.size());
    }

    std::array<DecodedRow, 32> recent;
    std::vector<std::uint64_t> slots;

    /// `ploidy` holds on this contig for doubled centres in [ploidy_from, ploidy_to).
    const Contig* ploidy_contig = nullptr;
    std::uint32_t ploidy_from = 0;
    std::uint32_t ploidy_to = 0;
    std::vector<std::uint32_t> ploidy;
};

GenotypeReader::GenotypeReader(std::size_t samples) : state_(std::make_unique<State>()) {
    state_->ploidy.resize(samples);
}

GenotypeReader::GenotypeReader(GenotypeReader&&) noexcept = default;
GenotypeReader::~GenotypeReader() = default;

std::span<const text::CalledCopy> GenotypeReader::calls(const Contig& contig, text::AlleleId allele) {
    if (state_->ploidy.empty()) return {};
    State::DecodedRow& row = state_->recent[allele % state_->recent.size()];
    if (row.contig == &contig && row.allele == allele) return row.calls;
    row.contig = nullptr;
    try {
        state_->decode_row(contig, allele, row.calls);
    } catch (const MalformedGenotypes& fault) {
        contig.genotypes.damaged(fault.what());
    }
    row.contig = &contig;
    row.allele = allele;
    return row.calls;
}

std::span<const std::uint32_t> GenotypeReader::ploidy(const Contig& contig, text::Interval interval) {
    State& state = *state_;
    const std::uint32_t centre = doubled_centre(interval);
    const bool known =
        state.ploidy_contig == &contig && state.ploidy_from <= centre && centre < state.ploidy_to;
    if (known || state.ploidy.empty()) return state.ploidy;
    state.ploidy_contig = nullptr;
    try {
        state.decode_ploidy(contig, centre);
    } catch (const MalformedGenotypes& fault) {
        contig.genotypes.damaged(fault.what());
    }
    state.ploidy_contig = &contig;
    return state.ploidy;
}

}  // namespace edscan::store
