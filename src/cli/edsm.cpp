#include "cli/command.hpp"

namespace edscan::cli {

void add_edsm(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
