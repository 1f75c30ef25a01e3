#include "search/text_seeds.hpp"

#include <algorithm>
#include <cmath>

namespace edscan::search {
namespace {

constexpr unsigned kAnchorsAtOnce = 32;
static_assert(kAnchorsAtOnce + kLongestSeed <= 64);

/// Replaces the bases from `bit` on.
void splice(SeedWindow& window, std::uint64_t bit, const SeedWindow& rest) {
    const std::uint64_t kept = store::low_bits(bit);
    window.high = (window.high & kept) | rest.high << bit;
    window.low = (window.low & kept) | rest.low << bit;
}

}  // namespace

TextSeeds::TextSeeds(SeedShape shape, std::size_t most_branches, bool use_alleles)
    : shape_(shape), most_branches_(most_branches), use_alleles_(use_alleles) {
    for (unsigned bit = 0; bit < 64; bit += shape.step) every_step_ |= std::uint64_t{1} << bit;
}

void TextSeeds::list(const store::Contig& contig, const ScanTask& task, const Sink& sink) {
    contig_ = &contig;
    contig_number_ = task.contig;
    sink_ = &sink;
    list_reference({task.span.start, std::min(task.span.end, contig.length())});
    const text::AlleleId last = use_alleles_ ? contig.first_allele_from(task.span.end) : 0;
    for (text::AlleleId allele = contig.first_allele_from(task.span.start); allele < last; ++allele) {
        list_with_first(allele);
        if (contig.alleles[allele].is_detour()) list_from_inside(allele);
    }
    sink(windows_);
    windows_.clear();
}

/// Its anchors are the junctions.
inline SeedWindow TextSeeds::own_bases(store::TapePosition from) const {
    const store::TapeWord& here = contig_->words[from / 64];
    const store::TapeWord& next = contig_->words[from / 64 + 1];
    const unsigned offset = from % 64;
    return {store::funnel(here.high, next.high, offset), store::funnel(here.low, next.low, offset),
            store::funnel(here.junctions, next.junctions, offset), from};
}

inline SeedWindow TextSeeds::reference_window(text::Position from, unsigned anchors) const {
    SeedWindow window = own_bases(from);
    window.anchors =
        (window.anchors | every_step_ << (shape_.step - 1 - from % shape_.step)) & store::low_bits(anchors);
    return window;
}

void TextSeeds::list_reference(text::Interval span) {
    for (text::Position from = span.start; from < span.end; from += kAnchorsAtOnce) {
        const SeedWindow window = reference_window(from, std::min(span.end - from, kAnchorsAtOnce));
        const bool all_n = (window.high | window.low) == 0 &&
                           store::any_base(contig_->planes[from / 64]) == 0 &&
                           store::any_base(contig_->planes[from / 64 + 1]) == 0;
        if (!all_n) windows_.push_back(window);
        flush_if_full();
    }
}

void TextSeeds::list_with_first(text::AlleleId allele) {
    const store::AlleleRecord& record = contig_->alleles[allele];
    const unsigned before = std::min(record.start, shape_.length - 1);
    SeedWindow window = reference_window(record.start - before, record.is_detour() ? before : before + 1);
    if (window.anchors == 0) return;
    const Resume resume = take(window, allele, before);
    list_branches(window, resume);
}

void TextSeeds::list_from_inside(text::AlleleId allele) {
    const store::AlleleRecord& record = contig_->alleles[allele];
    const store::Detour& detour = contig_->detours[record.payload()];
    const unsigned stride = (kAnchorsAtOnce + shape_.step - 1) / shape_.step * shape_.step;
    for (std::uint64_t offset = 0; offset < detour.length; offset += stride) {
        SeedWindow window = own_bases(detour.first_base + offset);
        window.anchors =
            every_step_ & store::low_bits(std::min<std::uint64_t>(detour.length - offset, kAnchorsAtOnce));
        const Resume resume = rejoin(window, record, detour.length - offset);
        list_branches(window, resume);
    }
}

TextSeeds::Resume TextSeeds::rejoin(SeedWindow& window, const store::AlleleRecord& allele,
                                    std::uint64_t bit) const {
    if (bit < 64) splice(window, bit, own_bases(allele.end));
    return {allele.end, bit, contig_->first_allele_from(allele.end), allele.start == allele.end};
}

inline TextSeeds::Resume TextSeeds::take(SeedWindow& window, text::AlleleId allele, std::uint64_t bit) const {
    const store::AlleleRecord& record = contig_->alleles[allele];
    if (record.is_detour()) {
        const store::Detour& detour = contig_->detours[record.payload()];
        splice(window, bit, own_bases(detour.first_base));
        return rejoin(window, record, bit + detour.length);
    }
    window.high ^= ((window.high >> bit ^ record.bits >> 1) & 1) << bit;
    window.low ^= ((window.low >> bit ^ record.bits) & 1) << bit;
    return {record.end, bit + 1, allele + 1, false};
}

inline void TextSeeds::list_branches(const SeedWindow& root, const Resume& resume) {
    const std::size_t listed = windows_.size();
    windows_limit_ = listed + most_branches_;
    if (!branch(root, resume)) {
        windows_.resize(listed);
        root.for_each_seed(shape_.length, [&](SeedKey, store::TapePosition anchor) {
            crowded.push_back({contig_number_, anchor});
        });
    }
    flush_if_full();
}

/// Lists the window as it is, and with each allele that can come next. Returns false past the limit.
bool TextSeeds::branch(const SeedWindow& window, const Resume& resume) {
    if (windows_.size() >= windows_limit_) return false;
    windows_.push_back(window);
    const std::uint64_t reach = std::bit_width(window.anchors) - 1 + shape_.length;
    for (text::AlleleId allele = resume.next_allele; allele < contig_->allele_count(); ++allele) {
        const text::Position start = contig_->alleles[allele].start;
        if (start < resume.point) continue;
        const std::uint64_t bit = resume.bit + (start - resume.point);
        if (bit >= reach) break;
        if (resume.after_insertion && start == resume.point && contig_->shape(allele).changes_length())
            continue;
        SeedWindow further = window;
        if (bit >= shape_.length) further.anchors &= ~store::low_bits(bit + 1 - shape_.length);
        const Resume next = take(further, allele, bit);
        if (!branch(further, next)) return false;
    }
    return true;
}

inline void TextSeeds::flush_if_full() {
    constexpr std::size_t kWindowsAtOnce = 128;
    if (windows_.size() < kWindowsAtOnce) return;
    (*sink_)(windows_);
    windows_.clear();
}

std::vector<TapePlace> crowded_in(std::span<const TextSeeds> listers) {
    std::vector<TapePlace> places;
    for (const TextSeeds& lister : listers)
        places.insert(places.end(), lister.crowded.begin(), lister.crowded.end());
    return places;
}

double expected_seeds(const StoreInfo& text, SeedShape shape, bool use_alleles) {
    constexpr double kMostPaths = 1000;
    const auto bases = static_cast<double>(text.bases) + 1;
    const double density = use_alleles ? static_cast<double>(text.alleles.total()) / bases : 0;
    return bases / shape.step * std::min(kMostPaths, std::pow(1 + density, shape.length));
}

}  // namespace edscan::search
