#include "edscan/primers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <deque>

#include "edscan/error.hpp"
#include "io/encoding.hpp"
#include "io/output_file.hpp"
#include "screen/assays.hpp"
#include "screen/assessment.hpp"
#include "screen/multiqc.hpp"
#include "screen/off_targets.hpp"
#include "screen/primer_tables.hpp"
#include "screen/report.hpp"
#include "search/engine.hpp"
#include "support/parallel.hpp"

namespace edscan {
namespace screen {
namespace {

struct PrimerOutput {
    std::string_view suffix;
    std::string (*render)(const Findings&);
};

constexpr std::array<PrimerOutput, 5> kPrimerOutputs{{{".primers.tsv", primers_table},
                                                      {".amplicons.tsv", amplicons_table},
                                                      {".offtargets.bed", off_targets_bed},
                                                      {".html", html_report},
                                                      {"_mqc.json", multiqc_json}}};

class PrimerHitChunk : public search::Chunk {
public:
    explicit PrimerHitChunk(std::vector<PrimerHits>& all) : all_(all) {}

    void add(const io::SequenceBatch& /*batch*/, std::size_t /*pattern*/,
             const search::SiteList& hits) override {
        PrimerHits& kept = own_.emplace_back();
        kept.reserve(hits.sites.size());
        for (const search::Site& site : hits.sites) {
            AlleleSet used(hits.used(site).begin(), hits.used(site).end());
            std::ranges::sort(used);
            kept.push_back({{site.contig, site.interval, site.reverse}, site.distance, std::move(used)});
        }
    }
    void deliver() override { std::ranges::move(own_, std::back_inserter(all_)); }

private:
    std::vector<PrimerHits>& all_;
    std::vector<PrimerHits> own_;
};

std::vector<PrimerHits> search_primers(const Survey& survey, const Reporter& reporter) {
    SearchOptions options;
    options.max_errors = survey.options.max_errors;
    options.threads = survey.options.threads;
    std::vector<PrimerHits> hits;
    auto next = survey.scheme.primers.begin();
    search::Engine(survey.store, options, reporter)
        .find_hits(
            [&](io::SequenceBatch& batch) {
                if (next == survey.scheme.primers.end()) return false;
                batch.add(next->name, next->sequence);
                ++next;
                return true;
            },
            [&](unsigned /*worker*/) { return std::make_unique<PrimerHitChunk>(hits); });
    return hits;
}

Survey survey_primers(const store::Reader& store, const PrimerOptions& options, const Reporter& reporter) {
    Survey survey{store, options, read_scheme(options.primers, store, reporter), {}, {}, {}};
    for (const Primer& primer : survey.scheme.primers) {
        if (!primer.sequence.empty() && primer.sequence.size() <= kLongestPrimer) continue;
        throw InputError(fmt::format("{}: {} has {} bases; a primer has 1 to {}", options.primers,
                                     io::excerpt_of(primer.name), primer.sequence.size(), kLongestPrimer));
    }
    const std::vector<PrimerHits> hits = search_primers(survey, reporter);
    survey.sites.resize(hits.size());
    parallel_for(hits.size(), thread_count(options.threads),
                 [&](std::size_t i, unsigned /*worker*/) { survey.sites[i] = distinct_sites(hits[i]); });
    survey.placements = place_primers(survey.scheme, survey.sites, options.max_product);
    for (std::size_t i = 0; i < hits.size(); ++i) {
        const auto is_elsewhere = [&](const PrimerHit& hit) {
            return !hit.locus.overlaps(survey.placements[i].site);
        };
        survey.other_hits.push_back(std::ranges::count_if(hits[i], is_elsewhere));
    }
    return survey;
}

Findings assess_scheme(const Survey& survey) {
    Findings findings{survey, {}, {}};
    findings.primers.resize(survey.scheme.primers.size());
    findings.amplicons.resize(survey.scheme.amplicons.size());
    const unsigned threads = thread_count(survey.options.threads);
    std::deque<search::CallCache> caches;
    for (unsigned i = 0; i < threads; ++i) caches.emplace_back(survey.store);
    const OffTargetFinder off_targets(survey);
    const std::vector<Assay> assays = assays_of(findings);
    // An amplicon's primers go with it, as they need the same genotypes.
    parallel_for(assays.size(), threads, [&](std::size_t i, unsigned worker) {
        for (const std::size_t primer : assays[i].primers)
            findings.primers[primer] = assess_primer(survey, primer, caches[worker]);
        if (assays[i].amplicon == nullptr) return;
        findings.amplicons[i] = assess_amplicon(survey, survey.scheme.amplicons[i], caches[worker]);
        findings.amplicons[i].off_targets = off_targets.find(survey.scheme.amplicons[i], caches[worker]);
    });
    return findings;
}

/// One line for all of `items` that `applies` to, by index.
template <class Item, class Applies>
void warn_of(const std::vector<Item>& items, Applies applies, std::string_view what,
             const Reporter& reporter) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (applies(i)) found.push_back(i);
    }
    if (found.empty()) return;
    reporter.warning(fmt::format("{}: {}{}", what, io::excerpt_of(items[found[0]].name),
                                 found.size() > 1 ? fmt::format(" and {} more", found.size() - 1) : ""));
}

void warn_of_doubts(const Findings& findings, const std::vector<Assay>& assays, const Reporter& reporter) {
    const Survey& survey = findings.survey;
    const std::vector<Primer>& primers = survey.scheme.primers;
    const auto placed = [&](Placed how) {
        return [&survey, how](std::size_t i) { return survey.placements[i].how == how; };
    };
    const unsigned errors = survey.options.max_errors;
    warn_of(primers, placed(Placed::none),
            fmt::format("no site within -k {} (raise it, or trim 5' tails)", errors), reporter);
    warn_of(primers, placed(Placed::tie), "several sites are as good, and a primer BED would settle it",
            reporter);
    warn_of(
        primers, [&](std::size_t i) { return primers[i].given && !findings.primers[i].fits_reference; },
        fmt::format("the reference at the BED's site is not within -k {}", errors), reporter);
    warn_of(
        primers,
        [&](std::size_t i) {
            return !primers[i].amplicon && (primers[i].role == Role::left || primers[i].role == Role::right);
        },
        "named like a primer, but without a partner", reporter);
    warn_of(
        assays, [&](std::size_t i) { return assays[i].amplicon != nullptr && !assays[i].locus; },
        "the primers give no product", reporter);
    warn_of(
        assays, [&](std::size_t i) { return assays[i].outcome->unresolved_samples > 0; },
        "samples with too many phasings to try widen the bounds", reporter);
}

PrimerSummary summary_of(const Findings& findings, const std::vector<Assay>& assays) {
    PrimerSummary summary;
    summary.primers = findings.primers.size();
    for (const Placement& placement : findings.survey.placements)
        summary.primers_placed += placement.how == Placed::none ? 0 : 1;
    for (const AmpliconFinding& amplicon : findings.amplicons)
        summary.off_targets += amplicon.off_targets.size();
    for (const Assay& assay : assays) {
        (assay.amplicon != nullptr ? summary.amplicons : summary.unpaired)
            .push_back({std::string(assay.name), assay.outcome->held.min, assay.outcome->held.max});
    }
    return summary;
}

}  // namespace
}  // namespace screen

