#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "search/crowded_places.hpp"
#include "search/seed_table.hpp"
#include "search/tuning.hpp"
#include "store/reader.hpp"

namespace edscan::search {

inline constexpr unsigned kShortestIndexPiece = 16;
inline constexpr unsigned kLongestIndexPiece = 64;

[[nodiscard]] inline std::string default_index_path(const store::Reader& store) {
    return store.file().path() + ".edi";
}

/// The shape whose window is `piece_length`. Its seeds are odd, so none is its own reverse complement.
[[nodiscard]] SeedShape index_shape(unsigned piece_length);

/// A seed and its reverse complement are filed as one, so one lookup serves both strands.
struct CanonicalSeed {
    std::uint64_t hash;
    bool flipped;

    CanonicalSeed(SeedKey key, unsigned length) {
        const SeedKey other = reverse_complement(key, length);
        flipped = other < key;
        hash = hash_of(flipped ? other : key);
    }
};

struct IndexMatch {
    std::size_t seed;  ///< which of those looked up
    std::span<const std::uint64_t> entries;
};

/// All seeds of a text. A value is twice the anchor's place on all tapes end to end, plus one if flipped.
class SeedIndex {
public:
    /// Builds it in memory.
    SeedIndex(const store::Reader& store, SeedShape shape, const Tuning& tuning, unsigned threads);
    /// Maps a saved one. Returns nothing if it was made for another store.
    static std::unique_ptr<SeedIndex> open(const store::Reader& store, const std::string& path);
    /// Saves one that was built, and returns the file's size.
    [[nodiscard]] std::uint64_t save(const std::string& path) const;

    [[nodiscard]] SeedShape shape() const { return shape_; }
    [[nodiscard]] std::uint64_t size() const {
        return file_ ? saved_entries_.size() : built_.entries.words().size();
    }
    [[nodiscard]] const CrowdedPlaces& crowded() const { return crowded_; }

    /// Lists, in order, the hashes that may have entries. It works on all at once, so that their waits for
    /// memory overlap.
    void look_up(std::span<const std::uint64_t> hashes, std::vector<IndexMatch>& matches) const;

    [[nodiscard]] TapePlace place_of(std::uint64_t entry) const { return place_at(value_of(entry) >> 1); }

private:
    explicit SeedIndex(const store::Reader& store);
    [[nodiscard]] TapePlace place_at(std::uint64_t offset) const;

    const store::Reader* store_;
    std::vector<std::uint64_t> tape_offsets_;  ///< of each contig, and of the end
    SeedShape shape_;
    CrowdedPlaces crowded_;
    SeedTable built_;
    std::unique_ptr<store::CheckedFile> file_;
    store::CheckedArray<std::uint64_t> saved_directory_;
    store::CheckedArray<std::uint64_t> saved_entries_;
};

}  // namespace edscan::search
