#include "cli/command.hpp"

namespace edscan::cli {

void add_index(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
