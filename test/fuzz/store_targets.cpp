#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <iterator>

#include "edscan/build.hpp"
#include "edscan/edsm.hpp"
#include "edscan/search.hpp"
#include "fuzz/target.hpp"
#include "screen/scheme.hpp"
#include "store/checked_file.hpp"
#include "store/checksum.hpp"

namespace edscan::fuzz {
namespace {

constexpr std::string_view kBases =
    "GATTACAGGCTTAACCGTAGCTAGGATCCATGCAAGTCTGACTGGTACCTTGAGCATCGAATTCGGACTAAGCTTCCGATAGGCTAACGT"
    "TGCACCATGGTTCAGACGTCATNNNNCGGATATCCTGAAGTGCTCAGTTAGCGCAATGGCATTCGACCTGTAA";

std::string content_of(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

/// Has every kind of allele and call, so that every section of the format is in use.
std::string make_store(bool genotypes) {
    std::string vcf = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ta\tb\tc\n";
    const auto add = [&](std::size_t at, std::size_t length, std::string_view alt, std::string_view calls) {
        vcf += fmt::format("c\t{}\trs{}\t{}\t{}\t.\t.\tEND=90\tGT:PS\t{}\n", at + 1, at,
                           kBases.substr(at, length), alt, calls);
    };
    add(5, 1, "G,T", "0|1\t1/2\t0");
    add(10, 1, "TGGA", "1|1\t0/1\t1");
    add(14, 4, "C", "0|1:7\t./.\t0");
    add(20, 2, "AA", "1|0:7\t0/0\t1");
    add(40, 1, "<DEL>", "0|1\t0|0\t0");
    add(60, 1, "G", "1|0\t1|1\t0");
    BuildOptions options;
    options.reference = scratch_file("ref.fa", fmt::format(">c\n{}\n>d\n{}\n", kBases, kBases.substr(3, 20)));
    options.variants = {scratch_file("v.vcf", vcf)};
    options.output = scratch_file(genotypes ? "genotypes.edx" : "frequencies.edx", "");
    options.genotypes = genotypes;
    build(options);
    return options.output;
}

const Store& good_store() {
    static const Store store(make_store(true));
    return store;
}

/// Gives a file the checksums that its content calls for, as one written by a faulty program would have.
std::string resealed(std::string_view input) {
    constexpr std::size_t kWord = sizeof(std::uint64_t);
    constexpr std::size_t kTrailerBytes = 4 * kWord;
    std::string file(input);
    if (file.size() <= kTrailerBytes + kWord) return file;
    const auto put = [&](std::size_t at, std::uint64_t word) { std::memcpy(&file[at], &word, kWord); };
    const std::size_t blocks = 1 + (file.size() - kTrailerBytes - 1) / (store::kChecksumBlock + kWord);
    const std::string_view content = input.substr(0, file.size() - kTrailerBytes - blocks * kWord);
    for (std::size_t block = 0, at = 0; at < content.size(); ++block, at += store::kChecksumBlock) {
        put(content.size() + block * kWord, store::checksum_of(content.substr(at, store::kChecksumBlock)));
    }
    put(file.size() - 2 * kWord, content.size());
    const std::string_view sealed = std::string_view(file).substr(0, file.size() - kWord);
    put(sealed.size(), store::checksum_of(sealed.substr(content.size())));
    return file;
}

/// The hits of short and long patterns, in a form that can be compared.
std::string hits_in(const Store& store, SearchOptions options) {
    static const std::vector<Pattern> patterns{{"", std::string(kBases.substr(0, 24))},
                                               {"", "GATTAGAGGCTGGATAACTAAATAGGATCCATGCAAG"},
                                               {"", "CAAGTCTGATGCACC"},
                                               {"", std::string(kBases.substr(30, 70))}};
    options.threads = 1;
    std::string found;
    Searcher(store, options).search(patterns, [&](const Pattern&, std::span<const Hit> hits) {
        for (const Hit& hit : hits) {
            found += fmt::format("{} {} {} {} {}\n", hit.contig, hit.start, hit.end, hit.sequence,
                                 hit.carriers.value_or(0));
        }
    });
    return found;
}

/// The seeds are those of make_store(), and no mutation finds a valid checksum by chance.
void run_store(std::string_view input) {
    static const std::string right = hits_in(good_store(), {});
    const Store store(scratch_file("fuzzed.edx", input));
    require(hits_in(store, {}) == right, "a damaged store gives an error or the right answer");
}

void run_sealed_store(std::string_view input) {
    const Store store(scratch_file("fuzzed.edx", resealed(input)));
    store.verify();
    const auto search = [&](const std::function<void(SearchOptions&)>& choose) {
        SearchOptions options;
        choose(options);
        succeeds([&] { hits_in(store, options); });
    };
    search([](SearchOptions& options) { options.max_errors = 2; });
    search([](SearchOptions& options) { options.paths = Paths::haplotypes; });
    search([](SearchOptions& options) { options.algorithm = Algorithm::bit_parallel; });
    search([](SearchOptions& options) {
        options.distance = Distance::hamming;
        options.paths = Paths::reference;
        options.region = "c:10-100";
    });
    succeeds([&] { build_index(store, {.output = "/dev/null", .piece_length = 16, .threads = 1}); });
    ExportOptions contig;
    contig.region = "c";
    contig.output = "/dev/null";
    succeeds([&] { export_text(store, contig); });
}

std::vector<std::string> index_seeds() {
    const std::string path = scratch_file("seed.edi", "");
    build_index(good_store(), {.output = path, .piece_length = 16, .threads = 1});
    return {content_of(path)};
}

void run_sealed_index(std::string_view input) {
    SearchOptions options;
    options.index = scratch_file("fuzzed.edi", resealed(input));
    hits_in(good_store(), options);
}

std::vector<std::string> scheme_seeds() {
    return {"c\t0\t20\ta_1_LEFT\t1\t+\nc\t80\t100\ta_1_RIGHT\t1\t-\nc\t2\t22\ta_1_LEFT_alt1\t1\t+\n",
            "# scheme\nc\t0\t12\ta_1_LEFT_1\t1\t+\tGATTACAGGCTT\n",
            "name,forward,reverse,probe\na,GATTACAGGCTT,TTACAGGTCGAA,CATGCAAGTCTG\n",
            ">a_F\nGATTACAGGCTT\n>a_R\nTTACAGGTCGAA\n>a_P\nCATGCAAGTCTG\n"};
}

void run_scheme(std::string_view input) {
    const store::Reader& store = good_store().reader();
    for (const screen::Primer& primer :
         screen::read_scheme(scratch_file("scheme", input), store, {}).primers) {
        require(!primer.given || primer.given->span.end <= store.contigs().at(primer.given->contig).length(),
                "a primer's given place is on its contig");
    }
}

}  // namespace

std::vector<Target> store_targets() {
    return {{"store", [] { return std::vector{content_of(make_store(true))}; }, run_store},
            {"sealed-store",
             [] {
                 return std::vector{content_of(make_store(true)), content_of(make_store(false))};
             },
             run_sealed_store},
            {"sealed-index", index_seeds, run_sealed_index},
            {"primer-scheme", scheme_seeds, run_scheme}};
}

}  // namespace edscan::fuzz
