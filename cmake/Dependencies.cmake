# The libraries that libedscan links. The installed package reads this file too, with its own EDSCAN_FIND_MODE.
find_package(Threads ${EDSCAN_FIND_MODE})
find_package(ZLIB ${EDSCAN_FIND_MODE})
find_package(BZip2 ${EDSCAN_FIND_MODE})
find_package(fmt ${EDSCAN_FIND_MODE})
find_package(PkgConfig ${EDSCAN_FIND_MODE})
if(PKG_CONFIG_FOUND)
  pkg_check_modules(EDSCAN_HTSLIB ${EDSCAN_FIND_MODE} IMPORTED_TARGET GLOBAL htslib>=1.13)
  pkg_check_modules(EDSCAN_HIGHWAY ${EDSCAN_FIND_MODE} IMPORTED_TARGET GLOBAL libhwy>=1.0)
  pkg_check_modules(EDSCAN_XXHASH ${EDSCAN_FIND_MODE} IMPORTED_TARGET GLOBAL libxxhash>=0.8)
  pkg_check_modules(EDSCAN_CODECS ${EDSCAN_FIND_MODE} IMPORTED_TARGET GLOBAL libisal>=2.30 liblzma libzstd>=1.4)
endif()

set(EDSCAN_LIBRARIES
    PkgConfig::EDSCAN_HTSLIB PkgConfig::EDSCAN_HIGHWAY PkgConfig::EDSCAN_XXHASH
    PkgConfig::EDSCAN_CODECS BZip2::BZip2 ZLIB::ZLIB fmt::fmt Threads::Threads)
