#pragma once

#include <span>
#include <string>
#include <string_view>

#include "edscan/store.hpp"
#include "store/layout.hpp"

// What the writer and the reader agree on about a store as a whole.
namespace edscan::store {

/// Lists a contig in `info` and adds it to the totals.
void add_contig(std::string_view name, const ContigRecord& record, StoreInfo& info);

/// The samples and the provenance, as JSON.
[[nodiscard]] std::string encode_metadata(const StoreInfo& info);

/// Returns false if `json` is not what encode_metadata() writes.
[[nodiscard]] bool decode_metadata(std::string_view json, StoreInfo& info);

}  // namespace edscan::store
