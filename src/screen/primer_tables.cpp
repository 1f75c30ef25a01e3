#include "screen/primer_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>

#include "io/encoding.hpp"

namespace edscan::screen {
namespace {

constexpr std::string_view kPrimersHeader =
    "primer\tamplicon\trole\tsequence\tcontig\tstart\tend\tstrand\tplaced\tbasis\theld_min\theld_max\t"
    "haplotypes\texact\ttolerated\tlost\tvariants\tvariant_frequencies\tvariant_distances\tother_sites\t"
    "rescue\trescue_sequence\trescue_held\n";
constexpr std::string_view kAmpliconsHeader =
    "amplicon\tleft\tright\tcontig\tstart\tend\tstrand\tplaced\tbasis\theld_min\theld_"
    "max\thaplotypes\texact\t"
    "tolerated\tlost\tlength\tlengths\toff_targets\tdropout_count\tfailed_count\tdropout_samples\t"
    "failed_samples\n";
constexpr std::string_view kOffTargetsHeader =
    "#chrom\tstart\tend\tamplicon\terrors\tstrand\tforward\treverse\tlength\tvariants\tcarriers\tfrequency\n";

constexpr std::array<std::string_view, 4> kRoleNames{".", "left", "right", "probe"};
constexpr std::array<std::string_view, 5> kPlacedNames{"none", "bed", "product", "hit", "tie"};

class TableWriter {
public:
    TableWriter(const Survey& survey, std::string_view header) : survey_(survey), text_(header) {}