std::vector<std::string> primer_outputs(const std::string& prefix) {
    std::vector<std::string> paths;
    paths.reserve(screen::kPrimerOutputs.size());
    for (const auto& output : screen::kPrimerOutputs) paths.push_back(prefix + std::string(output.suffix));
    return paths;
}

PrimerSummary check_primers(const Store& store, const PrimerOptions& options, const Reporter& reporter) {
    if (options.prefix.empty() || options.prefix == "-" || options.prefix.ends_with('/'))
        throw UsageError("the output prefix must be the start of a file name, such as results/panel");
    const std::vector<std::string> paths = primer_outputs(options.prefix);
    io::refuse_overwriting(std::array{options.primers, store.reader().file().path()}, paths);
    std::vector<io::OutputFile> files(paths.begin(), paths.end());

    const screen::Survey survey = screen::survey_primers(store.reader(), options, reporter);
    const screen::Findings findings = screen::assess_scheme(survey);
    const std::vector<screen::Assay> assays = screen::assays_of(findings);
    screen::warn_of_doubts(findings, assays, reporter);

    parallel_for(files.size(), thread_count(options.threads), [&](std::size_t i, unsigned /*worker*/) {
        files[i].write(screen::kPrimerOutputs.at(i).render(findings));
        files[i].finish();
    });
    for (io::OutputFile& file : files) file.commit();
    return screen::summary_of(findings, assays);
}

}  // namespace edscan
