#pragma once

#include <nlohmann/json.hpp>

#include "edscan/store.hpp"

namespace edscan::cli {

/// What `info --json` prints and `build --summary` writes.
[[nodiscard]] nlohmann::ordered_json store_json(const StoreInfo& info);

}  // namespace edscan::cli
