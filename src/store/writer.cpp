#include "store/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "edscan/common.hpp"
#include "edscan/error.hpp"
#include "store/catalog.hpp"
#include "store/tape.hpp"
#include "text/segments.hpp"

namespace edscan::store {
namespace {

AlleleCounts count_kinds(std::span<const text::Allele> alleles) {
    AlleleCounts counts;
    for (const text::Allele& allele : alleles) {
        if (allele.start == allele.end) {
            ++counts.insertions;
        } else if (allele.bases.empty()) {
            ++counts.deletions;
        } else {
            ++(allele.bases.size() == 1 && allele.end - allele.start == 1 ? counts.snvs : counts.others);
        }
    }
    return counts;
}

void add_ids(std::span<const std::string_view> ids, CheckedFileWriter& file, ContigRecord& record) {
    if (std::ranges::all_of(ids, &std::string_view::empty)) return;
    std::string lines;
    std::vector<std::uint64_t> offsets;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        if (i % kIdStride == 0) offsets.push_back(lines.size());
        lines += ids[i];
        lines += '\n';
    }
    offsets.push_back(lines.size());
    record.ids = file.add(lines);
    record.id_offsets = file.add(offsets);
}

}  // namespace

struct Writer::State {
    explicit State(const std::string& path) : file(path, kStoreKind) {}

    CheckedFileWriter file;
    std::string names;
    std::vector<ContigRecord> records;
    StoreInfo info;
};

Writer::Writer(const std::string& path) : state_(std::make_unique<State>(path)) {}
Writer::~Writer() = default;

void Writer::add(const ContigContent& contig) {
    if (contig.reference.size() > kMaxContigLength || contig.alleles.size() >= AlleleRecord::kDetour) {
        throw InputError(fmt::format("contig {} has more than {} bases or {} alleles; split it", contig.name,
                                     kMaxContigLength, AlleleRecord::kDetour - 1));
    }
    const Tape tape = lay_tape(contig.reference, contig.alleles);
    CheckedFileWriter& file = state_->file;
    ContigRecord record;
    record.length = contig.reference.size();
    record.tape_length = tape.length;
    record.size = text::measure_text(static_cast<text::Position>(record.length), contig.alleles);
    record.counts = count_kinds(contig.alleles);
    record.planes = file.add(tape.planes);
    record.words = file.add(tape.words);
    record.alleles = file.add(tape.alleles);
    record.detours = file.add(tape.detours);
    record.rejoins = file.add(tape.rejoins);
    record.long_alleles = file.add(tape.long_alleles);
    add_ids(contig.ids, file, record);
    if (!std::ranges::all_of(contig.frequencies, [](float frequency) { return std::isnan(frequency); })) {
        record.frequencies = file.add(contig.frequencies);
    }
    record.genotypes = file.add(contig.genotypes);
    record.name_offset = state_->names.size();
    record.name_length = contig.name.size();
    state_->names += contig.name;
    state_->records.push_back(record);
    add_contig(contig.name, record, state_->info);
}

StoreInfo Writer::commit(std::vector<std::string> samples, Provenance provenance) {
    StoreInfo& info = state_->info;
    info.format_version = kStoreKind.version;
    info.samples = std::move(samples);
    info.provenance = std::move(provenance);
    info.provenance.edscan_version = version();
    CheckedFileWriter& file = state_->file;
    const StoreRoot root{file.add(state_->records), file.add(state_->names), file.add(encode_metadata(info))};
    info.file_bytes = file.commit(file.add(std::span(&root, 1)));
    return std::move(info);
}

}  // namespace edscan::store
