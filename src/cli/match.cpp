#include "cli/command.hpp"

namespace edscan::cli {

void add_match(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
