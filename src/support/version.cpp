#include "edscan/common.hpp"

namespace edscan {

std::string_view version() { return EDSCAN_VERSION; }

}  // namespace edscan
