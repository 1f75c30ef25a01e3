#include <doctest/doctest.h>

#include "algorithms.hpp"
#include "edscan/error.hpp"
#include "io/brace_reader.hpp"
#include "plain.hpp"
#include "search/paper_filter.hpp"
#include "store/reader.hpp"
#include "store/writer.hpp"
#include "support/files.hpp"

namespace edscan::test {
namespace {

struct PathOnTape {
    std::string letters;
    std::vector<store::TapePosition> positions;
};

/// A store of one short contig, crowded with alleles, and all its paths.
class CrowdedStore {
public:
    explicit CrowdedStore(Dice& dice) : reference_(dice.word("AACCGTTN", 24)), bases_(9) {
        for (std::string& bases : bases_) {
            const auto start = static_cast<text::Position>(dice.below(reference_.size() / 2 + 1) * 2);
            const std::string ref = reference_.substr(start, dice.one_of({0, 0, 1, 1, 2, 3, 7}));
            bases = dice.word("ACGT", dice.one_of({0, 1, 3, ref.size(), ref.size()}));
            if (ref != bases) alleles_.push_back(text::trimmed_allele(start, ref, bases));
        }
        std::sort(alleles_.begin(), alleles_.end(), text::precedes);
        alleles_.erase(std::unique(alleles_.begin(), alleles_.end()), alleles_.end());
        store::Writer writer(path());
        writer.add({"one", reference_, alleles_, {}, {}, {}});
        writer.commit({}, {});
    }

    [[nodiscard]] std::string path() const { return scratch.path("text.edx"); }

    [[nodiscard]] std::vector<PathOnTape> paths(const store::Contig& contig) const {
        std::vector<PathOnTape> all;
        for (unsigned subset = 0; subset < 1U << alleles_.size(); ++subset) {
            std::vector<text::AlleleId> used;
            bool conflict = false;
            for (text::AlleleId id = 0; id < alleles_.size(); ++id) {
                if ((subset >> id & 1) == 0) continue;
                for (const text::AlleleId other : used)
                    conflict |= alleles_[id].shape().conflicts_with(alleles_[other].shape());
                used.push_back(id);
            }
            if (!conflict) all.push_back(spell(contig, used));
        }
        return all;
    }

    Scratch scratch;

private:
    [[nodiscard]] PathOnTape spell(const store::Contig& contig,
                                   const std::vector<text::AlleleId>& used) const {
        PathOnTape path{reference_, {}};
        for (std::size_t i = 0; i < reference_.size(); ++i) path.positions.push_back(i);
        std::vector<text::AlleleId> from_right = used;
        std::sort(from_right.begin(), from_right.end(), [&](auto a, auto b) {
            return alleles_[a].start + alleles_[a].end > alleles_[b].start + alleles_[b].end;
        });
        for (const text::AlleleId id : from_right) {
            const auto [start, end, bases] = alleles_[id];
            const store::AlleleRecord& record = contig.alleles[id];
            const store::TapePosition first =
                record.is_detour() ? contig.detours[record.payload()].first_base : start;
            path.letters.replace(start, end - start, bases);
            path.positions.erase(path.positions.begin() + start, path.positions.begin() + end);
            for (std::size_t i = bases.size(); i-- > 0;)
                path.positions.insert(path.positions.begin() + start, first + i);
        }
        return path;
    }

