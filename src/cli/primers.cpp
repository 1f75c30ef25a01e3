#include "cli/command.hpp"

namespace edscan::cli {

void add_primers(CLI::App& /*app*/, Console& /*console*/) {}

}  // namespace edscan::cli
