find_package(doctest REQUIRED)

add_library(edscan-test-support OBJECT)
edscan_add_folders(edscan-test-support test support)
edscan_compile_quickly(edscan-test-support)
target_include_directories(edscan-test-support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(edscan-test-support PUBLIC edscan doctest::doctest ${EDSCAN_LIBRARIES})
target_compile_definitions(edscan-test-support
    PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
    PRIVATE EDSCAN_PROGRAM="$<TARGET_FILE:edscan-cli>" EDSCAN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One test program for each folder of src/; those of cli/ run the built edscan. compat/ pins past releases.
foreach(folder text io store builder edsm search screen cli compat)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    add_executable(test-${folder})
    edscan_add_folders(test-${folder} test ${folder})
    edscan_compile_quickly(test-${folder})
    target_link_libraries(test-${folder} PRIVATE edscan-test-support)
    add_test(NAME ${folder} COMMAND test-${folder})
  endif()
endforeach()

add_subdirectory(fuzz)

# The longest starts first.
set_tests_properties(search PROPERTIES COST 100)
