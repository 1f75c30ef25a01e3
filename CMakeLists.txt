cmake_minimum_required(VERSION 3.22)
project(edscan VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Lossless approximate matching against a reference and its variants")

option(EDSCAN_BUILD_TESTS "Build the tests (needs doctest)" ${PROJECT_IS_TOP_LEVEL})
option(EDSCAN_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(EDSCAN_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(EDSCAN_FIND_MODE REQUIRED)
include(cmake/Dependencies.cmake)
# Headers alone, which users of the installed library do not need.
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
list(APPEND EDSCAN_LIBRARIES $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
include(cmake/Targets.cmake)

add_library(edscan STATIC)
add_library(edscan::edscan ALIAS edscan)
edscan_add_folders(edscan src support text io store builder edsm search screen)
target_compile_features(edscan PUBLIC cxx_std_20)
target_compile_definitions(edscan PRIVATE EDSCAN_VERSION="${PROJECT_VERSION}")
# HTSlib's headers otherwise load numbers from unaligned addresses, which is undefined behaviour.
target_compile_definitions(edscan PRIVATE HTS_ALLOW_UNALIGNED=0)
target_include_directories(edscan PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(edscan PRIVATE ${EDSCAN_LIBRARIES})
set_target_properties(edscan PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_executable(edscan-cli)
edscan_add_folders(edscan-cli src cli)
target_link_libraries(edscan-cli PRIVATE edscan CLI11::CLI11 ${EDSCAN_LIBRARIES})
set_target_properties(edscan-cli PROPERTIES OUTPUT_NAME edscan)
edscan_compile_quickly(edscan-cli)

if(NOT PROJECT_IS_TOP_LEVEL AND NOT EDSCAN_INSTALL)
  set_target_properties(edscan-cli PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(EDSCAN_INSTALL)
  include(cmake/Install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Debian.cmake)
  endif()
endif()

if(EDSCAN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
