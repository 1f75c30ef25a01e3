#include "screen/scheme.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/oligo_table.hpp"
#include "io/sequence_reader.hpp"
#include "screen/pairing.hpp"
#include "screen/primer_bed.hpp"

namespace edscan::screen {
namespace {

struct OligoList {
    std::vector<Primer> primers;
    std::vector<PrimerName> names;

    void add(Primer primer) {
        if (primer.name.empty()) primer.name = primer.sequence;
        names.push_back(parse_primer_name(primer.name));
        primers.push_back(std::move(primer));
    }
    void add(std::string_view name, std::string_view sequence) {
        Primer primer;
        primer.name = name;
        primer.sequence = sequence;
        add(std::move(primer));
    }
};

/// By their labels, or else forward, reverse and then probes.
std::vector<Role> roles_of_columns(const std::vector<std::string>& labels, const std::string& file,
                                   const Reporter& reporter) {
    std::vector<Role> roles;
    roles.reserve(labels.size());
    for (const std::string& label : labels) roles.push_back(parse_primer_name(label).role);
    if (roles.size() < 2 || std::ranges::any_of(roles, [](Role role) { return role != Role::none; }))
        return roles;
    std::ranges::fill(roles, Role::probe);
    roles[0] = Role::left;
    roles[1] = Role::right;
    if (roles.size() > 2) {
        reporter.note(file + ": took the columns for forward, reverse and probe; a header can say otherwise");
    }
    return roles;
}

std::string column_suffix(const std::vector<Role>& roles, std::size_t column) {
    const Role role = roles[column];
    const std::string letter = role == Role::left    ? "_F"
                               : role == Role::right ? "_R"
                               : role == Role::probe ? "_P"
                                                     : "_";
    const bool is_only = role != Role::none && std::ranges::count(roles, role) == 1;
    return is_only ? letter : letter + std::to_string(std::count(&roles[0], &roles[column] + 1, role));
}

/// The oligos of one row are one assay, whatever their names say.
void add_assay_row(const io::OligoRow& row, const std::vector<Role>& roles, OligoList& list) {
    const std::string& first = row.oligos[0].name;
    const bool one_name =
        std::ranges::all_of(row.oligos, [&](const auto& each) { return each.name == first; });
    PrimerName assay = parse_primer_name(one_name ? "" : first);
    const std::string row_name = first.empty() ? fmt::format("line{}", row.line) : first;
    if (one_name) {
        // With a role behind it, all of the row's name but an "_alt" is the stem.
        const PrimerName whole = parse_primer_name(row_name);
        assay.alternative = whole.alternative;
        assay.stem = whole.alternative ? row_name.substr(0, row_name.find_last_of("aA") - 1) : row_name;
    }
    for (std::size_t column = 0; column < roles.size(); ++column) {
        const io::TableOligo& oligo = row.oligos[column];
        if (oligo.sequence.empty()) continue;
        const bool own_name = !one_name && !oligo.name.empty() && (column == 0 || oligo.name != first);
        list.add(own_name ? oligo.name : row_name + column_suffix(roles, column), oligo.sequence);
        list.names.back() = assay;
        list.names.back().role = roles[column];
    }
}

void read_oligo_table(io::LineReader lines, const Reporter& reporter, OligoList& list) {
    const std::string file = lines.name();
    io::OligoTable table(std::move(lines), reporter);
    const std::vector<Role> roles = roles_of_columns(table.labels(), file, reporter);
    while (const std::optional<io::OligoRow> row = table.next()) {
        if (row->oligos.size() == 1) {
            list.add(row->oligos[0].name, row->oligos[0].sequence);
        } else {
            add_assay_row(*row, roles, list);
        }
    }
}

}  // namespace

Scheme read_scheme(const std::string& path, const store::Reader& store, const Reporter& reporter) {
    io::InputStream input(path);
    io::refuse_other_formats(input, "primers");
    const bool is_bed = looks_like_primer_bed(input);
    const std::string file = input.name();
    io::LineReader lines(std::move(input));
    OligoList list;
    if (is_bed) {
        for (Primer& primer : read_primer_bed(lines, store, reporter)) list.add(std::move(primer));
    } else if (const auto records = io::open_fastx(lines)) {
        for (io::SequenceRecord record; records->next(record);) list.add(record.name, records->dna(record));
    } else {
        read_oligo_table(std::move(lines), reporter, list);
    }
    if (list.primers.empty()) reporter.warning(file + ": holds no primer");
    return pair_primers(std::move(list.primers), std::move(list.names), reporter);
}

}  // namespace edscan::screen