    std::string reference_;
    std::vector<std::string> bases_;
    std::vector<text::Allele> alleles_;
};

std::set<std::string> language_of(const std::string& path) {
    io::InputStream input(path);
    io::BraceReader reader(input, std::nullopt, [] {});
    std::set<std::string> language{""};
    for (auto strings = reader.next(); !strings.empty(); strings = reader.next()) {
        for (const std::string& start : std::exchange(language, {})) {
            for (const std::string_view string : strings) language.insert(start + std::string(string));
        }
    }
    return language;
}

std::string piece_of(Dice& dice, const std::vector<PathOnTape>& paths) {
    const std::string& letters = paths[dice.below(paths.size())].letters;
    return dice.edited(letters.substr(dice.below(letters.size() / 2 + 1), 5 + dice.below(8)), "ACGT",
                       dice.below(3)) +
           "A";
}

std::vector<EdsmOptions> runs_with_decision() {
    std::vector<EdsmOptions> runs(kOnlineRuns.begin(), kOnlineRuns.end());
    runs.push_back({1, Distance::edit, Algorithm::decision});
    runs.push_back({1, Distance::hamming, Algorithm::decision});
    return runs;
}

}  // namespace

TEST_CASE("an export spells exactly the store's paths, and edsm answers the same on both") {
    Dice dice(31);
    for (int round = 0; round < 25; ++round) {
        CAPTURE(round);
        const CrowdedStore crowded(dice);
        const Scratch& scratch = crowded.scratch;
        const Store opened(crowded.path());
        const std::vector<PathOnTape> paths = crowded.paths(opened.reader().contigs()[0]);
        std::set<std::string> language;
        for (const PathOnTape& path : paths) language.insert(path.letters);

        ExportOptions export_options;
        export_options.output = scratch.path("text.eds");
        REQUIRE(export_text(opened, export_options).size.segments == opened.info().size.segments);
        REQUIRE(language_of(export_options.output) == language);

        EdsmJob job;
        for (int i = 0; i < 4; ++i) job.sequences.push_back(piece_of(dice, paths));
        job.output = scratch.path("ends");
        for (const EdsmOptions& options : runs_with_decision()) {
            job.options = options;
            job.text = export_options.output;
            run_edsm(job);
            const std::string expected = scratch.read("ends");
            job.text = crowded.path();
            run_edsm(job);
            REQUIRE(scratch.read("ends") == expected);
        }

        export_options.max_strings = 3;
        const bool dropped = export_text(opened, export_options).alleles_dropped > 0;
        const std::set<std::string> thinned = language_of(export_options.output);
        REQUIRE(std::ranges::includes(language, thinned));
        REQUIRE((dropped || thinned == language));
    }
}

TEST_CASE("the paper's filter covers the last base of every occurrence on every path") {
    Dice dice(32);
    for (int round = 0; round < 25; ++round) {
        const CrowdedStore crowded(dice);
        const Store opened(crowded.path());
        const store::Contig& contig = opened.reader().contigs()[0];
        const std::vector<PathOnTape> paths = crowded.paths(contig);
        for (const EdsmOptions& options : runs_with_decision()) {
            // One sequence that the pattern stands for; '-' is the empty set, and one set is widened.
            std::string sequence = piece_of(dice, paths);
            std::ranges::replace(sequence, 'N', '-');
            std::vector<text::BaseSet> pattern;
            for (const char letter : sequence) pattern.push_back(text::bases_of(letter));
            pattern.back() |= static_cast<text::BaseSet>(dice.below(16));

            std::set<store::TapePosition> covered;
            search::PaperFilter(options.algorithm, pattern, options.max_errors, options.distance)
                .scan(contig, [&](store::TapePosition from, store::TapePosition to) {
                    while (from < to) covered.insert(from++);
                });
            for (std::size_t i = dice.below(4); i < paths.size(); i += 1 + paths.size() / 8) {
                PlainMatcher plain(sequence, options.distance);
                for (std::size_t at = 0; at < paths[i].letters.size(); ++at) {
                    if (plain.cross({paths[i].letters.substr(at, 1)}) > options.max_errors) continue;
                    REQUIRE(covered.contains(paths[i].positions[at]));
                }
            }
            search::PaperFilter(options.algorithm, std::vector<text::BaseSet>(8), options.max_errors,
                                options.distance)
                .scan(contig,
                      [](store::TapePosition, store::TapePosition) { FAIL("the empty set matched"); });
        }
    }
}

TEST_CASE("only the paper's algorithms limit how many sequences a pattern stands for") {
    const std::vector<text::BaseSet> pattern(7, text::kAnyBase);
    CHECK_THROWS_AS(search::PaperFilter(Algorithm::grid, pattern, 1, Distance::edit), InputError);
    CHECK_NOTHROW(search::PaperFilter(Algorithm::exact, std::span(pattern).first(6), 0, Distance::edit));
    CHECK_NOTHROW(search::PaperFilter(Algorithm::bit_parallel, pattern, 1, Distance::edit));
}

}  // namespace edscan::test
