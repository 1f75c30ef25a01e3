#include "search/aligner.hpp"

#include <algorithm>
#include <bit>

namespace edscan::search {
namespace {

/// The interval that a detour's base stands for.
text::Interval interval_of(const store::Contig& contig, const store::Detour& detour,
                           store::TapePosition base) {
    const store::AlleleRecord& allele = contig.alleles[detour.allele];
    if (allele.end - allele.start != detour.length) return {allele.start, allele.end};
    const auto position = static_cast<text::Position>(allele.start + (base - detour.first_base));
    return {position, position + 1};
}

/// Where the tape's own bases, from bit `offset` on, are among the pattern's.
std::uint64_t own_matches(const store::BasePlanes& pattern, const store::BasePlanes& planes,
                          const store::TapeWord& word, unsigned offset) {
    const std::uint64_t high = word.high >> offset;
    const std::uint64_t low = word.low >> offset;
    const std::uint64_t a_or_c = (pattern[0] & ~low & planes[0] >> offset) | (pattern[1] & low);
    const std::uint64_t g_or_t = (pattern[2] & ~low) | (pattern[3] & low);
    return (a_or_c & ~high) | (g_or_t & high);
}

}  // namespace

text::Position reference_start(const store::Contig& contig, store::TapePosition position) {
    if (position < contig.length()) return static_cast<text::Position>(position);
    return interval_of(contig, contig.detours[contig.detour_at(position)], position).start;
}

void Aligner::align(const Query& query, const store::Contig& contig, FirstBases first,
                    const Constraints* constraints, bool first_only, std::vector<Occurrence>& found) {
    query_ = query;
    contig_ = &contig;
    constraints_ = constraints;
    found_ = &found;
    found_before_ = found.size();
    first_ = first;
    branches_.clear();
    queue_.clear();
    visited_.clear();
    ++searches_;
    const std::size_t trails_before = trails_.size();
    const auto done = [&] { return first_only && found.size() > found_before_; };

    Branch root{0, 0, 0, 0, 0, 0, kOnReference, Open::none, 0};
    if (first.from >= contig.length()) {
        root.detour = static_cast<std::uint32_t>(contig.detour_at(first.from));
        const text::AlleleId allele = contig.detours[root.detour].allele;
        if (!use_alleles_ || !allowed(allele, Open::none)) return;
        use(root, allele);
    }
    first_detour_ = root.detour;
    // An alignment without gaps starts in the middle, and what it finds outruns the others.
    const std::uint32_t skipped = first.count / 2;
    for (std::uint32_t i = skipped; i < skipped + first.count && !done(); ++i) {
        root.source = static_cast<std::uint8_t>(i < first.count ? i : i - first.count);
        root.since = root.position = first.from + root.source;
        follow(root);
    }
    while (!queue_.empty() && !done()) {
        std::ranges::pop_heap(queue_, std::greater{});
        const Branch cheapest = branches_[static_cast<std::uint32_t>(queue_.back().source_and_branch)];
        queue_.pop_back();
        if (!is_outrun(cheapest)) follow(cheapest);
    }
    if (found.size() == found_before_) trails_.resize(trails_before);
}

void Aligner::follow(Branch branch) {
    store::TapePosition since = outruns_since(branch);
    for (;;) {
        const store::TapePosition position = branch.position;
        const unsigned offset = position % 64;
        const store::TapeWord& word = contig_->words[position / 64];
        const std::uint64_t junctions = word.junctions >> offset;
        if ((junctions & 1) != 0) {
            const std::uint32_t detour = branch.detour;
            if (!pass_junction(branch)) return;
            branch.since = branch.position;
            if (branch.detour != detour) {
                since = branch.position;
                continue;
            }
        }
        const store::BasePlanes& planes = contig_->planes[position / 64];
        const std::uint64_t usable =
            constraints_ == nullptr ? ~std::uint64_t{0} : allowed_reference_bases(branch);
        const auto stretch =
            std::min<std::uint32_t>(64 - offset, std::countr_zero(junctions & ~std::uint64_t{1}));
        const auto matches = std::min<std::uint32_t>(
            stretch, std::countr_one(own_matches(query_.window(branch.row), planes, word, offset) & usable));
        advance(branch, matches);
        if (matches == stretch) continue;
        extend_frontier(branch, since);

        const text::BaseSet own = store::own_base(planes, word, offset + matches);
        const text::BaseSet snvs = use_alleles_ ? store::bases_at(planes, offset + matches) ^ own : 0;
        if ((snvs == 0 && errors_left(branch) == 0) || !first_visit(branch, false)) return;
        const bool own_usable = (usable >> matches & 1) != 0;
        if (own_usable) consume(branch, own, true);
        if (snvs != 0) branch_on_snvs(branch, snvs, own_usable);
        return;
    }
}

/// A branch with fewer errors, further along the same diagonal, reaches every end for less (Ukkonen). That
/// holds back to the latest junction, unless an occurrence could end before it has caught up.
store::TapePosition Aligner::outruns_since(const Branch& branch) const {
    return branch.row + query_.max_errors < query_.length ? branch.since : branch.position;
}

void Aligner::extend_frontier(const Branch& branch, store::TapePosition since) {
    const std::uint64_t diagonal = branch.position - branch.row;
    Frontier& frontier = frontiers_[diagonal % frontiers_.size()];
    if (frontier.search == searches_ && frontier.diagonal == diagonal && branch.position <= frontier.reached)
        return;
    frontier = {searches_, diagonal, since, branch.position, distance_of(branch.cost)};
}

bool Aligner::is_outrun(const Branch& branch) const {
    const std::uint64_t diagonal = branch.position - branch.row;
    const Frontier& frontier = frontiers_[diagonal % frontiers_.size()];
    return frontier.search == searches_ && frontier.diagonal == diagonal &&
           frontier.since < branch.position && branch.position <= frontier.reached &&
           frontier.distance < distance_of(branch.cost);
}

/// Without an error to spare, the next letter must match some base that can come next.
bool Aligner::is_stuck(const Branch& branch) const {
    if (errors_left(branch) > 0) return query_.hamming && branch.row == query_.length;
    const unsigned offset = branch.position % 64;
    const text::BaseSet letter = query_.bases(branch.row);
    if ((contig_->words[branch.position / 64].junctions >> offset & 1) != 0) return letter == 0;
    return (letter & store::bases_at(contig_->planes[branch.position / 64], offset)) == 0;
}

/// Leaves a detour at its end, or queues those that start here. Returns false if the branch ends.
bool Aligner::pass_junction(Branch& branch) {
    if (branch.detour != kOnReference) {
        const store::Detour& detour = contig_->detours[branch.detour];
        if (branch.position < detour.first_base + detour.length) return true;
        const store::AlleleRecord& allele = contig_->alleles[detour.allele];
        branch.position = allele.end;
        branch.detour = kOnReference;
        branch.open = allele.start == allele.end ? Open::same_length : Open::all;
        return true;
    }
    if (use_alleles_ && branch.open != Open::none) {
        if (!first_visit(branch, true)) return false;
        const auto point = static_cast<text::Position>(branch.position);
        for (text::AlleleId id = contig_->first_allele_from(point); id < contig_->allele_count(); ++id) {
            const store::AlleleRecord& allele = contig_->alleles[id];
            if (allele.start != point) break;
            if (!allele.is_detour() || !allowed(id, branch.open)) continue;
            if (branch.open == Open::same_length && contig_->shape(id).changes_length()) continue;
            Branch inside = branch;
            inside.detour = allele.payload();
            inside.since = inside.position = contig_->detours[inside.detour].first_base;
            use(inside, id);
            push(inside);
        }
    }
    return branch.position < contig_->length();
}

void Aligner::advance(Branch& branch, std::uint32_t matches) {
    if (matches == 0) return;
    const auto move = [&](std::uint32_t bases) {
        branch.position += bases;
        branch.row += bases;
        branch.length += bases;
    };
    branch.open = Open::all;
    // An occurrence may end after any base that leaves no more letters than can be inserted.
    const std::uint32_t last_row = branch.row + matches;
    const std::uint32_t first_ending = std::max(query_.length - letters_to_spare(branch), branch.row + 1);
    for (std::uint32_t row = first_ending; row <= last_row; ++row) {
        move(row - branch.row);
        report(branch);
    }
    move(last_row - branch.row);
}

void Aligner::branch_on_snvs(const Branch& branch, text::BaseSet snvs, bool own_usable) {
    // An error on an SNV's base costs an allele more than the same error on the reference's.
    text::BaseSet useful = own_usable ? 0 : text::kAnyBase;
    const std::uint32_t rows_end = std::min(query_.length, branch.row + letters_to_spare(branch) + 1);
    for (std::uint32_t row = branch.row; row < rows_end; ++row) useful |= query_.bases(row);
    if ((useful & snvs) == 0) return;

    const auto point = static_cast<text::Position>(branch.position);
    for (text::AlleleId id = contig_->first_allele_from(point); id < contig_->allele_count(); ++id) {
        const store::AlleleRecord& allele = contig_->alleles[id];
        if (allele.start != point) break;
        if (allele.is_detour() || (allele.base() & useful) == 0 || !allowed(id, branch.open)) continue;
        Branch through = branch;
        use(through, id);
        consume(through, allele.base(), !own_usable);
    }
}

/// Queues each way to take one base: as a match, after inserted letters, or if `may_err` as an error.
void Aligner::consume(const Branch& branch, text::BaseSet base, bool may_err) {
    const std::uint32_t letters = query_.length - branch.row;
    const std::uint32_t reach = std::min(letters, letters_to_spare(branch) + 1);
    for (std::uint32_t inserted = 0; inserted < reach; ++inserted) {
        if ((query_.bases(branch.row + inserted) & base) == 0) continue;
        step(branch, inserted + 1, inserted * (kError + kGap));
        if (inserted == 0) return;
        break;
    }
    if (!may_err || errors_left(branch) == 0) return;
    if (letters > 0) step(branch, 1, kError);
    if (!query_.hamming) step(branch, 0, kError + kGap);
}

void Aligner::step(Branch branch, std::uint32_t letters, Cost cost) {
    branch.cost += cost;
    branch.row += letters;
    branch.open = Open::all;
    ++branch.position;
    ++branch.length;
    if (query_.length - branch.row <= letters_to_spare(branch)) report(branch);
    if (!is_outrun(branch) && !is_stuck(branch)) push(branch);
}

void Aligner::push(const Branch& branch) {
    queue_.push_back({branch.cost, std::uint64_t{branch.source} << 32 | branches_.size()});
    std::ranges::push_heap(queue_, std::greater{});
    branches_.push_back(branch);
}

void Aligner::use(Branch& branch, text::AlleleId allele) {
    trails_.push_back({allele, branch.trail});
    branch.trail = static_cast<std::uint32_t>(trails_.size() - 1);
    branch.cost += kAllele;
}

void Aligner::report(const Branch& branch) {
    const text::Position end =
        branch.detour == kOnReference
            ? static_cast<text::Position>(branch.position)
            : interval_of(*contig_, contig_->detours[branch.detour], branch.position - 1).end;
    const store::TapePosition first_base = first_.from + branch.source;
    const text::Position start =
        first_detour_ == kOnReference
            ? static_cast<text::Position>(first_base)
            : interval_of(*contig_, contig_->detours[first_detour_], first_base).start;
    const Occurrence occurrence{branch.cost + (query_.length - branch.row) * (kError + kGap),
                                {start, end},
                                first_base,
                                branch.length,
                                branch.trail};
    for (Occurrence& earlier : std::span(*found_).subspan(found_before_)) {
        if (earlier.interval.end != end) continue;
        if (std::pair(occurrence.cost, first_base) < std::pair(earlier.cost, earlier.first_base))
            earlier = occurrence;
        return;
    }
    found_->push_back(occurrence);
}

bool Aligner::first_visit(const Branch& branch, bool at_junction) {
    static_assert(kMaxPatternLength < 1U << 17);
    return visited_.insert(branch.position << 20 | branch.row << 3 | static_cast<unsigned>(branch.open) << 1 |
                           static_cast<unsigned>(at_junction));
}

std::uint32_t Aligner::errors_left(const Branch& branch) const {
    return query_.max_errors - distance_of(branch.cost);
}

std::uint32_t Aligner::letters_to_spare(const Branch& branch) const {
    return query_.hamming ? 0 : errors_left(branch);
}

bool Aligner::allowed(text::AlleleId allele, Open open) const {
    if (constraints_ == nullptr) return true;
    if (std::ranges::find(constraints_->lacked, allele) != constraints_->lacked.end()) return false;
    const text::Replacement shape = contig_->shape(allele);
    return std::ranges::none_of(constraints_->held, [&](text::AlleleId held) {
        const text::Replacement other = contig_->shape(held);
        const bool inserted_first =
            open == Open::all && other.span == text::Interval{shape.span.start, shape.span.start};
        return held != allele && (other.conflicts_with(shape) || inserted_first);
    });
}

/// Of the next 64 bases, those before the first that a held allele replaces or comes before.
std::uint64_t Aligner::allowed_reference_bases(const Branch& branch) const {
    std::uint64_t bases = 64;
    if (branch.detour != kOnReference) return store::low_bits(bases);
    for (const text::AlleleId held : constraints_->held) {
        const store::AlleleRecord& allele = contig_->alleles[held];
        if (allele.start > branch.position) {
            bases = std::min(bases, allele.start - branch.position);
        } else if (allele.end > branch.position ||
                   (allele.start == branch.position && branch.open == Open::all)) {
            bases = 0;
        }
    }
    return store::low_bits(bases);
}

void Aligner::append_used(const Occurrence& occurrence, std::vector<text::AlleleId>& out) const {
    const auto before = static_cast<std::ptrdiff_t>(out.size());
    for (std::uint32_t trail = occurrence.trail; trail != 0; trail = trails_[trail].previous) {
        out.push_back(trails_[trail].allele);
    }
    std::reverse(out.begin() + before, out.end());
}

}  // namespace edscan::search
