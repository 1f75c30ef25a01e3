#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "builder/job.hpp"
#include "builder/wording.hpp"
#include "edscan/error.hpp"
#include "io/fasta_reader.hpp"
#include "text/alphabet.hpp"

namespace edscan::builder {
namespace {

constexpr char kGap = '-';

/// The rows of an alignment, spelled with A, C, G, T, N and kGap. They wait in a spool, since the reference
/// may be the last of them.
class AlignedRows {
public:
    explicit AlignedRows(const Job& job) : spool_(job.options.output) {
        io::FastaReader fasta(job.options.alignment);
        source_ = fasta.name();
        std::unordered_set<std::string> seen;
        std::string plain;
        while (auto name = fasta.next_name()) {
            if (!seen.insert(*name).second) {
                fasta.fail(fmt::format("a second row is named '{}'; names must differ before the first space",
                                       *name));
            }
            const std::uint64_t start = spool_.size();
            while (const auto letters = fasta.next_letters()) {
                plain.resize(letters->size());
                std::ranges::transform(*letters, plain.begin(), [](char sign) {
                    return sign == '-' || sign == '.' || sign == '~'
                               ? kGap
                               : text::text_letter(text::text_base_of(sign));
                });
                spool_.append(plain);
            }
            if (names_.empty()) columns_ = spool_.size();
            if (spool_.size() - start != columns_) {
                throw InputError(
                    fmt::format("{}: row '{}' has {} columns and row '{}' has {}; align the sequences "
                                "first, with MAFFT or the like",
                                source_, *name, spool_.size() - start, names_[0], columns_));
            }
            names_.push_back(std::move(*name));
            if (is_milestone(names_.size())) {
                job.reporter.progress(fmt::format("reading {}: {} rows", source_, names_.size()));
            }
        }
        if (names_.empty()) throw InputError(source_ + ": holds no sequences");
    }

    [[nodiscard]] const std::string& source() const { return source_; }
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

    void read(std::size_t row, std::string& out) const {
        out.resize(columns_);
        spool_.read(row * columns_, columns_, out.data());
    }

private:
    Spool spool_;
    std::string source_;
    std::vector<std::string> names_;
    std::uint64_t columns_ = 0;
};

/// The columns from a row's first base to its last.
struct Coverage {
    std::size_t first;
    std::size_t last;

    [[nodiscard]] bool holds(std::size_t column) const { return first <= column && column <= last; }
};

/// Calls `visit(allele)` for each difference of `row` from `reference`: an SNV for each column with two
/// bases, and one allele for each run of columns with a gap. Counts in `skipped` what cannot be compared.
template <class Visit>
void for_each_difference(std::string_view reference, std::string_view row, SkipCounts& skipped, Visit visit) {
    const Coverage of_row{row.find_first_of("ACGT"), row.find_last_of("ACGT")};
    const Coverage of_reference{reference.find_first_not_of(kGap), reference.find_last_not_of(kGap)};
    text::Position position = 0;
    std::string removed;
    std::string inserted;
    char before_run = kGap;
    const auto close_run = [&](char after_run) {
        const char before = std::exchange(before_run, after_run);
        if (removed.empty() && inserted.empty()) return;
        // An aligner puts a gap anywhere in a stretch of N whose length is a guess.
        const bool unknown = inserted.empty() ? before == 'N' && after_run == 'N'
                                              : inserted.find_first_not_of('N') == std::string::npos;
        if (unknown) {
            skipped[Skip::missing_data] += std::max(removed.size(), inserted.size());
        } else if (removed != inserted) {
            const auto start = static_cast<text::Position>(position - removed.size());
            visit(text::trimmed_allele(start, removed, inserted));
        }
        removed.clear();
        inserted.clear();
    };
    for (std::size_t column = 0; column < row.size(); ++column) {
        const char base = reference[column];
        const char letter = row[column];
        if (!of_row.holds(column) || !of_reference.holds(column)) {
            close_run(kGap);
            if (base != kGap) ++skipped[Skip::missing_data];
            if (base == kGap && letter != kGap && letter != 'N') ++skipped[Skip::overhang];
        } else if (base != kGap && letter != kGap) {
            close_run(letter);
            if (letter != base && letter == 'N') {
                ++skipped[Skip::missing_data];
            } else if (letter != base) {
                visit(text::Allele{position, position + 1, row.substr(column, 1)});
            }
        } else if (base != kGap) {
            removed += base;
        } else if (letter != kGap) {
            inserted += letter;
        }
        position += base != kGap ? 1 : 0;
    }
    close_run(kGap);
}

/// Makes the chosen row the job's one contig, and returns it with its gaps.
std::string adopt_reference(const AlignedRows& rows, Job& job) {
    const std::string& wanted = job.options.alignment_reference;
    const auto name = wanted.empty() ? rows.names().begin() : std::ranges::find(rows.names(), wanted);
    if (name == rows.names().end()) {
        throw InputError(fmt::format("{}: no row is named '{}'; it has {}", rows.source(), wanted,
                                     first_few(rows.names())));
    }
    std::string aligned;
    rows.read(name - rows.names().begin(), aligned);
    std::string letters = aligned;
    std::erase(letters, kGap);
    if (letters.empty() || !job.reference.begin_contig(*name) || !job.reference.extend_contig(letters)) {
        throw InputError(fmt::format("{}: the reference row '{}' has {} bases; it must have from 1 to {}",
                                     rows.source(), *name, letters.size(), kMaxContigLength));
    }
    job.reference.finish(rows.source());
    return aligned;
}

}  // namespace

void import_alignment(Job& job) {
    const AlignedRows rows(job);
    const std::vector<SampleColumn> kept = job.samples.add(rows.names());
    job.samples.check_choice();
    job.fallback_ploidy.assign(kept.size(), 1);
    job.records = rows.names().size();
    const std::string reference = adopt_reference(rows, job);

    const auto& region = job.reference.region();
    CallPacker packer;
    std::string row;
    for (const SampleColumn where : kept) {
        rows.read(where.column, row);
        const text::CalledCopy call{where.sample, 0, 0};
        const AlleleNotes notes{{}, kNoFrequency, packer.pack({&call, 1})};
        Sheet sheet;
        for_each_difference(reference, row, job.skipped, [&](const text::Allele& allele) {
            if (region && !reaches(allele, region->span)) {
                ++job.skipped[Skip::allele_outside_region];
            } else {
                sheet.add(allele, notes);
            }
        });
        job.pile.add(0, sheet);
    }
}

}  // namespace edscan::builder
