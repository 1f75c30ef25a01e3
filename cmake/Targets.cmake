# Gives `target` the sources of each folder under `root`, and the project's warnings.
# A folder compiles as one unit, so its heavy headers (CLI11, JSON, doctest) are parsed once.
# *_simd.cpp files include themselves once per instruction set and so stand alone.
function(edscan_add_folders target root)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${root}/${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    list(FILTER sources EXCLUDE REGEX "_simd\\.cpp$")
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  # GCC 12 sees overlaps that are not there in std::string (its bug 105329), hence -Wno-restrict.
  target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast
      -Wnon-virtual-dtor $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage -Wno-restrict -fno-semantic-interposition>
      $<$<BOOL:${EDSCAN_WERROR}>:-Werror>)
endfunction()

# For a target whose own speed does not matter: optimising it would take longer than it ever saves.
function(edscan_compile_quickly target)
  target_compile_options(${target} PRIVATE $<IF:$<CONFIG:Release>,-Og,-O0>)
endfunction()
