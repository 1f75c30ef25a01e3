#include "cli/command.hpp"

namespace edscan::cli {

void add_info(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
