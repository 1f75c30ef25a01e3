#include <fmt/format.h>

#include <charconv>
#include <deque>

#include "edscan/search.hpp"
#include "io/output_file.hpp"
#include "io/pattern_reader.hpp"
#include "search/engine.hpp"
#include "search/spelling.hpp"

namespace edscan {
namespace {

constexpr std::string_view kBed6Header = "#chrom\tstart\tend\tname\tdistance\tstrand";
constexpr std::string_view kExtraHeader = "\tcigar\tsequence\tvariants\tcarriers\tfrequency";

/// `format` is what std::to_chars takes after the number.
template <class Number, class... Format>
void append_column(std::string& line, Number number, Format... format) {
    std::array<char, 32> digits{'\t'};
    const char* end = std::to_chars(&digits[1], &digits.back(), number, format...).ptr;
    line.append(digits.data(), end - digits.data());
}

void append_extra_columns(const Hit& hit, std::string& line) {
    ((line += '\t') += hit.cigar) += '\t';
    line += hit.sequence;
    char separator = '\t';
    for (const Variant& variant : hit.variants)
        store::append_label(variant, line += std::exchange(separator, ','));
    if (hit.variants.empty()) line += "\t.";
    if (hit.carriers) {
        append_column(line, *hit.carriers);
    } else {
        line += "\t.";
    }
    if (!hit.frequency) {
        line += "\t.";
    } else {
        append_column(line, *hit.frequency, std::chars_format::general, 6);
    }
}

class BedChunk : public search::Chunk {
public:
    /// Without a speller, it writes six columns.
    BedChunk(const store::Reader& store, search::HitSpeller* speller, io::OutputFile& output)
        : store_(store), speller_(speller), output_(output) {}

    void add(const io::SequenceBatch& batch, std::size_t pattern, const search::SiteList& hits) override {
        for (const search::Site& site : hits.sites) {
            lines_ += store_.contigs()[site.contig].name();
            append_column(lines_, site.interval.start);
            append_column(lines_, site.interval.end);
            (lines_ += '\t') += batch.name(pattern);
            append_column(lines_, unsigned{site.distance});
            (lines_ += '\t') += site.reverse ? '-' : '+';
            if (speller_ != nullptr) {
                speller_->spell(batch.sequence(pattern), hits, site, hit_);
                append_extra_columns(hit_, lines_);
            }
            lines_ += '\n';
        }
    }
    void deliver() override { output_.write(lines_); }

private:
    const store::Reader& store_;
    search::HitSpeller* speller_;
    io::OutputFile& output_;
    Hit hit_;
    std::string lines_;
};

/// The patterns of the files, one file open at a time, and then the typed ones.
class MatchPatterns {
public:
    MatchPatterns(const MatchOptions& options, const Reporter& reporter)
        : files_(options.pattern_files), reporter_(reporter) {
        for (const std::string& typed : options.sequences) {
            typed_.push_back(io::parse_oligo(typed, fmt::format("pattern '{:.60}'", typed)));
        }
    }

    bool read(io::SequenceBatch& batch) {
        while (!reader_ || !reader_->read(batch)) {
            reader_.reset();
            if (files_.empty()) return read_typed(batch);
            reader_.emplace(files_.front(), io::PatternReader::Letters::dna, reporter_);
            files_ = files_.subspan(1);
        }
        return true;
    }

private:
    bool read_typed(io::SequenceBatch& batch) {
        if (typed_.empty()) return false;
        batch.add(typed_.front(), typed_.front());
        typed_.pop_front();
        return true;
    }

    std::span<const std::string> files_;
    const Reporter& reporter_;
    std::optional<io::PatternReader> reader_;
    std::deque<std::string> typed_;
};

}  // namespace

SearchSummary match(const Store& store, const MatchOptions& options, const Reporter& reporter) {
    std::vector<std::string> inputs = options.pattern_files;
    inputs.insert(inputs.end(), {store.reader().file().path(), options.search.index});
    io::refuse_overwriting(inputs, {&options.output, 1});

    MatchPatterns patterns(options, reporter);
    search::Engine engine(store.reader(), options.search, reporter);
    std::deque<search::HitSpeller> spellers;
    for (unsigned i = 0; i < engine.threads(); ++i)
        spellers.emplace_back(store.reader(), options.search.ambiguous);

    io::OutputFile output(options.output, io::OutputFile::Compression::by_name, engine.threads());
    if (options.header) output.write(fmt::format("{}{}\n", kBed6Header, options.bed6 ? "" : kExtraHeader));
    const SearchSummary summary =
        engine.find_hits([&](io::SequenceBatch& batch) { return patterns.read(batch); },
                         [&](unsigned worker) {
                             return std::make_unique<BedChunk>(
                                 store.reader(), options.bed6 ? nullptr : &spellers[worker], output);
                         });
    output.commit();
    return summary;
}

}  // namespace edscan
