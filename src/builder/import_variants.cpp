#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "builder/batch_reader.hpp"
#include "builder/job.hpp"
#include "builder/wording.hpp"
#include "edscan/error.hpp"
#include "support/parallel.hpp"

namespace edscan::builder {
namespace {

class VariantImport {
public:
    explicit VariantImport(Job& job) : job_(job) {}

    void run() {
        const std::vector<std::string>& paths = job_.options.variants;
        if (paths.empty()) job_.samples.check_choice();
        for (const std::string& path : paths) {
            io::VariantFile file(path);
            const std::vector<SampleColumn> columns = job_.samples.add(file.header().samples);
            job_.fallback_ploidy.resize(job_.samples.names().size());
            if (&path == &paths.back()) job_.samples.check_choice();
            read_file(file, columns);
        }
        report_contigs();
        report_skips();
        settle_genotypes();
    }

private:
    struct Task {
        io::VariantBatch batch;
        std::uint64_t first_serial = 0;
        BatchYield yield;
    };

    /// Returns false if the index shows that the file has nothing for the region.
    bool narrow_to_region(io::VariantFile& file, const text::Region& region) {
        std::vector<std::string> names = file.indexed_contigs();
        std::erase_if(names, [&](const std::string& name) { return !job_.reference.find(name); });
        if (names.empty()) return true;
        found_a_contig_ = true;
        std::erase_if(names,
                      [&](const std::string& name) { return job_.reference.find(name) != region.contig; });
        if (names.size() == 1) {
            file.narrow_to(names[0], {std::max(region.span.start, 1U) - 1, region.span.end + 1});
        }
        return !names.empty();
    }

    void read_file(io::VariantFile& file, std::span<const SampleColumn> columns) {
        const auto& region = job_.reference.region();
        if (region && !narrow_to_region(file, *region)) return;

        const unsigned threads = thread_count(job_.options.threads);
        std::vector<std::unique_ptr<BatchReader>> readers(threads);
        std::map<std::string, std::uint64_t> records_on;
        std::uint64_t serial = job_.records;
        const auto produce = [&]() -> std::optional<Task> {
            std::optional<io::VariantBatch> batch = file.next_batch();
            if (!batch) return std::nullopt;
            const std::uint64_t first_serial = std::exchange(serial, serial + batch->items.size());
            return Task{std::move(*batch), first_serial, {}};
        };
        const auto work = [&](Task& task, unsigned worker) {
            if (!readers[worker]) readers[worker] = std::make_unique<BatchReader>(job_, file, columns);
            task.yield = readers[worker]->read(task.batch, task.first_serial);
        };
        ordered_pipeline(threads, produce, work, [&](const Task& task, unsigned) {
            take(task.yield, columns);
            for (const auto& [chrom, records] : task.yield.records_on) records_on[chrom] += records;
            job_.records += task.batch.items.size();
            job_.reporter.progress(fmt::format("reading {}: {} records", file.name(), job_.records));
        });

        if (records_on.empty() && !region) job_.reporter.warning(file.name() + ": no records");
        for (const auto& [chrom, records] : records_on) note_contig(file, chrom, records);
    }

    /// Faults are thrown here, in the file's order, so that any number of threads reports the same one.
    void take(const BatchYield& yield, std::span<const SampleColumn> columns) {
        if (!yield.error.empty()) throw InputError(yield.error);
        for (const auto& [contig, sheet] : yield.sheets) job_.pile.add(contig, sheet);
        job_.skipped += yield.skipped;
        any_kept_ = any_kept_ || !yield.sheets.empty();
        any_genotyped_ = any_genotyped_ || !yield.highest_ploidy.empty();
        if (first_mismatch_.empty()) first_mismatch_ = yield.first_mismatch;
        for (std::size_t i = 0; i < yield.highest_ploidy.size(); ++i) {
            std::uint32_t& highest = job_.fallback_ploidy[columns[i].sample];
            highest = std::max(highest, yield.highest_ploidy[i]);
        }
    }

    void note_contig(const io::VariantFile& file, const std::string& chrom, std::uint64_t records) {
        const std::optional<std::size_t> contig = job_.reference.find(chrom);
        if (!contig) {
            unknown_[chrom] += records;
            if (first_with_unknown_.empty()) first_with_unknown_ = file.name();
            return;
        }
        found_a_contig_ = true;
        if (const auto& region = job_.reference.region(); region && region->contig != *contig) return;
        if (const std::string& name = job_.reference.contigs()[*contig].name; name != chrom) {
            renamed_[chrom] = name;
        }
        if (const auto conflict = length_conflict(file, chrom, job_.reference, *contig)) {
            length_conflicts_.push_back(file.name() + ": " + *conflict);
        }
    }

    void report_contigs() {
        const Reference& reference = job_.reference;
        const std::string unknown = first_few(
            unknown_, [](const auto& entry) { return fmt::format("{} ({})", entry.first, entry.second); });
        if (!unknown_.empty() && !found_a_contig_) {
            throw InputError(fmt::format(
                "{}: no record is on a contig of the reference: the records are on {}, and {} has {}; "
                "rename with bcftools annotate --rename-chrs",
                first_with_unknown_, first_few(unknown_, [](const auto& entry) { return entry.first; }),
                reference.source(), reference.some_names()));
        }
        if (!unknown_.empty()) {
            job_.reporter.warning(fmt::format("skipped {} on contigs that {} lacks: {}",
                                              counted(job_.skipped[Skip::unknown_contig], "record"),
                                              reference.source(), unknown));
        }
        if (!renamed_.empty()) {
            job_.reporter.note(
                "contig names follow the reference: " +
                first_few(renamed_, [](const auto& entry) { return entry.first + " is " + entry.second; }));
        }
        if (!length_conflicts_.empty()) {
            const std::size_t others = length_conflicts_.size() - 1;
            job_.reporter.warning(length_conflicts_[0] +
                                  (others == 0 ? "" : fmt::format(" (and {} more)", others)));
        }
    }

    /// Only those that suggest a fault in the input; the summary counts them all.
    void report_skips() {
        SkipCounts& skipped = job_.skipped;
        if (const auto count =
                skipped[Skip::ref_mismatch] + skipped[Skip::malformed_ref] + skipped[Skip::past_the_end]) {
            job_.reporter.warning(
                fmt::format("skipped {} of {} for not fitting the reference; the first is {}", count,
                            counted(job_.records, "record"), first_mismatch_));
        }
        if (const auto count = skipped[Skip::no_sequence]) {
            job_.reporter.warning(
                fmt::format("skipped {} with letters that are no bases", counted(count, "ALT")));
        }
    }

    void settle_genotypes() {
        std::ranges::replace(job_.fallback_ploidy, 0U, 2U);
        // Samples without a single record are all reference, which is a result like any other.
        if (any_genotyped_ || !any_kept_ || job_.samples.names().empty()) return;
        job_.fallback_ploidy.clear();
        if (job_.options.genotypes)
            job_.reporter.note("no genotype (GT) was read, so the store has no samples");
    }

    Job& job_;
    bool found_a_contig_ = false;
    bool any_kept_ = false;
    bool any_genotyped_ = false;
    std::map<std::string, std::uint64_t> unknown_;
    std::string first_with_unknown_;
    std::map<std::string, std::string> renamed_;
    std::vector<std::string> length_conflicts_;
    std::string first_mismatch_;
};

}  // namespace

void import_variants(Job& job) { VariantImport(job).run(); }

}  // namespace edscan::builder
