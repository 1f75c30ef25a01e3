#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "edscan/search.hpp"
#include "search/carriers.hpp"
#include "search/site.hpp"

namespace edscan::search {

/// Appends the piece of the path that a site stands for.
void append_piece(const store::Contig& contig, const Site& site, std::span<const text::AlleleId> used,
                  std::string& out);

/// Fills in all that a Hit says of a Site. Each thread needs its own.
class HitSpeller {
public:
    HitSpeller(const store::Reader& store, Ambiguous ambiguous)
        : store_(&store), ambiguous_(ambiguous), counter_(store) {}

    /// `site` is one of `hits`. Reuses the memory of `hit`.
    void spell(std::string_view pattern, const SiteList& hits, const Site& site, Hit& hit);

private:
    const store::Reader* store_;
    Ambiguous ambiguous_;
    CarrierCounter counter_;
    std::vector<text::BaseSet> letters_;
};

}  // namespace edscan::search
