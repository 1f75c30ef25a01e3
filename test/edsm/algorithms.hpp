#pragma once

#include <array>

#include "edscan/edsm.hpp"

namespace edscan::test {

inline constexpr std::array<EdsmOptions, 12> kOnlineRuns{{
    {0, Distance::edit, Algorithm::exact},
    {1, Distance::edit, Algorithm::stabbing},
    {1, Distance::hamming, Algorithm::stabbing},
    {1, Distance::edit, Algorithm::grid},
    {1, Distance::hamming, Algorithm::grid},
    {1, Distance::hamming, Algorithm::errata},
    {0, Distance::edit, Algorithm::bit_parallel},
    {1, Distance::edit, Algorithm::automatic},
    {1, Distance::hamming, Algorithm::bit_parallel},
    {2, Distance::edit, Algorithm::bit_parallel},
    {4, Distance::edit, Algorithm::automatic},
    {3, Distance::hamming, Algorithm::bit_parallel},
}};

}  // namespace edscan::test
