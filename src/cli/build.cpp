#include "cli/command.hpp"

namespace edscan::cli {

void add_build(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
