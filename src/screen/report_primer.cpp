#include "screen/report_primer.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "screen/primer_tables.hpp"
#include "screen/report_text.hpp"

namespace edscan::screen {
namespace {

constexpr std::array<std::string_view, 3> kVerdictNames{"exact", "tolerated", "lost"};

/// What one row of an alignment shows before each base of the primer, and under it.
struct AlignedRow {
    std::vector<std::string> extra;
    std::string letters;
};

AlignedRow aligned_row(const Binding& binding) {
    AlignedRow row{{""}, ""};
    auto base = binding.bases.begin();
    for (const char operation : binding.operations) {
        if (operation == 'D') {
            row.extra.back() += *base++;
            continue;
        }
        row.letters += operation == '=' ? '.' : operation == 'X' ? *base : '-';
        base += operation == 'I' ? 0 : 1;
        row.extra.emplace_back();
    }
    return row;
}

/// Lines the rows up, with room before each base of the primer for the most that any haplotype has there.
class AlignmentPainter {
public:
    AlignmentPainter(std::string_view primer, const std::vector<SiteHaplotype>& haplotypes,
                     std::size_t three_prime)
        : primer_(primer),
          room_(primer.size() + 1),
          end_from_(primer.size() - std::min(three_prime, primer.size())) {
        for (const SiteHaplotype& haplotype : haplotypes) {
            const AlignedRow row = aligned_row(haplotype.binding);
            for (std::size_t i = 0; i < row.extra.size(); ++i)
                room_[i] = std::max(room_[i], row.extra[i].size());
        }
    }

    [[nodiscard]] std::string primer_row() const {
        return "<small>5′</small>" +
               paint({std::vector<std::string>(room_.size()), std::string(primer_)}, false) +
               "<small>3′</small>";
    }
    [[nodiscard]] std::string haplotype_row(const Binding& binding) const {
        return "<small></small>" + (binding.operations.empty() ? "<em>the site is absent</em>"
                                                               : paint(aligned_row(binding), true));
    }

private:
    [[nodiscard]] std::string paint(const AlignedRow& row, bool stress_letters) const {
        std::string html;
        for (std::size_t i = 0; i <= primer_.size(); ++i) {
            if (!row.extra[i].empty()) html += "<b>" + row.extra[i] + "</b>";
            html.append(room_[i] - row.extra[i].size(), ' ');
            if (i == end_from_) html += "<mark>";
            if (i == primer_.size()) break;
            const char letter = row.letters[i];
            if (letter == '.') {
                html += "·";
            } else if (stress_letters) {
                append_html(html, "<b>{}</b>", letter);
            } else {
                html += letter;
            }
        }
        return html + "</mark>";
    }

    std::string_view primer_;
    std::vector<std::size_t> room_;
    std::size_t end_from_;
};

std::string variants_html(const Findings& findings, std::size_t primer, const AlleleSet& alleles) {
    if (alleles.empty()) return R"(<span class="muted">reference</span>)";
    const std::vector<ResponsibleVariant>& responsible = findings.primers[primer].variants;
    std::string html;
    for (const text::AlleleId allele : alleles) {
        if (!html.empty()) html += ", ";
        html +=
            escaped(variant_label(findings.survey, findings.survey.placements[primer].site.contig, allele));
        const auto variant = std::ranges::find(responsible, allele, &ResponsibleVariant::allele);
        if (variant == responsible.end()) continue;
        append_html(html, R"( <span class="muted">{} the 3′ end</span>)",
                    variant->distance == 0 ? "at" : fmt::format("{} from", variant->distance));
    }
    return html;
}

void append_alignments(const Findings& findings, std::size_t primer, std::string& page) {
    const Survey& survey = findings.survey;
    const std::vector<SiteHaplotype>& haplotypes = findings.primers[primer].haplotypes;
    const AlignmentPainter painter(survey.scheme.primers[primer].sequence, haplotypes,
                                   survey.options.three_prime);
    const bool counts = survey.store.has_genotypes();
    append_html(
        page,
        R"(<div class="scroll"><table class="alignment"><tr><th class="bases">{}<th class="number" colspan="2">{})"
        R"(<th>Verdict<th>Variants)",
        painter.primer_row(), counts ? "Haplotypes" : "Allele frequency");
    for (const auto& [binding, count, frequency] : haplotypes) {
        append_html(page,
                    R"(<tr><td class="bases">{0}<td class="number">{1}<td class="number muted">{2})"
                    R"(<td><span class="verdict {3}">{3}</span><td>{4})",
                    painter.haplotype_row(binding), counts ? with_commas(count) : "",
                    frequency ? percent(*frequency) : "–",
                    kVerdictNames.at(static_cast<std::size_t>(binding.verdict)),
                    variants_html(findings, primer, binding.alleles));
    }
    page += "</table></div>";
}

}  // namespace

void append_primer(const Findings& findings, std::size_t primer, std::string& page) {
    const Survey& survey = findings.survey;
    const Placement& placement = survey.placements[primer];
    const PrimerFinding& finding = findings.primers[primer];
    append_html(page, R"(<div class="primer"><h3>{}</h3> )", escaped(survey.scheme.primers[primer].name));
    if (placement.how == Placed::none) {
        append_html(page, R"(<p>No site within {} of <code>{}</code></p></div>)",
                    counted(survey.options.max_errors, "error"), survey.scheme.primers[primer].sequence);
        return;
    }
    append_html(page, R"(<span class="muted">{} ({}) · holds on {} · {}{}</span>)",
                place_html(survey, placement.site), placement.site.reverse ? "−" : "+",
                percent(finding.outcome.held), counted(survey.other_hits[primer], "other site"),
                placement.how == Placed::tie ? " · <strong>another site is as good</strong>" : "");
    append_alignments(findings, primer, page);
    if (const auto& rescue = finding.rescue) {
        append_html(page, R"(<p class="rescue">{} <code>{}</code> to reach {}{}.</p>)",
                    rescue->degenerate ? "Replace it with" : "Add", rescue->sequence,
                    survey.store.has_genotypes() || rescue->held >= 1 ? "" : "at least ",
                    percent(rescue->held));
    }
    page += "</div>";
}

}  // namespace edscan::screen
