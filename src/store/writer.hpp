#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "edscan/store.hpp"
#include "text/allele.hpp"

namespace edscan::store {

struct ContigContent {
    std::string_view name;
    std::string_view reference;             ///< any case; U is T; a letter other than A, C, G, T is N
    std::span<const text::Allele> alleles;  ///< distinct, trimmed, none empty, in the order of text::precedes
    std::span<const std::string_view> ids;  ///< one an allele, empty for none; or no entries at all
    std::span<const float> frequencies;     ///< INFO/AF, one an allele, NaN for none; or no entries at all
    std::string_view genotypes;             ///< as store/genotypes.hpp encodes them; empty without samples
};

/// Writes a store contig by contig, holding none of them afterwards.
class Writer {
public:
    explicit Writer(const std::string& path);
    ~Writer();

    void add(const ContigContent& contig);
    /// Makes the file appear under its name, and returns what Store::info() will say of it.
    StoreInfo commit(std::vector<std::string> samples, Provenance provenance);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace edscan::store
