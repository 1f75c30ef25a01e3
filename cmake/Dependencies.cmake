find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(EDSCAN_HTSLIB REQUIRED IMPORTED_TARGET GLOBAL htslib>=1.13)
pkg_check_modules(EDSCAN_HIGHWAY REQUIRED IMPORTED_TARGET GLOBAL libhwy>=1.0)
pkg_check_modules(EDSCAN_XXHASH REQUIRED IMPORTED_TARGET GLOBAL libxxhash>=0.8)
pkg_check_modules(EDSCAN_CODECS REQUIRED IMPORTED_TARGET GLOBAL libisal>=2.30 liblzma libzstd>=1.4)
find_package(BZip2 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)

set(EDSCAN_LIBRARIES
    PkgConfig::EDSCAN_HTSLIB PkgConfig::EDSCAN_HIGHWAY PkgConfig::EDSCAN_XXHASH
    PkgConfig::EDSCAN_CODECS BZip2::BZip2 ZLIB::ZLIB fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
