# Every build compiles the targets, so that they keep up with the code. scripts/fuzz.sh links and runs them.
option(EDSCAN_FUZZ "Link the fuzz targets with libFuzzer (needs Clang)" OFF)

if(EDSCAN_FUZZ)
  add_executable(edscan-fuzz)
  target_link_options(edscan-fuzz PRIVATE -fsanitize=fuzzer)
else()
  add_library(edscan-fuzz OBJECT)
endif()
edscan_add_folders(edscan-fuzz test fuzz)
target_include_directories(edscan-fuzz PRIVATE ${PROJECT_SOURCE_DIR}/test)
target_link_libraries(edscan-fuzz PRIVATE edscan ${EDSCAN_LIBRARIES})
