#pragma once

// The whole public API.
#include "edscan/build.hpp"
#include "edscan/common.hpp"
#include "edscan/edsm.hpp"
#include "edscan/error.hpp"
#include "edscan/filter.hpp"
#include "edscan/primers.hpp"
#include "edscan/search.hpp"
#include "edscan/store.hpp"
