#include "builder/batch_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace edscan::builder {
namespace {

[[noreturn]] void refuse_mismatch(const Mismatch& mismatch) {
    throw io::BadRecord(fmt::format("{}; {}--on-ref-mismatch skip goes on", mismatch.message,
                                    mismatch.reason == Skip::malformed_ref
                                        ? ""
                                        : "are both files of the same assembly (GRCh37, GRCh38...)? "));
}

io::WantedCalls wanted_calls(const Job& job) {
    const bool counts_calls =
        job.options.genotypes || job.options.min_frequency > 0 || job.samples.is_chosen();
    return counts_calls ? io::WantedCalls::all : io::WantedCalls::without_frequency;
}

/// Whether the record can bear on `region`, with a base to spare for insertions at its edges.
bool may_reach(const io::VariantRecord& record, text::Interval region) {
    double last =
        static_cast<double>(std::max(record.pos - 1 + std::ssize(record.ref), record.end.value_or(0)));
    for (const double length : record.sv_lengths) {
        last = std::fmax(last, static_cast<double>(record.pos) + std::abs(length));
    }
    return record.pos <= region.end + std::int64_t{1} && last >= region.start;
}

}  // namespace

std::optional<std::string> length_conflict(const io::VariantFile& file, const std::string& chrom,
                                           const Reference& reference, std::size_t contig) {
    const auto declared = file.header().contig_lengths.find(chrom);
    const Reference::Contig& actual = reference.contigs()[contig];
    if (declared == file.header().contig_lengths.end() || declared->second == actual.length) {
        return std::nullopt;
    }
    return fmt::format("the header gives {} a length of {}, but {} has {} bases in {}", chrom,
                       declared->second, actual.name, actual.length, reference.source());
}

BatchReader::BatchReader(const Job& job, const io::VariantFile& file, std::span<const SampleColumn> columns)
    : job_(job),
      file_(file),
      columns_(columns),
      decoder_(file, wanted_calls(job)),
      alleles_(job.reference),
      calls_(columns, file.header().samples) {}

BatchYield BatchReader::read(const io::VariantBatch& batch, std::uint64_t first_serial) {
    records_on_contig_ = nullptr;
    noted_ploidy_.clear();
    decoder_.begin(batch);
    try {
        for (std::uint64_t serial = first_serial; const io::VariantRecord* record = decoder_.next();
             ++serial) {
            if (records_on_contig_ == nullptr || record->contig != chrom_) enter_contig(record->contig);
            ++*records_on_contig_;
            if (contig_) {
                read_record(*record, *contig_, serial);
            } else {
                ++yield_.skipped[Skip::unknown_contig];
            }
        }
    } catch (const io::BadRecord& fault) {
        yield_.error = fmt::format("{}: {}", decoder_.place(), fault.what());
    }
    return std::exchange(yield_, {});
}

void BatchReader::enter_contig(std::string_view name) {
    chrom_ = name;
    records_on_contig_ = &yield_.records_on[chrom_];
    contig_ = job_.reference.find(name);
    const auto& region = job_.reference.region();
    if (!contig_ || (region && region->contig != *contig_)) return;
    sheet_ = &yield_.sheets[*contig_];
    if (job_.options.on_ref_mismatch == OnMismatch::skip) return;
    if (const auto conflict = length_conflict(file_, chrom_, job_.reference, *contig_)) {
        refuse_mismatch({Skip::ref_mismatch, *conflict});
    }
}

void BatchReader::read_record(const io::VariantRecord& record, std::size_t contig, std::uint64_t serial) {
    const auto& region = job_.reference.region();
    if (region && (region->contig != contig || !may_reach(record, region->span))) {
        ++yield_.skipped[Skip::outside_region];
        return;
    }
    const bool filtered = job_.options.pass_only && !record.passed;
    if (const auto mismatch = filtered ? std::nullopt : alleles_.read(record, contig)) {
        if (job_.options.on_ref_mismatch == OnMismatch::error) refuse_mismatch(*mismatch);
        ++yield_.skipped[mismatch->reason];
        if (yield_.first_mismatch.empty()) {
            yield_.first_mismatch = decoder_.place() + ": " + mismatch->message;
        }
        return;
    }
    // A record that gives no allele still tells each sample's ploidy.
    const bool genotyped = record.copies != 0 && !columns_.empty();
    if (genotyped) {
        calls_.read(record, serial);
        add_ploidy(record, contig);
    }
    if (filtered || record.alts.empty()) {
        ++yield_.skipped[filtered ? Skip::failed_filter : Skip::no_alt];
    } else {
        add_alleles(record, genotyped);
    }
}

void BatchReader::add_ploidy(const io::VariantRecord& record, std::size_t contig) {
    const std::vector<PloidyRun>& runs = calls_.ploidy();
    const auto mark = [&](std::int64_t pos) {
        const std::int64_t length = job_.reference.contigs()[contig].length;
        sheet_->add(static_cast<text::Position>(std::max<std::int64_t>(std::min(pos, length) - 1, 0)), runs);
    };
    mark(record.pos);
    const bool is_gvcf_block =
        record.alts.empty() || record.alts[0] == "<*>" || record.alts[0] == "<NON_REF>";
    if (is_gvcf_block && record.end > record.pos) mark(*record.end);

    yield_.highest_ploidy.resize(columns_.size());
    if (runs == noted_ploidy_) return;
    noted_ploidy_ = runs;
    std::size_t column = 0;
    for (const PloidyRun& run : runs) {
        while (columns_[column].sample != run.first_sample) ++column;
        for (std::uint32_t& highest : std::span(yield_.highest_ploidy).subspan(column, run.samples)) {
            highest = std::max(highest, run.ploidy);
        }
    }
}

void BatchReader::add_alleles(const io::VariantRecord& record, bool genotyped) {
    const auto& region = job_.reference.region();
    for (std::size_t alt = 0; alt < record.alts.size(); ++alt) {
        const RecordAlleles::Outcome& outcome = alleles_.outcomes()[alt];
        const auto* allele = std::get_if<text::Allele>(&outcome);
        if (allele == nullptr) {
            ++yield_.skipped[std::get<Skip>(outcome)];
        } else if (region && !reaches(*allele, region->span)) {
            ++yield_.skipped[Skip::allele_outside_region];
        } else {
            sheet_->add(*allele, {record.id, static_cast<float>(record.frequencies[alt]),
                                  genotyped ? packer_.pack(calls_.of_alt(alt)) : std::string_view()});
        }
    }
}

}  // namespace edscan::builder
