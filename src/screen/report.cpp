#include "screen/report.hpp"

#include <algorithm>
#include <filesystem>
#include <tuple>

#include "screen/primer_tables.hpp"
#include "screen/report_assets.hpp"
#include "screen/report_map.hpp"
#include "screen/report_primer.hpp"
#include "screen/report_text.hpp"

namespace edscan::screen {
namespace {

/// The tables have them all.
constexpr std::size_t kSamplesShown = 18;
constexpr std::size_t kOffTargetsShown = 8;
constexpr std::size_t kLengthsShown = 6;

std::string file_name_html(const std::string& path) {
    return path == "-" ? "standard input" : escaped(std::filesystem::path(path).filename().string());
}

class ReportWriter {
public:
    explicit ReportWriter(const Findings& findings)
        : findings_(findings), survey_(findings.survey), assays_(assays_of(findings)) {
        std::ranges::stable_sort(assays_, {}, [](const Assay& assay) {
            const std::size_t off_targets =
                assay.amplicon != nullptr ? assay.amplicon->off_targets.size() : 0;
            return std::tuple(assay.outcome->held.min, assay.outcome->held.max, off_targets == 0);
        });
    }

    std::string write() && {
        write_head();
        write_totals();
        append_map(survey_, assays_, page_);
        write_list();
        append_html(page_,
                    "<footer>A primer is <b>exact</b> with no error, <b>tolerated</b> with at most {}, none "
                    "in the last {} "
                    "(shaded), and otherwise <b>lost</b>. This is a rule of thumb, not thermodynamics. "
                    "An amplicon holds where both ends hold on the same haplotype. {} "
                    "Positions count from 1. Written by edscan "
                    "{}.</footer></main><script>{}</script></body></html>\n",
                    counted(survey_.options.max_errors, "error"),
                    counted(survey_.options.three_prime, "base"),
                    survey_.store.has_genotypes()
                        ? "A range of shares comes of unknown phase; counts take the worst phasing."
                        : "Shares are bounds from allele frequencies.",
                    version(), kReportScript);
        return std::move(page_);
    }

private:
    void write_head() {
        const std::string primers = file_name_html(survey_.options.primers);
        append_html(
            page_,
            R"(<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">)"
            R"(<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">)"
            R"(<meta name="viewport" content="width=device-width, initial-scale=1">)"
            R"(<title>{0}: edscan primer report</title><style>{1}</style></head><body><main>)"
            R"(<header><h1>Primer report</h1><p class="muted"><b>{0}</b> against <b>{2}</b>: {3}, {4}</p></header>)",
            primers, kReportStyle, file_name_html(survey_.store.file().path()),
            counted(survey_.store.info().alleles.total(), "allele"),
            survey_.store.has_genotypes()
                ? counted(survey_.store.info().samples.size(), "sample")
                : "no genotypes, so every share is a bound from allele frequencies");
    }

    void write_totals() {
        const auto tile = [&](const std::string& figure, std::string_view caption) {
            append_html(page_, R"(<div class="card"><b>{}</b>{}</div>)", figure, caption);
        };
        const std::size_t amplicons = findings_.amplicons.size();
        const std::size_t alone = assays_.size() - amplicons;
        std::uint64_t off_targets = 0;
        for (const AmpliconFinding& amplicon : findings_.amplicons)
            off_targets += amplicon.off_targets.size();
        page_ += R"(<section class="totals">)";
        tile(with_commas(amplicons), fmt::format("{}{}", amplicons == 1 ? "amplicon" : "amplicons",
                                                 alone > 0 ? " and " + counted(alone, "lone oligo") : ""));
        tile(with_commas(std::ranges::count_if(
                 assays_, [](const Assay& assay) { return assay.outcome->held.min <= 0.99; })),
             "may lose 1% or more");
        if (!assays_.empty())
            tile(percent(assays_[0].outcome->held), "of haplotypes keep " + escaped(assays_[0].name));
        tile(with_commas(off_targets),
             fmt::format("off-target {} up to {} bp", off_targets == 1 ? "product" : "products",
                         with_commas(survey_.options.max_product)));
        page_ += "</section>\n";
    }

