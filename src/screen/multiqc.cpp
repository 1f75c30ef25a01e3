#include "screen/multiqc.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>

#include "screen/assays.hpp"
#include "screen/primer_tables.hpp"

namespace edscan::screen {
namespace {

using MultiqcJson = nlohmann::ordered_json;

/// MultiQC puts names into its page and its tables as they are.
std::string multiqc_name(std::string_view name) {
    std::string safe = inert_cell(name);
    std::ranges::replace_if(
        safe, [](char byte) { return std::string_view("<>&\"'`\\").find(byte) != std::string_view::npos; },
        '_');
    return safe;
}

double multiqc_percent(double share) { return std::round(share * 1e6) / 1e4; }

MultiqcJson multiqc_headers() {
    const auto percentage = [](const char* title, const char* description) {
        return MultiqcJson{{"title", title}, {"description", description}, {"suffix", "%"},    {"min", 0},
                           {"max", 100},     {"format", "{:,.2f}"},        {"scale", "RdYlGn"}};
    };
    const auto count = [](const char* title, const char* description) {
        return MultiqcJson{{"title", title},
                           {"description", description},
                           {"min", 0},
                           {"format", "{:,.0f}"},
                           {"scale", "OrRd"}};
    };
    return {{"held_min", percentage("Holds, at least", "Haplotypes on which it is sure to hold")},
            {"held_max", percentage("Holds, at most", "Haplotypes on which it may hold")},
            {"dropout", count("Dropout", "Samples that lose some of their copies")},
            {"failed", count("Failed", "Samples that lose all their copies")},
            {"off_targets", count("Off-targets", "Other products of its primers")}};
}

}  // namespace

std::string multiqc_json(const Findings& findings) {
    const Survey& survey = findings.survey;
    MultiqcJson rows = MultiqcJson::object();
    std::set<std::string> taken;
    for (const Assay& assay : assays_of(findings)) {
        MultiqcJson row{{"held_min", multiqc_percent(assay.outcome->held.min)},
                        {"held_max", multiqc_percent(assay.outcome->held.max)}};
        if (assay.amplicon != nullptr && assay.outcome->counts) {
            row["dropout"] = assay.amplicon->dropouts.some_copies.size();
            row["failed"] = assay.amplicon->dropouts.all_copies.size();
        }
        if (assay.amplicon != nullptr) row["off_targets"] = assay.amplicon->off_targets.size();
        std::string name = multiqc_name(assay.name);
        while (!taken.insert(name).second) name += '_';
        // The names are distinct, and operator[] would search them all.
        rows.get_ref<MultiqcJson::object_t&>().emplace_back(std::move(name), std::move(row));
    }
    // Each prefix has a section of its own, because schemes reuse amplicon names.
    const std::string run = multiqc_name(std::filesystem::path(survey.options.prefix).filename().string());
    std::string id = "edscan_primers_" + run;
    std::ranges::replace_if(
        id, [](unsigned char byte) { return std::isalnum(byte) == 0; }, '_');
    const MultiqcJson content{
        {"id", id},
        {"parent_id", "edscan"},
        {"parent_name", "edscan"},
        {"parent_description", "Primers judged against a reference and its variants."},
        {"section_name", "Primers: " + run},
        {"description", survey.store.has_genotypes()
                            ? "The share of haplotypes on which each amplicon or lone oligo holds."
                            : "Bounds from allele frequencies on the share of haplotypes on which each "
                              "amplicon or lone oligo holds."},
        {"plot_type", "table"},
        {"pconfig", {{"id", id + "_table"}, {"title", "edscan: " + run}, {"col1_header", "Amplicon"}}},
        {"headers", multiqc_headers()},
        {"data", rows}};
    return content.dump(2, ' ', false, MultiqcJson::error_handler_t::replace) + "\n";
}

}  // namespace edscan::screen
