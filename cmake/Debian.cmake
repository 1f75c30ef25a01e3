# `cpack` makes the Debian packages edscan and libedscan-dev.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The edscan project" CACHE STRING "Maintainer of the Debian packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianLayout.cmake)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME edscan)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION science)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SUGGESTS "tabix, seqkit, jq, multiqc")
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION
    "Matches primers and reads against every combination of the variants in a VCF.")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libedscan-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
string(JOIN ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS
       pkg-config libhts-dev libhwy-dev libxxhash-dev libisal-dev liblzma-dev libzstd-dev libbz2-dev zlib1g-dev libfmt-dev)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "The static library, its headers and its CMake package.")

include(CPack)
