cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(EDSCAN_URL)
  include(FetchContent)
  FetchContent_Declare(edscan GIT_REPOSITORY ${EDSCAN_URL} GIT_TAG ${EDSCAN_TAG})
  FetchContent_MakeAvailable(edscan)
else()
  find_package(edscan 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE edscan::edscan)
