#include "store/catalog.hpp"

#include <nlohmann/json.hpp>

#include "text/segments.hpp"

namespace edscan::store {

void add_contig(std::string_view name, const ContigRecord& record, StoreInfo& info) {
    info.contigs.push_back(
        {std::string(name), static_cast<std::uint32_t>(record.length), record.size, record.counts});
    info.bases += record.length;
    info.genotype_bytes += record.genotypes.bytes;
    text::add_size(info.size, record.size);
    info.alleles.snvs += record.counts.snvs;
    info.alleles.insertions += record.counts.insertions;
    info.alleles.deletions += record.counts.deletions;
    info.alleles.others += record.counts.others;
}

std::string encode_metadata(const StoreInfo& info) {
    const Provenance& built = info.provenance;
    const nlohmann::json metadata = {{"samples", info.samples},  {"edscan_version", built.edscan_version},
                                     {"inputs", built.inputs},   {"options", built.options},
                                     {"records", built.records}, {"skipped", built.skipped}};
    return metadata.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

bool decode_metadata(std::string_view json, StoreInfo& info) {
    try {
        const auto metadata = nlohmann::json::parse(json);
        metadata.at("samples").get_to(info.samples);
        metadata.at("edscan_version").get_to(info.provenance.edscan_version);
        metadata.at("inputs").get_to(info.provenance.inputs);
        metadata.at("options").get_to(info.provenance.options);
        metadata.at("records").get_to(info.provenance.records);
        metadata.at("skipped").get_to(info.provenance.skipped);
        return true;
    } catch (const nlohmann::json::exception&) {
        return false;
    }
}

}  // namespace edscan::store
