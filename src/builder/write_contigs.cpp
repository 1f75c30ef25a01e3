#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "builder/job.hpp"
#include "builder/merging.hpp"
#include "builder/ploidy.hpp"
#include "builder/wording.hpp"
#include "support/parallel.hpp"

namespace edscan::builder {
namespace {

/// Keeps its buffers from one contig to the next.
class ContigAssembler {
public:
    explicit ContigAssembler(Job& job)
        : job_(job),
          threads_(thread_count(job.options.threads)),
          uncalled_ploidy_(nearest_ploidy({}, job.fallback_ploidy)) {}

    void write(std::size_t contig, store::Writer& writer) {
        job_.pile.load(contig, pile_);
        sort_sightings(pile_.sightings);
        const store::PloidyTable ploidy =
            pile_.marks.empty() ? uncalled_ploidy_ : nearest_ploidy(pile_.marks, job_.fallback_ploidy);
        choose_alleles(HaplotypeCount(ploidy));

        std::string genotypes;
        if (job_.stores_genotypes()) {
            const auto calls_of = [this](text::AlleleId allele, std::vector<text::CalledCopy>& calls) {
                merge_calls(sightings_[allele], calls);
            };
            genotypes = store::encode_genotypes(ploidy, alleles_.size(), calls_of, threads_);
        }
        load_letters(contig);
        writer.add(
            {job_.reference.contigs()[contig].name, letters_, alleles_, ids_, frequencies_, genotypes});
    }

    void warn_of_unknowns() const {
        if (job_.options.min_frequency > 0 && without_frequency_ != 0) {
            job_.reporter.warning(fmt::format("--min-af kept {} with neither genotypes nor AF, nor AC and AN",
                                              counted(without_frequency_, "allele")));
        }
        if (job_.stores_genotypes() && without_calls_ != 0) {
            job_.reporter.warning(fmt::format("no sample carries {} known only from records without GT",
                                              counted(without_calls_, "allele")));
        }
    }

private:
    void load_letters(std::size_t contig) {
        letters_.clear();
        job_.reference.read(contig, {0, job_.reference.contigs()[contig].length}, letters_);
        if (const auto& region = job_.reference.region()) {
            std::fill(letters_.begin(), letters_.begin() + region->span.start, 'N');
            std::fill(letters_.begin() + region->span.end, letters_.end(), 'N');
        }
    }

    void choose_alleles(const HaplotypeCount& haplotypes) {
        alleles_.clear();
        ids_.clear();
        joined_ids_.clear();
        frequencies_.clear();
        sightings_.clear();
        const std::span<const Sighting> all = pile_.sightings;
        alleles_.reserve(all.size());
        for (std::size_t first = 0, last = 0; first < all.size(); first = last) {
            for (++last; last < all.size() && all[last].allele == all[first].allele;) ++last;
            consider(all.subspan(first, last - first), haplotypes);
        }
        if (!ids_.empty()) ids_.resize(alleles_.size());
        if (!frequencies_.empty()) frequencies_.resize(alleles_.size(), kNoFrequency);
    }

    void consider(std::span<const Sighting> same, const HaplotypeCount& haplotypes) {
        const BuildOptions& options = job_.options;
        const text::Allele& allele = same[0].allele;
        // The rows of an alignment share alleles as a matter of course.
        if (options.alignment.empty()) job_.skipped[Skip::repeated] += same.size() - 1;

        AlleleNotes notes = same[0].notes();
        bool genotyped = !notes.calls.empty();
        for (const Sighting& other : same.subspan(1)) {
            const AlleleNotes more = other.notes();
            notes.frequency = std::fmax(notes.frequency, more.frequency);
            genotyped = genotyped || !more.calls.empty();
        }
        float observed = notes.frequency;
        if (genotyped && (options.min_frequency > 0 || !options.genotypes)) {
            merge_calls(same, calls_);
            const auto present = static_cast<double>(haplotypes.at({allele.start, allele.end}));
            observed = static_cast<float>(std::min(1.0, static_cast<double>(calls_.size()) / present));
            // INFO speaks of all samples, not of a chosen few.
            const bool counts_instead = std::isnan(notes.frequency) || job_.samples.is_chosen();
            if (!options.genotypes && counts_instead) notes.frequency = observed;
        }
        if (observed < static_cast<float>(options.min_frequency)) {
            ++job_.skipped[Skip::rare];
            return;
        }
        if (std::isnan(observed)) ++without_frequency_;
        if (!genotyped) ++without_calls_;

        if (same.size() > 1) notes.id = joined_ids_.emplace_back(merged_ids(same));
        if (!notes.id.empty()) set_for_next_allele(ids_, notes.id, {});
        if (!std::isnan(notes.frequency)) set_for_next_allele(frequencies_, notes.frequency, kNoFrequency);
        if (job_.stores_genotypes()) sightings_.push_back(same);
        alleles_.push_back(allele);
    }

    /// A column stays empty until an allele has a value for it.
    template <class Value>
    void set_for_next_allele(std::vector<Value>& column, Value value, Value none) const {
        column.reserve(pile_.sightings.size());
        column.resize(alleles_.size(), none);
        column.push_back(value);
    }

    Job& job_;
    unsigned threads_;
    store::PloidyTable uncalled_ploidy_;
    std::uint64_t without_frequency_ = 0;
    std::uint64_t without_calls_ = 0;

    ContigPile pile_;
    std::string letters_;
    std::vector<text::Allele> alleles_;
    std::vector<std::string_view> ids_;
    std::deque<std::string> joined_ids_;
    std::vector<float> frequencies_;
    std::vector<std::span<const Sighting>> sightings_;
    std::vector<text::CalledCopy> calls_;
};

}  // namespace

void write_contigs(Job& job, store::Writer& writer) {
    ContigAssembler assembler(job);
    const auto& region = job.reference.region();
    for (std::size_t contig = 0; contig < job.reference.contigs().size(); ++contig) {
        if (region && region->contig != contig) continue;
        if (region || is_milestone(contig))
            job.reporter.progress("writing " + job.reference.contigs()[contig].name);
        assembler.write(contig, writer);
    }
    assembler.warn_of_unknowns();
}

}  // namespace edscan::builder
