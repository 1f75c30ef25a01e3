#include <fmt/format.h>

#include <limits>
#include <memory>

#include "cli/command.hpp"
#include "cli/store_info.hpp"
#include "io/output_file.hpp"

namespace edscan::cli {
namespace {

void add_text_counts(const TextSize& size, const AlleleCounts& alleles, nlohmann::ordered_json& out) {
    out["segments"] = size.segments;
    out["letters"] = size.letters;
    out["strings"] = size.strings;
    out["alleles"] = {{"total", alleles.total()},
                      {"snvs", alleles.snvs},
                      {"insertions", alleles.insertions},
                      {"deletions", alleles.deletions},
                      {"others", alleles.others}};
}

std::string saturating_count(std::uint64_t count) {
    return count == std::numeric_limits<std::uint64_t>::max() ? ">1.8e19" : std::to_string(count);
}

std::string store_report(const StoreInfo& info) {
    std::string report;
    const auto row = [&](std::string_view label, const auto& value) {
        report += fmt::format("{:<14}{}\n", label, value);
    };
    const AlleleCounts& alleles = info.alleles;
    row("format", info.format_version);
    row("bytes", info.file_bytes);
    row("contigs", info.contigs.size());
    row("bases", info.bases);
    row("segments (n)", info.size.segments);
    row("letters (N)", saturating_count(info.size.letters));
    row("strings", saturating_count(info.size.strings));
    row("alleles", fmt::format("{} (SNVs {}, insertions {}, deletions {}, others {})", alleles.total(),
                               alleles.snvs, alleles.insertions, alleles.deletions, alleles.others));
    row("samples", info.samples.empty() ? "0"
                                        : fmt::format("{} (genotypes take {} bytes)", info.samples.size(),
                                                      info.genotype_bytes));

    const Provenance& provenance = info.provenance;
    row("built by", "edscan " + provenance.edscan_version);
    for (const std::string& input : provenance.inputs) row("input", input);
    for (const auto& [flag, value] : provenance.options) {
        row("option", value == "true" ? "--" + flag : fmt::format("--{} {}", flag, value));
    }
    row("records", provenance.records);
    for (const auto& [reason, count] : provenance.skipped)
        row("skipped", fmt::format("{}: {}", reason, count));

    report += "\n#contig\tlength\talleles\tsegments\tletters\tstrings\n";
    for (const ContigInfo& contig : info.contigs) {
        report += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", contig.name, contig.length, contig.alleles.total(),
                              contig.size.segments, saturating_count(contig.size.letters),
                              saturating_count(contig.size.strings));
    }
    return report;
}

struct InfoFlags {
    std::string path;
    bool json = false;
    bool verify = false;
};

void run_info(const InfoFlags& flags, Console& console) {
    static_cast<void>(console.begin({flags.path}));
    const Store store(flags.path);
    if (flags.verify) store.verify();
    const nlohmann::ordered_json counts =
        flags.json || console.writes_summary() ? store_json(store.info()) : nullptr;
    io::OutputFile out("-");
    out.write(flags.json ? counts.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n"
                         : store_report(store.info()));
    out.commit();
    console.finish(flags.verify ? flags.path + ": every byte agrees with its checksum" : "", counts);
}

}  // namespace

nlohmann::ordered_json store_json(const StoreInfo& info) {
    nlohmann::ordered_json out{{"format_version", info.format_version},
                               {"file_bytes", info.file_bytes},
                               {"genotype_bytes", info.genotype_bytes},
                               {"bases", info.bases}};
    add_text_counts(info.size, info.alleles, out);
    out["edscan_version"] = info.provenance.edscan_version;
    out["inputs"] = info.provenance.inputs;
    out["options"] = info.provenance.options;
    out["records"] = info.provenance.records;
    out["skipped"] = info.provenance.skipped;
    out["samples"] = info.samples;
    nlohmann::ordered_json& contigs = out["contigs"] = nlohmann::ordered_json::array();
    for (const ContigInfo& contig : info.contigs) {
        contigs.push_back({{"name", contig.name}, {"length", contig.length}});
        add_text_counts(contig.size, contig.alleles, contigs.back());
    }
    return out;
}

void add_info(CLI::App& app, Console& console) {
    const auto flags = std::make_shared<InfoFlags>();
    CLI::App& command = console.add_command(app, "info", "Show what a store holds and how it was built",
                                            "edscan info text.edx --verify");
    command.add_option("TEXT.edx", flags->path, "The store")->required()->type_name("");
    command.add_flag("--json", flags->json, "Print JSON, with the names of the samples");
    command.add_flag("--verify", flags->verify, "Check every byte against its checksum");
    command.callback([flags, &console] { run_info(*flags, console); });
}

}  // namespace edscan::cli
