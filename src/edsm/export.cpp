#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "edscan/edsm.hpp"
#include "edscan/error.hpp"
#include "edsm/factored_segments.hpp"
#include "edsm/string_lister.hpp"
#include "io/brace_reader.hpp"
#include "io/brace_writer.hpp"
#include "store/reader.hpp"
#include "text/segments.hpp"

namespace edscan {
namespace edsm {
namespace {

/// A segment whose lists can be changed. The alleles' letters are still those of the segment it came from.
struct EditableSegment {
    text::Interval span;
    std::vector<text::Allele> alleles;
    std::vector<text::AlleleId> ids;

    explicit EditableSegment(const FactoredSegment& segment)
        : span(segment.span),
          alleles(segment.alleles.begin(), segment.alleles.end()),
          ids(segment.ids.begin(), segment.ids.end()) {}

    [[nodiscard]] FactoredSegment view() const { return {span, alleles, ids}; }

    /// The longer of span and bases counts. Of equals the middle one goes, which halves a chain of them.
    text::AlleleId drop_longest() {
        const auto length = [](const text::Allele& allele) {
            return std::max(allele.end - allele.start, allele.shape().length);
        };
        const auto most = length(std::ranges::max(alleles, {}, length));
        std::vector<std::ptrdiff_t> longest;
        for (std::ptrdiff_t i = 0; i < std::ssize(alleles); ++i) {
            if (length(alleles[i]) == most) longest.push_back(i);
        }
        const std::ptrdiff_t chosen = longest[longest.size() / 2];
        const text::AlleleId id = ids[chosen];
        alleles.erase(alleles.begin() + chosen);
        ids.erase(ids.begin() + chosen);
        return id;
    }
};

class Exporter {
public:
    Exporter(const store::Contig& contig, const ExportOptions& options, io::BraceWriter& writer,
             const Reporter& reporter)
        : contig_(contig), max_strings_(options.max_strings), writer_(writer), reporter_(reporter) {}

    /// Without its longest allele a segment may fall apart, and then each part is judged by itself.
    void add(const FactoredSegment& segment) {
        if (fits(segment)) return write(segment);
        std::vector<text::AlleleId> dropped;
        for (std::vector<EditableSegment> pending{EditableSegment(segment)}; !pending.empty();) {
            EditableSegment part = std::move(pending.back());
            pending.pop_back();
            if (fits(part.view())) {
                write(part.view());
                continue;
            }
            dropped.push_back(part.drop_longest());
            const auto earlier = std::ssize(pending);
            split_into_segments(part.view(),
                                [&](const FactoredSegment& smaller) { pending.emplace_back(smaller); });
            std::reverse(pending.begin() + earlier, pending.end());
        }
        warn(segment.span, dropped);
    }

    [[nodiscard]] std::uint64_t alleles_dropped() const { return alleles_dropped_; }

private:
    [[nodiscard]] bool fits(const FactoredSegment& segment) const {
        if (segment.alleles.size() < 64 && std::uint64_t{1} << segment.alleles.size() <= max_strings_)
            return true;
        const std::uint64_t with_reference_before =
            text::measure_text(segment.span.end, segment.alleles).strings;
        return with_reference_before - (segment.span.start > 0 ? 1 : 0) <= max_strings_;
    }

    void write(const FactoredSegment& segment) {
        const std::string reference = contig_.reference(segment.span);
        if (segment.alleles.empty()) return writer_.add_run(reference);
        list_strings(segment, reference, [&](std::string_view string) { writer_.add_choice(string); });
        writer_.close_choices();
    }

    void warn(text::Interval span, std::vector<text::AlleleId>& dropped) {
        std::sort(dropped.begin(), dropped.end());
        std::string labels;
        for (const text::AlleleId id : dropped)
            store::append_label(contig_.variant(id), labels.append(labels.empty() ? "" : ", "));
        reporter_.warning(fmt::format(
            "the segment at {}:{}-{} has over {} strings (--max-strings); dropped {}", contig_.name(),
            span.start + 1, std::max(span.start + 1, span.end), max_strings_, labels));
        alleles_dropped_ += dropped.size();
    }

    const store::Contig& contig_;
    std::uint64_t max_strings_;
    io::BraceWriter& writer_;
    const Reporter& reporter_;
    std::uint64_t alleles_dropped_ = 0;
};

text::Region region_to_export(const store::Reader& reader, const std::string& typed) {
    if (!typed.empty()) return reader.region(typed);
    const std::vector<store::Contig>& contigs = reader.contigs();
    if (contigs.empty()) throw InputError(reader.file().path() + ": the store has no contigs");
    if (contigs.size() > 1) {
        throw UsageError(fmt::format(
            "{} has {} contigs and a file in brace format holds one; choose it, as in --region {}",
            reader.file().path(), contigs.size(), contigs[0].name()));
    }
    return {0, {0, contigs[0].length()}};
}

}  // namespace
}  // namespace edsm

ExportSummary export_text(const Store& store, const ExportOptions& options, const Reporter& reporter) {
    constexpr std::uint64_t kMostStrings = 1'000'000'000;
    if (options.max_strings == 0 || options.max_strings > kMostStrings) {
        throw UsageError(fmt::format("--max-strings must be from 1 to {}", kMostStrings));
    }
    io::check_empty_letter(options.empty_letter);
    if (options.empty_letter &&
        std::string_view("ACGTN").find(*options.empty_letter) != std::string_view::npos) {
        throw UsageError("--empty needs a letter other than A, C, G, T and N, which the text holds");
    }
    io::refuse_overwriting({&store.reader().file().path(), 1}, {&options.output, 1});
    const text::Region region = edsm::region_to_export(store.reader(), options.region);
    const store::Contig& contig = store.reader().contigs()[region.contig];

    io::OutputFile output(options.output);
    io::BraceWriter writer(output, options.empty_letter);
    edsm::Exporter exporter(contig, options, writer, reporter);
    const std::size_t left_out = edsm::for_each_segment(
        contig, region.span, [&](const edsm::FactoredSegment& segment) { exporter.add(segment); });
    edsm::warn_of_edge_alleles(left_out, reporter);
    const TextSize size = writer.finish();
    output.commit();
    return {size, exporter.alleles_dropped(), left_out};
}

}  // namespace edscan