    void write_list() {
        page_ +=
            R"(<section><div class="bar"><h2>Worst first</h2><div id="controls" hidden><output id="shown"></output>)"
            R"(<label><input id="lossy" type="checkbox"> only with loss</label>)"
            R"(<input id="find" type="search" aria-label="Find" placeholder="Find a name or variant">)"
            R"(</div></div><div class="card list"><div class="columns"><span>Amplicon</span><span>Holds on</span>)"
            R"(<span class="number" title="Samples that lose some of their copies">Dropout</span>)"
            R"(<span class="number" title="Samples that lose all their copies">Failed</span>)"
            R"(<span class="number">Off-targets</span><span>Main cause</span></div>)";
        for (std::size_t i = 0; i < assays_.size(); ++i) write_assay(i);
        append_html(page_, R"(<p id="nothing"{}>Nothing to show.</p></div></section>)",
                    assays_.empty() ? "" : " hidden");
    }

    [[nodiscard]] bool has_a_better_fellow(const Assay& assay, std::size_t primer) const {
        return std::ranges::any_of(assay.primers, [&](std::size_t other) {
            return survey_.scheme.primers[other].role == survey_.scheme.primers[primer].role &&
                   findings_.primers[other].outcome.held.min > findings_.primers[primer].outcome.held.min;
        });
    }

    /// The first variant of the commonest lost haplotype of any of its primers.
    [[nodiscard]] std::string main_cause(const Assay& assay) const {
        if (!assay.locus)
            return assay.amplicon != nullptr ? "the primers give no product" : "no site was found";
        if (assay.outcome->held.min >= 1) return "";
        std::string cause = "variants in combination";
        double commonest = -1;
        for (const std::size_t primer : assay.primers) {
            if (has_a_better_fellow(assay, primer)) continue;
            const PrimerFinding& finding = findings_.primers[primer];
            const auto lost = std::ranges::find_if(finding.haplotypes,
                                                   [](const auto& each) { return !each.binding.holds(); });
            if (lost == finding.haplotypes.end() || lost->frequency.value_or(1) <= commonest) continue;
            commonest = lost->frequency.value_or(1);
            const auto variant = std::ranges::find_first_of(finding.variants, lost->binding.alleles, {},
                                                            &ResponsibleVariant::allele);
            cause = variant == finding.variants.end()
                        ? "a primer does not fit the reference"
                        : escaped(variant_label(survey_, assay.locus->contig, variant->allele));
        }
        return cause;
    }

    void write_assay(std::size_t index) {
        const Assay& assay = assays_[index];
        const AmpliconFinding* amplicon = assay.amplicon;
        const auto cell = [](bool known, std::size_t count) {
            return fmt::format(R"(<span class="number{}">{}</span>)", count > 0 ? "" : " muted",
                               known ? with_commas(count) : "–");
        };
        const bool has_samples = amplicon != nullptr && assay.outcome->counts;
        const bool tied = std::ranges::any_of(
            assay.primers, [&](std::size_t i) { return survey_.placements[i].how == Placed::tie; });
        append_html(
            page_,
            R"(<details id="a{}" class="{}"{}><summary class="columns"><span class="name"><b>{}</b>{}{}</span>)"
            R"(<span class="share"><i><i style="width:{:.1f}%"></i></i>{}</span>{}{}{}<span class="cause">{}</span>)"
            R"(</summary><div class="body">)",
            index, loss_class(*assay.outcome), index == 0 ? " open" : "", escaped(assay.name),
            amplicon != nullptr ? "" : R"( <span class="tag">alone</span>)",
            tied ? R"( <span class="tag">tie</span>)" : "", 100 * assay.outcome->held.min,
            percent(assay.outcome->held),
            cell(has_samples, has_samples ? amplicon->dropouts.some_copies.size() : 0),
            cell(has_samples, has_samples ? amplicon->dropouts.all_copies.size() : 0),
            cell(amplicon != nullptr, amplicon != nullptr ? amplicon->off_targets.size() : 0),
            main_cause(assay));
        for (const std::size_t primer : assay.primers) append_primer(findings_, primer, page_);
        if (amplicon != nullptr) {
            page_ += "<dl>";
            write_product(*amplicon);
            write_samples("Lose a copy", amplicon->dropouts.some_copies);
            write_samples("Lose all copies", amplicon->dropouts.all_copies);
            write_off_targets(amplicon->off_targets);
            page_ += "</dl>";
        }
        page_ += "</div></details>\n";
    }

