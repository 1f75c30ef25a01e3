#include "search/call_cache.hpp"

#include <algorithm>

namespace edscan::search {

CallCache::CallCache(const store::Reader& store) : store_(&store), reader_(store.info().samples.size()) {}

const text::AlleleCalls& CallCache::calls(const store::Contig& contig, text::AlleleId allele) {
    const std::uint64_t key = static_cast<std::uint64_t>(&contig - store_->contigs().data()) << 32 | allele;
    auto found = calls_.find(key);
    if (found == calls_.end()) {
        found = calls_.try_emplace(key, reader_.calls(contig, allele), store_->info().samples.size()).first;
        bytes_ += found->second.bytes();
    }
    return found->second;
}

const text::Ploidy& CallCache::ploidy(const store::Contig& contig, text::Interval interval) {
    const auto copies = reader_.ploidy(contig, interval);
    if (!std::equal(copies.begin(), copies.end(), ploidy_.of_sample.cbegin(), ploidy_.of_sample.cend())) {
        ploidy_ = text::Ploidy(copies);
    }
    return ploidy_;
}

void CallCache::add_overrulers(const store::Contig& contig, std::vector<text::AlleleId>& alleles) {
    // Backwards, because an overruler precedes its victim and so is inserted among those still to visit.
    for (std::size_t unvisited = alleles.size(); unvisited > 0;) {
        const text::AlleleId victim = alleles[--unvisited];
        if (contig.alleles[victim].opens_segment()) continue;
        const text::Replacement shape = contig.shape(victim);
        rivals_.clear();
        contig.alleles_touching({shape.span.start, shape.span.start}, rivals_);
        for (text::AlleleId rival = victim;
             rival > 0 && contig.alleles[rival - 1].start == shape.span.start;) {
            if (contig.shape(--rival).conflicts_with(shape)) rivals_.push_back(rival);
        }
        for (const text::AlleleId rival : rivals_) {
            if (rival >= victim) contig.alleles.damaged("its alleles are out of order");
            const auto place = std::ranges::lower_bound(alleles, rival);
            if (*place == rival || !calls(contig, rival).shares_a_sample_with(calls(contig, victim)))
                continue;
            alleles.insert(place, rival);
            ++unvisited;
        }
    }
}

void CallCache::trim() {
    constexpr std::size_t kMostBytes = std::size_t{16} << 20;
    if (bytes_ <= kMostBytes) return;
    calls_.clear();
    bytes_ = 0;
}

}  // namespace edscan::search
