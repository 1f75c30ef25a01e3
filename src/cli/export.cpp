#include "cli/command.hpp"

namespace edscan::cli {

void add_export(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
