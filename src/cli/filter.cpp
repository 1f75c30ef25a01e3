#include "cli/command.hpp"

namespace edscan::cli {

void add_filter(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
