#include "search/tuned_search.hpp"

#include <doctest/doctest.h>

#include <sstream>

#include "search/engine.hpp"
#include "search/spelling.hpp"

namespace edscan::test {
namespace {

class CollectingChunk : public search::Chunk {
public:
    CollectingChunk(const Store& store, Ambiguous ambiguous, HitsByPattern& all)
        : speller_(store.reader(), ambiguous), all_(all) {}

    void add(const io::SequenceBatch& batch, std::size_t pattern, const search::SiteList& hits) override {
        std::vector<Hit>& spelled = own_.emplace_back();
        for (const search::Site& site : hits.sites)
            speller_.spell(batch.sequence(pattern), hits, site, spelled.emplace_back());
    }
    void deliver() override { all_.insert(all_.end(), own_.begin(), own_.end()); }

private:
    search::HitSpeller speller_;
    HitsByPattern& all_;
    HitsByPattern own_;
};

search::PatternSource source_of(const std::vector<std::string>& patterns, std::size_t at_once) {
    return [&patterns, at_once, next = std::size_t{0}](io::SequenceBatch& batch) mutable {
        if (next == patterns.size()) return false;
        for (std::size_t i = 0; i < at_once; ++i) batch.add("pattern", patterns.at(next++));
        return true;
    };
}

}  // namespace

HitsByPattern tuned_hits(const Store& store, const std::vector<std::string>& patterns,
                         const SearchOptions& options, const search::Tuning& tuning) {
    HitsByPattern hits;
    search::Engine(store.reader(), options, {}, tuning).find_hits(source_of(patterns, 1), [&](unsigned) {
        return std::make_unique<CollectingChunk>(store, options.ambiguous, hits);
    });
    return hits;
}

std::vector<bool> tuned_verdicts(const Store& store, const std::vector<std::string>& patterns,
                                 const SearchOptions& options, const search::Tuning& tuning) {
    std::vector<bool> verdicts;
    bool parted = false;
    search::Engine(store.reader(), options, {}, tuning)
        .screen(source_of(patterns, 2), [&](const auto&, std::size_t first, auto occurs) {
            parted |= first % 2 != 0 || occurs.size() % 2 != 0;
            verdicts.insert(verdicts.end(), occurs.begin(), occurs.end());
        });
    CHECK_FALSE(parted);
    return verdicts;
}

std::string spelled_out(const HitsByPattern& hits) {
    std::ostringstream text;
    for (std::size_t pattern = 0; pattern < hits.size(); ++pattern) {
        for (const Hit& hit : hits[pattern]) {
            text << pattern << " c" << hit.contig << ':' << hit.start << '-' << hit.end
                 << (hit.reverse ? " - " : " + ") << hit.distance << ' ' << hit.cigar << ' ' << hit.sequence;
            for (const Variant& variant : hit.variants)
                text << ' ' << variant.position << ':' << variant.ref << '>' << variant.alt;
            if (hit.carriers) text << ' ' << *hit.carriers;
            text << '\n';
        }
    }
    return text.str();
}

}  // namespace edscan::test
