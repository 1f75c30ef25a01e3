#include "search/seed_index.hpp"

#include <fmt/format.h>

#include "edscan/error.hpp"
#include "io/output_file.hpp"
#include "support/parallel.hpp"
#include "support/prefetch.hpp"

namespace edscan::search {
namespace {

constexpr store::FileKind kIndexKind{"\211EDI\r\n\032\n", 1, "index", "edscan index"};

struct IndexRoot {
    std::uint64_t store_checksum = 0;
    std::uint32_t seed_length = 0;
    std::uint32_t step = 0;
    store::Section directory;
    store::Section entries;
    store::Section crowded;
};

/// Lets one lookup serve an index in memory and one in a file.
struct PlainArray {
    std::span<const std::uint64_t> words;

    [[nodiscard]] std::size_t size() const { return words.size(); }
    [[nodiscard]] std::uint64_t operator[](std::size_t i) const { return words[i]; }
    [[nodiscard]] std::span<const std::uint64_t> slice(std::size_t first, std::size_t count) const {
        return words.subspan(first, count);
    }
    void prefetch(std::size_t i) const { edscan::prefetch(words.data() + i); }
};

template <class Array>
void look_up_in(const Array& directory, const Array& entries, std::span<const std::uint64_t> hashes,
                std::vector<IndexMatch>& matches) {
    constexpr std::size_t kAhead = 48;
    const auto bucket_at = [&](std::size_t seed) { return bucket_of(hashes[seed], directory.size() - 1); };
    matches.resize(hashes.size());
    std::size_t count = 0;
    for (std::size_t seed = 0; seed < std::min(kAhead, hashes.size()); ++seed)
        directory.prefetch(bucket_at(seed));
    for (std::size_t seed = 0; seed < hashes.size(); ++seed) {
        if (seed + kAhead < hashes.size()) directory.prefetch(bucket_at(seed + kAhead));
        matches[count].seed = seed;
        count += static_cast<std::size_t>(may_hold(directory[bucket_at(seed)], hashes[seed]));
    }
    matches.resize(count);
    for (IndexMatch& match : matches) {
        const std::uint64_t from = bucket_start(directory[bucket_at(match.seed)]);
        const std::uint64_t to = bucket_start(directory[bucket_at(match.seed) + 1]);
        match.entries = entries.slice(from, to - from);
        entries.prefetch(from);
        entries.prefetch(to - 1);
    }
    for (IndexMatch& match : matches) match.entries = entries_with(hashes[match.seed], match.entries);
}

}  // namespace

SeedShape index_shape(unsigned piece_length) {
    const unsigned length = std::min(kLongestSeed, (6 * piece_length + 50) / 10 | 1);
    return {length, piece_length - length + 1};
}

SeedIndex::SeedIndex(const store::Reader& store) : store_(&store), tape_offsets_{0} {
    for (const store::Contig& contig : store.contigs())
        tape_offsets_.push_back(tape_offsets_.back() + contig.tape_length());
    if (tape_offsets_.back() >> (kSeedValueBits - 1) != 0) {
        throw InputError(fmt::format("{}: an index holds at most 2^40 bases", store.file().path()));
    }
}

SeedIndex::SeedIndex(const store::Reader& store, SeedShape shape, const Tuning& tuning, unsigned threads)
    : SeedIndex(store) {
    shape_ = shape;
    const std::vector<ScanTask> tasks = scan_tasks(store.contigs(), tuning.task_bases);
    std::vector<TextSeeds> listers(threads, TextSeeds(shape, tuning.seed_branches, true));
    const auto list = [&](std::size_t task, unsigned worker, const SeedTable::Sink& sink) {
        const std::uint32_t contig = tasks[task].contig;
        std::vector<HashedSeed> seeds;
        listers[worker].list(store.contigs()[contig], tasks[task], [&](std::span<const SeedWindow> windows) {
            seeds.clear();
            for (const SeedWindow& window : windows) {
                window.for_each_seed(shape.length, [&](SeedKey key, store::TapePosition anchor) {
                    const CanonicalSeed seed(key, shape.length);
                    seeds.push_back({seed.hash, (tape_offsets_[contig] + anchor) << 1 |
                                                    static_cast<unsigned>(seed.flipped)});
                });
            }
            sink(seeds);
        });
    };
    built_ = SeedTable(static_cast<std::size_t>(expected_seeds(store.info(), shape, true)), tasks.size(),
                       threads, list);
    crowded_ = CrowdedPlaces(store.contigs(), crowded_in(listers));
}

std::unique_ptr<SeedIndex> SeedIndex::open(const store::Reader& store, const std::string& path) {
    std::unique_ptr<SeedIndex> index(new SeedIndex(store));
    const store::CheckedFile& file = *(index->file_ = std::make_unique<store::CheckedFile>(path, kIndexKind));
    const IndexRoot root = store::CheckedArray<IndexRoot>(file, file.root())[0];
    if (root.store_checksum != store.file().checksum()) return nullptr;
    index->shape_ = {root.seed_length, root.step};
    index->saved_directory_ = {file, root.directory};
    index->saved_entries_ = {file, root.entries};
    if (root.seed_length - 1 >= kLongestSeed || root.step - 1 >= kLongestIndexPiece ||
        index->saved_directory_.size() < 2) {
        file.damaged("its sizes are impossible");
    }
    std::vector<TapePlace> crowded;
    for (const std::uint64_t offset : store::CheckedArray<std::uint64_t>(file, root.crowded).all())
        crowded.push_back(index->place_at(offset));
    index->crowded_ = CrowdedPlaces(store.contigs(), std::move(crowded));
    return index;
}

std::uint64_t SeedIndex::save(const std::string& path) const {
    std::vector<std::uint64_t> crowded;
    for (const TapePlace& place : crowded_.places())
        crowded.push_back(tape_offsets_[place.contig] + place.position);
    store::CheckedFileWriter file(path, kIndexKind);
    const IndexRoot root{
        store_->file().checksum(),        shape_.length,    shape_.step, file.add(built_.directory.words()),
        file.add(built_.entries.words()), file.add(crowded)};
    return file.commit(file.add(std::span(&root, 1)));
}

void SeedIndex::look_up(std::span<const std::uint64_t> hashes, std::vector<IndexMatch>& matches) const {
    if (file_) {
        look_up_in(saved_directory_, saved_entries_, hashes, matches);
    } else {
        look_up_in(PlainArray{built_.directory.words()}, PlainArray{built_.entries.words()}, hashes, matches);
    }
}

TapePlace SeedIndex::place_at(std::uint64_t offset) const {
    if (offset >= tape_offsets_.back()) file_->damaged("a seed lies outside the text");
    const auto contig = std::ranges::upper_bound(tape_offsets_, offset) - 1;
    return {static_cast<std::uint32_t>(contig - tape_offsets_.begin()), offset - *contig};
}

}  // namespace edscan::search

namespace edscan {

IndexSummary build_index(const Store& store, const IndexOptions& options, const Reporter& reporter) {
    if (options.piece_length < search::kShortestIndexPiece ||
        options.piece_length > search::kLongestIndexPiece) {
        throw UsageError(fmt::format("the piece length must be from {} to {}", search::kShortestIndexPiece,
                                     search::kLongestIndexPiece));
    }
    const std::string& source = store.reader().file().path();
    IndexSummary summary{options.output.empty() ? search::default_index_path(store.reader())
                                                : options.output};
    io::refuse_overwriting({&source, 1}, {&summary.path, 1});
    reporter.progress("listing seeds");
    const search::SeedIndex index(store.reader(), search::index_shape(options.piece_length), {},
                                  thread_count(options.threads));
    summary.seeds = index.size();
    summary.file_bytes = index.save(summary.path);
    return summary;
}

}  // namespace edscan
