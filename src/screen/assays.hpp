#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "screen/findings.hpp"

namespace edscan::screen {

/// An amplicon, or an oligo that is reported alone.
struct Assay {
    std::string_view name;
    std::optional<Locus> locus;
    const Outcome* outcome = nullptr;
    std::vector<std::size_t> primers;
    const AmpliconFinding* amplicon = nullptr;
};

/// Amplicons and then lone oligos, each in the order of the file.
[[nodiscard]] inline std::vector<Assay> assays_of(const Findings& findings) {
    const Survey& survey = findings.survey;
    std::vector<Assay> assays;
    for (std::size_t i = 0; i < findings.amplicons.size(); ++i) {
        const Amplicon& amplicon = survey.scheme.amplicons[i];
        const AmpliconFinding& finding = findings.amplicons[i];
        assays.push_back({amplicon.name, finding.product, &finding.outcome, amplicon.primers(), &finding});
    }
    for (std::size_t i = 0; i < findings.primers.size(); ++i) {
        if (survey.scheme.primers[i].is_paired()) continue;
        const Placement& placement = survey.placements[i];
        const auto locus = placement.how == Placed::none ? std::nullopt : std::optional(placement.site);
        assays.push_back({survey.scheme.primers[i].name, locus, &findings.primers[i].outcome, {i}, nullptr});
    }
    return assays;
}

}  // namespace edscan::screen