    template <class... Values>
    void add(const Values&... values) {
        (fmt::format_to(std::back_inserter(text_), "{}\t", values), ...);
    }
    void add_blanks(std::size_t cells) {
        for (std::size_t i = 0; i < cells; ++i) add('.');
    }
    template <class Range, class Spell>
    void add_list(const Range& items, Spell spell) {
        for (const auto& item : items) (text_ += spell(item)) += ',';
        if (std::empty(items)) text_ += ".,";
        text_.back() = '\t';
    }
    void add_span(const Locus& locus) {
        add(inert_cell(survey_.store.contigs()[locus.contig].name()), locus.span.start, locus.span.end);
    }
    /// contig, start, end, strand, placed.
    void add_place(const Locus& locus, Placed how) {
        if (how == Placed::none) {
            add_blanks(4);
        } else {
            add_span(locus);
            add(locus.reverse ? '-' : '+');
        }
        add(kPlacedNames.at(static_cast<std::size_t>(how)));
    }
    /// basis, held_min, held_max, haplotypes, exact, tolerated, lost.
    void add_outcome(const Outcome& outcome) {
        add(survey_.store.has_genotypes() ? "genotypes" : "af_bounds", share_text(outcome.held.min),
            share_text(outcome.held.max));
        if (const auto& counts = outcome.counts) {
            add(counts->total(), counts->exact, counts->tolerated, counts->lost);
        } else {
            add_blanks(4);
        }
    }
    void end_row() { text_.back() = '\n'; }
    std::string finish() { return std::move(text_); }

private:
    const Survey& survey_;
    std::string text_;
};

Placed how_placed(const Survey& survey, const Amplicon& amplicon, const AmpliconFinding& finding) {
    if (!finding.product) return Placed::none;
    if (finding.tied) return Placed::tie;
    return survey.scheme.primers[amplicon.left[0]].given ? Placed::bed : Placed::product;
}

}  // namespace

std::string inert_cell(std::string_view name) {
    std::string cell;
    // A spreadsheet may be told to part cells at commas and semicolons too, and drops quotes around a cell.
    bool starts_cell = true;
    for (const char byte : io::as_utf8(name)) {
        if (starts_cell && std::string_view("=+-@\"").find(byte) != std::string_view::npos) cell += '\'';
        cell += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
        starts_cell = byte == ',' || byte == ';' || (starts_cell && cell.back() == ' ');
    }
    return cell;
}

std::string share_text(double share) {
    return fmt::format("{:.6g}", share < 1 ? std::min(share, 0.999999) : share);
}

std::string variant_label(const Survey& survey, std::uint32_t contig, text::AlleleId allele) {
    std::string label;
    store::append_label(survey.store.contigs()[contig].variant(allele), label);
    return label;
}

std::string primers_table(const Findings& findings) {
    const Survey& survey = findings.survey;
    TableWriter table(survey, kPrimersHeader);
    for (std::size_t i = 0; i < findings.primers.size(); ++i) {
        const Primer& primer = survey.scheme.primers[i];
        const Placement& placement = survey.placements[i];
        const PrimerFinding& finding = findings.primers[i];
        table.add(inert_cell(primer.name),
                  primer.amplicon ? inert_cell(survey.scheme.amplicons[*primer.amplicon].name) : ".",
                  kRoleNames.at(static_cast<std::size_t>(primer.role)), primer.sequence);
        table.add_place(placement.site, placement.how);
        table.add_outcome(finding.outcome);
        table.add_list(finding.variants, [&](const auto& each) {
            return inert_cell(variant_label(survey, placement.site.contig, each.allele));
        });
        table.add_list(finding.variants,
                       [](const auto& each) { return each.frequency ? share_text(*each.frequency) : "."; });
        table.add_list(finding.variants, [](const auto& each) { return std::to_string(each.distance); });
        table.add(survey.other_hits[i]);
        if (const auto& rescue = finding.rescue) {
            table.add(rescue->degenerate ? "degenerate" : "extra", rescue->sequence,
                      share_text(rescue->held));
        } else {
            table.add_blanks(3);
        }
        table.end_row();
    }
    return table.finish();
}

std::string amplicons_table(const Findings& findings) {
    const Survey& survey = findings.survey;
    const auto primer_name = [&](std::size_t primer) {
        return inert_cell(survey.scheme.primers[primer].name);
    };
    const auto sample_name = [&](std::uint32_t sample) {
        return inert_cell(survey.store.info().samples[sample]);
    };
    TableWriter table(survey, kAmpliconsHeader);
    for (std::size_t i = 0; i < findings.amplicons.size(); ++i) {
        const Amplicon& amplicon = survey.scheme.amplicons[i];
        const AmpliconFinding& finding = findings.amplicons[i];
        table.add(inert_cell(amplicon.name));
        table.add_list(amplicon.left, primer_name);
        table.add_list(amplicon.right, primer_name);
        table.add_place(finding.product.value_or(Locus{}), how_placed(survey, amplicon, finding));
        table.add_outcome(finding.outcome);
        table.add(finding.product ? std::to_string(finding.length) : ".");
        // Not "392:12", which a spreadsheet takes for a time.
        table.add_list(finding.lengths,
                       [](const auto& each) { return fmt::format("{}({})", each.first, each.second); });
        table.add(finding.off_targets.size());
        if (finding.outcome.counts) {
            table.add(finding.dropouts.some_copies.size(), finding.dropouts.all_copies.size());
        } else {
            table.add_blanks(2);
        }
        table.add_list(finding.dropouts.some_copies, sample_name);
        table.add_list(finding.dropouts.all_copies, sample_name);
        table.end_row();
    }
    return table.finish();
}

std::string off_targets_bed(const Findings& findings) {
    const Survey& survey = findings.survey;
    const std::vector<Primer>& primers = survey.scheme.primers;
    TableWriter table(survey, kOffTargetsHeader);
    for (std::size_t i = 0; i < findings.amplicons.size(); ++i) {
        for (const OffTarget& target : findings.amplicons[i].off_targets) {
            const Role role = primers[target.forward].role;
            table.add_span(target.product);
            table.add(inert_cell(survey.scheme.amplicons[i].name), target.errors,
                      role == primers[target.reverse].role ? '.'
                      : role == Role::left                 ? '+'
                                                           : '-',
                      inert_cell(primers[target.forward].name), inert_cell(primers[target.reverse].name),
                      target.length);
            table.add_list(target.alleles, [&](text::AlleleId allele) {
                return inert_cell(variant_label(survey, target.product.contig, allele));
            });
            table.add(target.carriers ? std::to_string(*target.carriers) : ".", share_text(target.frequency));
            table.end_row();
        }
    }
    return table.finish();
}

}  // namespace edscan::screen
