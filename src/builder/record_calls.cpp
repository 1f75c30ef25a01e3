#include "builder/record_calls.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "store/genotype_rows.hpp"

namespace edscan::builder {

void RecordCalls::read(const io::VariantRecord& record, std::uint64_t serial) {
    if (record.copies > store::kMaxPloidy) {
        throw io::BadRecord(fmt::format("a call has more copies than the limit of {}", store::kMaxPloidy));
    }
    if (by_alt_.size() < record.alts.size()) by_alt_.resize(record.alts.size());
    for (std::size_t alt = 0; alt < record.alts.size(); ++alt) by_alt_[alt].clear();
    ploidy_.clear();

    PloidyRun run;
    for (const SampleColumn where : columns_) {
        const auto codes = record.genotypes.subspan(where.column * record.copies, record.copies);
        // Nearly every call of a cohort is 0/0 or 0|0.
        if (codes.size() == 2 && io::CopyCode{codes[0]}.allele() == 0 &&
            io::CopyCode{codes[1]}.allele() == 0 && run.ploidy == 2 &&
            where.sample == run.first_sample + run.samples) {
            ++run.samples;
            continue;
        }
        std::uint32_t ploidy = 0;
        std::int32_t highest = -1;
        for (; ploidy < codes.size() && io::CopyCode{codes[ploidy]}.exists(); ++ploidy) {
            highest = std::max(highest, io::CopyCode{codes[ploidy]}.allele());
        }
        // Many programs write a lone "." for a missing call of any ploidy.
        if (ploidy <= 1 && highest < 0) continue;
        if (ploidy != run.ploidy || where.sample != run.first_sample + run.samples) {
            if (run.samples != 0) ploidy_.push_back(run);
            run = {where.sample, 0, ploidy};
        }
        ++run.samples;
        // Without any ALT there is no allele that a wrong number could be taken for.
        if (highest <= 0 || record.alts.empty()) continue;
        if (highest > std::ssize(record.alts)) {
            throw io::BadRecord(fmt::format("the genotype of sample {} names allele {}, but ALT has only {}",
                                            names_[where.column], highest, record.alts.size()));
        }
        add_call(record, where, codes.first(ploidy), serial);
    }
    if (run.samples != 0) ploidy_.push_back(run);
}

void RecordCalls::add_call(const io::VariantRecord& record, SampleColumn where,
                           std::span<const std::int32_t> call, std::uint64_t serial) {
    bool homozygous = true;
    bool phased = true;
    bool several_alts = false;
    std::int32_t an_alt = io::CopyCode{call[0]}.allele();
    for (std::size_t copy = 1; copy < call.size(); ++copy) {
        const io::CopyCode code{call[copy]};
        homozygous &= code.allele() == io::CopyCode{call[0]}.allele();
        phased &= code.is_phased();
        several_alts |= an_alt > 0 && code.allele() > 0 && code.allele() != an_alt;
        an_alt = std::max(an_alt, code.allele());
    }

    using store::PhaseKind;
    text::PhaseGroup group = 0;
    if (!homozygous && !phased) {
        // A group that binds only one allele needs no number in the store, and is the same if the record
        // recurs.
        group = several_alts ? store::phase_group(PhaseKind::unphased_record, serial)
                             : store::phase_group(PhaseKind::unphased_allele);
    } else if (!homozygous && !record.phase_sets.empty()) {
        if (const auto set = record.phase_sets[where.column])
            group = store::phase_group(PhaseKind::phase_set, *set);
    }
    // The order in an unphased call means nothing, so 0/1 is stored as 1/0 is.
    const bool in_place = store::phase_kind(group) != PhaseKind::unphased_allele;
    std::uint32_t added = 0;
    for (std::uint32_t copy = 0; copy < call.size(); ++copy) {
        const std::int32_t allele = io::CopyCode{call[copy]}.allele();
        if (allele > 0) by_alt_[allele - 1].push_back({where.sample, in_place ? copy : added++, group});
    }
}

}  // namespace edscan::builder
