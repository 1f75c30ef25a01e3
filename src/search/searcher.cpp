#include <deque>

#include "edscan/search.hpp"
#include "search/engine.hpp"
#include "search/spelling.hpp"

namespace edscan {
namespace {

class HitChunk : public search::Chunk {
public:
    HitChunk(search::HitSpeller& speller, const Searcher::Sink& sink) : speller_(speller), sink_(sink) {}

    void add(const io::SequenceBatch& batch, std::size_t pattern, const search::SiteList& hits) override {
        auto& [searched, spelled] = results_.emplace_back();
        searched = {std::string(batch.name(pattern)), std::string(batch.sequence(pattern))};
        for (const search::Site& site : hits.sites)
            speller_.spell(searched.sequence, hits, site, spelled.emplace_back());
    }
    void deliver() override {
        for (const auto& [pattern, hits] : results_) sink_(pattern, hits);
    }

private:
    search::HitSpeller& speller_;
    const Searcher::Sink& sink_;
    std::vector<std::pair<Pattern, std::vector<Hit>>> results_;
};

}  // namespace

struct Searcher::State {
    State(Store opened, const SearchOptions& options, const Reporter& reporter)
        : store(std::move(opened)), engine(store.reader(), options, reporter) {
        for (unsigned i = 0; i < engine.threads(); ++i)
            spellers.emplace_back(store.reader(), options.ambiguous);
    }

    Store store;
    search::Engine engine;
    std::deque<search::HitSpeller> spellers;
};

Searcher::Searcher(const Store& store, const SearchOptions& options, const Reporter& reporter)
    : state_(std::make_unique<State>(store, options, reporter)) {}
Searcher::Searcher(Searcher&&) noexcept = default;
Searcher& Searcher::operator=(Searcher&&) noexcept = default;
Searcher::~Searcher() = default;

std::vector<Hit> Searcher::find(std::string_view sequence) {
    const Pattern pattern{std::string(sequence), std::string(sequence)};
    std::vector<Hit> found;
    search({&pattern, 1},
           [&](const Pattern&, std::span<const Hit> hits) { found.assign(hits.begin(), hits.end()); });
    return found;
}

SearchSummary Searcher::search(const Source& source, const Sink& sink) {
    return state_->engine.find_hits(
        [&](io::SequenceBatch& batch) {
            const std::optional<Pattern> pattern = source();
            if (pattern) batch.add(pattern->name, pattern->sequence);
            return pattern.has_value();
        },
        [&](unsigned worker) { return std::make_unique<HitChunk>(state_->spellers[worker], sink); });
}

SearchSummary Searcher::search(std::span<const Pattern> patterns, const Sink& sink) {
    std::size_t next = 0;
    return search([&] { return next < patterns.size() ? std::optional(patterns[next++]) : std::nullopt; },
                  sink);
}

}  // namespace edscan
