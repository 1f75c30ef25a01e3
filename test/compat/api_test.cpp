#include <doctest/doctest.h>

#include <type_traits>

#include "edscan/edscan.hpp"
#include "support/files.hpp"

// A program written against version 1.0. It names every public function and member, and gives options in
// their order, as designated initialisers must. Add to it, but never change it to make it pass.
namespace edscan::test {
namespace {

static_assert(std::is_base_of_v<std::runtime_error, Error> && std::is_base_of_v<Error, InputError> &&
              std::is_base_of_v<InputError, StoreError> && std::is_base_of_v<Error, IoError> &&
              std::is_base_of_v<Error, UsageError>);
static_assert(kMaxErrors >= 31 && kMaxPatternLength >= 100'000 && kMaxContigLength >= 0x7fff'ffff);

struct Version1 {
    Scratch scratch;
    std::string patterns = source_path("test/data/v1/patterns.fa");
    Reporter reporter{.warning = [](std::string_view) {},
                      .note = [](std::string_view) {},
                      .progress = [](std::string_view) {}};
    StoreInfo built = build({.reference = source_path("test/data/v1/text.fa"),
                             .variants = {source_path("test/data/v1/text.vcf")},
                             .alignment = "",
                             .alignment_reference = "",
                             .output = scratch.path("text.edx"),
                             .region = "one",
                             .samples = {},
                             .excluded_samples = {"s3"},
                             .min_frequency = 0,
                             .pass_only = true,
                             .genotypes = true,
                             .on_ref_mismatch = OnMismatch::skip,
                             .threads = 1},
                            reporter);
    Store store{scratch.path("text.edx")};
    SearchOptions search{.max_errors = 1,
                         .error_rate = std::nullopt,
                         .distance = Distance::edit,
                         .paths = Paths::any,
                         .strands = Strands::both,
                         .ambiguous = Ambiguous::match,
                         .region = "",
                         .best_only = true,
                         .max_hits = 10,
                         .algorithm = Algorithm::automatic,
                         .index = "",
                         .threads = 1};
};

TEST_CASE_FIXTURE(Version1, "API 1.0: stores") {
    const StoreInfo& info = store.info();
    CHECK(info.format_version == built.format_version);
    CHECK(info.file_bytes > info.genotype_bytes);
    CHECK(info.samples == std::vector<std::string>{"s1", "s2"});
    const ContigInfo& contig = info.contigs.at(0);
    CHECK((contig.name == "one" && contig.length == info.bases));
    CHECK((contig.size.segments == info.size.segments && info.size.letters > info.size.strings));
    const AlleleCounts& alleles = contig.alleles;
    CHECK((alleles.snvs == 4 && alleles.insertions == 1 && alleles.deletions == 2 && alleles.others == 1));
    const Provenance& provenance = info.provenance;
    CHECK(provenance.edscan_version == std::string(version()));
    CHECK((provenance.inputs.size() == 2 && provenance.records == 8));
    CHECK((!provenance.options.empty() && !provenance.skipped.empty()));
}

TEST_CASE_FIXTURE(Version1, "API 1.0: searching") {
    const Pattern pattern{.name = "snp", .sequence = "TTTTCATATTATGCATAAAA"};
    Searcher searcher(store, search, reporter);
    const Hit hit = searcher.find(pattern.sequence).at(0);
    CHECK((hit.contig == 0 && hit.start == 4 && hit.end == 24 && hit.distance == 0 && !hit.reverse));
    CHECK((hit.cigar == "20=" && hit.sequence == pattern.sequence && hit.carriers == 1U &&
           hit.frequency == 0.25));
    const Variant& variant = hit.variants.at(0);
    CHECK((variant.position == 20 && variant.ref != variant.alt && variant.id == "rs1"));

    const Searcher::Sink sink = [](const Pattern&, std::span<const Hit> hits) { CHECK(hits.size() == 1); };
    const Searcher::Source none = [] { return std::optional<Pattern>(); };
    CHECK(searcher.search(none, sink).patterns == 0);
    const SearchSummary summary = searcher.search({&pattern, 1}, sink);
    CHECK((summary.patterns_with_hits == 1 && summary.hits == 1 &&
           summary.patterns_skipped + summary.patterns_cut == 0));

    const IndexSummary index = build_index(store, {.output = "", .piece_length = 16, .threads = 1}, reporter);
    CHECK((index.path == scratch.path("text.edx.edi") && index.file_bytes > index.seeds));
    const MatchOptions options{.pattern_files = {patterns},
                               .sequences = {pattern.sequence},
                               .output = scratch.path("hits.bed"),
                               .bed6 = true,
                               .header = false,
                               .search = search};
    CHECK(match(store, options, reporter).patterns == 9);
}

TEST_CASE_FIXTURE(Version1, "API 1.0: screening") {
    const FilterSummary reads = filter(store,
                                       {.reads = patterns,
                                        .mates = "",
                                        .layout = ReadLayout::single,
                                        .pair_rule = PairRule::either,
                                        .matched = {.reads = scratch.path("matched.fa"), .mates = ""},
                                        .unmatched = {},
                                        .search = search},
                                       reporter);
    CHECK((reads.single_reads == 8 && reads.matched == 7 && reads.unmatched == 1 &&
           reads.pairs + reads.reads_too_short == 0));

    const PrimerOptions options{
        .primers = scratch.write("pair.tsv", "pair\tTTTTCATATTATGCAGAAAA\tGAACCGGGCTTATACGCATA\n"),
        .prefix = scratch.path("pair"),
        .max_errors = 0,
        .three_prime = 3,
        .max_product = 2000,
        .threads = 1};
    const PrimerSummary primers = check_primers(store, options, reporter);
    CHECK((primers.primers == 2 && primers.primers_placed == 2 && primers.off_targets == 0 &&
           primers.unpaired.empty()));
    const AssayShare& share = primers.amplicons.at(0);
    CHECK((share.name == "pair" && share.held_min == 0.75 && share.held_max == 0.75));
    for (const std::string& path : primer_outputs(options.prefix)) CHECK(std::filesystem::exists(path));
}

TEST_CASE_FIXTURE(Version1, "API 1.0: the paper's problem") {
    const std::vector<std::string> words{"abc"};
    const std::vector<std::string_view> segment{"xx", "abd"};
    for (const Algorithm algorithm :
         {Algorithm::stabbing, Algorithm::grid, Algorithm::errata, Algorithm::bit_parallel}) {
        EdsmMatcher matcher(words, {.max_errors = 1, .distance = Distance::hamming, .algorithm = algorithm});
        matcher.restart();
        CHECK(matcher.feed(segment).size() == 1);
    }
    CHECK_THROWS_AS(EdsmMatcher(words, {1, Distance::edit, Algorithm::decision}), UsageError);
    CHECK(edsm_decide(std::vector<std::vector<std::string>>{{"a"}, {"c", "x"}}, "abc", Distance::edit));

    const ExportOptions options{
        .region = "one:1-90", .max_strings = 4096, .empty_letter = 'E', .output = scratch.path("text.eds")};
    const ExportSummary exported = export_text(store, options, reporter);
    CHECK(exported.alleles_dropped + exported.alleles_across_edge == 0);
    const EdsmSummary summary = run_edsm({.text = options.output,
                                          .pattern_files = {},
                                          .sequences = {"TTTTCATATTATGCATAAAA"},
                                          .region = "",
                                          .empty_letter = 'E',
                                          .output = scratch.path("ends.tsv"),
                                          .options = {0, Distance::edit, Algorithm::exact}},
                                         reporter);
    CHECK((summary.segments == exported.size.segments && summary.patterns == 1 &&
           summary.patterns_found == 1 && summary.lines == 1));
}

}  // namespace
}  // namespace edscan::test
