#pragma once

namespace edscan::cli {

/// The settings that belong to the whole process, which the library therefore leaves alone: a signal removes
/// unfinished outputs, a file-size limit is an ordinary error, and HTSlib keeps its log to itself.
void prepare_process();

}  // namespace edscan::cli
