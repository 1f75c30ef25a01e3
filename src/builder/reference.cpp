#include "builder/reference.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "builder/wording.hpp"
#include "edscan/error.hpp"
#include "io/fasta_reader.hpp"

namespace edscan::builder {
namespace {

std::string bare_name(std::string_view name) {
    if (name.starts_with("chr") || name.starts_with("Chr") || name.starts_with("CHR")) name.remove_prefix(3);
    return name == "M" || name == "Mt" || name == "mt" ? "MT" : std::string(name);
}

}  // namespace

bool Reference::begin_contig(const std::string& name) {
    if (!by_name_.emplace(name, contigs_.size()).second) return false;
    const std::string bare = bare_name(name);
    if (bare != name) {
        const auto [entry, is_new] = by_bare_name_.emplace(bare, contigs_.size());
        if (!is_new) entry->second = kAmbiguous;
    }
    contigs_.push_back({name, 0, letters_.size()});
    keeping_letters_ = typed_region_.empty() || bare == bare_name(typed_region_) ||
                       bare == bare_name(typed_region_.substr(0, typed_region_.rfind(':')));
    return true;
}

bool Reference::extend_contig(std::string_view letters) {
    Contig& contig = contigs_.back();
    if (letters.size() > kMaxContigLength - contig.length) return false;
    contig.length += static_cast<text::Position>(letters.size());
    if (keeping_letters_) letters_.append(letters);
    return true;
}

void Reference::finish(const std::string& source) {
    source_ = source;
    if (typed_region_.empty()) return;
    region_ = text::parse_region(typed_region_, [this](std::string_view name) { return find(name); });
    if (!region_) {
        throw InputError(fmt::format("{}: no contig for the region '{}'; it has {}", source_, typed_region_,
                                     some_names()));
    }
    const Contig& contig = contigs_[region_->contig];
    if (region_->span.start >= contig.length) {
        throw InputError(fmt::format("{}: the region '{}' starts past the end of {}, which has {} bases",
                                     source_, typed_region_, contig.name, contig.length));
    }
    region_->span.end = std::min(region_->span.end, contig.length);
}

std::optional<std::size_t> Reference::find(std::string_view name) const {
    if (const auto exact = by_name_.find(std::string(name)); exact != by_name_.end()) return exact->second;
    const std::string bare = bare_name(name);
    const auto plain = by_name_.find(bare);
    const auto dressed = by_bare_name_.find(bare);
    if (dressed == by_bare_name_.end())
        return plain == by_name_.end() ? std::nullopt : std::optional(plain->second);
    if (plain != by_name_.end() || dressed->second == kAmbiguous) return std::nullopt;
    return dressed->second;
}

std::string Reference::some_names() const {
    return first_few(contigs_, [](const Contig& contig) { return contig.name; });
}

void Reference::read(std::size_t contig, text::Interval span, std::string& out) const {
    out.resize(span.length());
    letters_.read(contigs_[contig].offset + span.start, out.size(), out.data());
}

void read_reference(const std::string& path, Reference& reference, const Reporter& reporter) {
    io::FastaReader fasta(path);
    while (const auto name = fasta.next_name()) {
        if (!reference.begin_contig(*name)) {
            fasta.fail(fmt::format(
                "a second sequence is named '{}'; names must differ before the first space", *name));
        }
        if (is_milestone(reference.contigs().size())) reporter.progress("reading " + *name);
        while (const auto letters = fasta.next_letters()) {
            if (reference.extend_contig(*letters)) continue;
            fasta.fail(
                fmt::format("'{}' is longer than the limit of {} bases; split it", *name, kMaxContigLength));
        }
    }
    if (std::ranges::all_of(reference.contigs(), [](const auto& contig) { return contig.length == 0; })) {
        throw InputError(fasta.name() + ": holds no bases");
    }
    if (fasta.gap_signs() != 0) {
        reporter.warning(fmt::format("{}: {} read as N; for an alignment, use --msa", fasta.name(),
                                     counted(fasta.gap_signs(), "gap sign")));
    }
    reference.finish(fasta.name());
}

std::string_view ReferenceWindow::letters(std::size_t contig, text::Interval span) {
    if (contig != held_.contig || span.start < held_.span.start || span.end > held_.span.end) {
        // Reading far ahead pays only while the records come in order.
        constexpr text::Position kFar = 1U << 16;
        constexpr text::Position kNear = 1U << 8;
        const bool onward = contig == held_.contig && span.start - held_.span.start < 2 * kFar;
        const text::Position end = std::max(span.end, span.start + (onward ? kFar : kNear));
        held_ = {contig, {span.start, std::min(end, reference_.contigs()[contig].length)}};
        reference_.read(contig, held_.span, letters_);
    }
    return std::string_view(letters_).substr(span.start - held_.span.start, span.length());
}

}  // namespace edscan::builder