    void write_product(const AmpliconFinding& amplicon) {
        if (!amplicon.product) return;
        append_html(page_, "<dt>Product<dd>{}, {} bp on the reference",
                    place_html(survey_, *amplicon.product), with_commas(amplicon.length));
        std::vector<std::pair<std::int64_t, std::uint64_t>> others(amplicon.lengths.begin(),
                                                                   amplicon.lengths.end());
        std::erase_if(others, [&](const auto& each) { return each.first == amplicon.length; });
        std::ranges::stable_sort(others, std::greater(), [](const auto& each) { return each.second; });
        for (const auto& [length, count] : std::span(others).first(std::min(others.size(), kLengthsShown)))
            append_html(page_, "; {} bp on {}", with_commas(length), counted(count, "haplotype"));
        write_rest(others.size(), kLengthsShown, "amplicons.tsv");
    }

    void write_samples(std::string_view title, const std::vector<std::uint32_t>& samples) {
        if (samples.empty()) return;
        append_html(page_, "<dt>{}<dd>", title);
        for (std::size_t i = 0; i < std::min(samples.size(), kSamplesShown); ++i)
            append_html(page_, "{}{}", i == 0 ? "" : ", ", escaped(survey_.store.info().samples[samples[i]]));
        write_rest(samples.size(), kSamplesShown, "amplicons.tsv");
    }

    void write_off_targets(const std::vector<OffTarget>& targets) {
        if (targets.empty()) return;
        std::vector<const OffTarget*> likeliest;
        likeliest.reserve(targets.size());
        for (const OffTarget& target : targets) likeliest.push_back(&target);
        std::ranges::stable_sort(
            likeliest, {}, [](const OffTarget* each) { return std::pair(each->errors, -each->frequency); });
        likeliest.resize(std::min(likeliest.size(), kOffTargetsShown));
        page_ += "<dt>Off-targets<dd>";
        for (const OffTarget* target : likeliest) {
            append_html(page_, "<div>{}, {} bp, {}, on {}{} of haplotypes",
                        place_html(survey_, target->product), with_commas(target->length),
                        counted(target->errors, "error"), target->carriers ? "" : "at most ",
                        percent(target->frequency));
            std::string_view separator = ", only through ";
            for (const text::AlleleId allele : target->alleles)
                append_html(page_, "{}{}", std::exchange(separator, " and "),
                            escaped(variant_label(survey_, target->product.contig, allele)));
            page_ += "</div>";
        }
        write_rest(targets.size(), kOffTargetsShown, "offtargets.bed");
    }

    void write_rest(std::size_t all, std::size_t shown, std::string_view file) {
        if (all <= shown) return;
        append_html(page_, R"( <span class="muted">and {} more in {}.{}</span>)", with_commas(all - shown),
                    file_name_html(survey_.options.prefix), file);
    }

    const Findings& findings_;
    const Survey& survey_;
    std::vector<Assay> assays_;
    std::string page_;
};

}  // namespace

std::string html_report(const Findings& findings) { return ReportWriter(findings).write(); }

}  // namespace edscan::screen
