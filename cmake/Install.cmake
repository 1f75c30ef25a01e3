# Two components: `runtime` is the program with its manual and workflows, `development` is the library.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS edscan-cli COMPONENT runtime)
install(DIRECTORY workflows/ DESTINATION ${CMAKE_INSTALL_DATADIR}/edscan COMPONENT runtime USE_SOURCE_PERMISSIONS
        REGEX "/(\\.snakemake|\\.nextflow[^/]*|work|results|logs|__pycache__)$" EXCLUDE)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT runtime)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT runtime)

# The program writes its own man page and completions, so they cannot differ from its flags.
function(edscan_install_generated kind file folder)
  set(output ${PROJECT_BINARY_DIR}/generated/${file})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
  add_custom_command(OUTPUT ${output} COMMAND edscan-cli --generate ${kind} > ${output} DEPENDS edscan-cli)
  add_custom_target(edscan-${kind} ALL DEPENDS ${output})
  install(FILES ${output} DESTINATION ${folder} COMPONENT runtime)
endfunction()
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  edscan_install_generated(man edscan.1 ${CMAKE_INSTALL_MANDIR}/man1)
  edscan_install_generated(bash edscan ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  edscan_install_generated(zsh _edscan ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
endif()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/edscan)
write_basic_package_version_file(edscanConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS edscan EXPORT edscanTargets COMPONENT development INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/edscan TYPE INCLUDE COMPONENT development)
install(EXPORT edscanTargets NAMESPACE edscan:: DESTINATION ${package_folder} COMPONENT development)
install(FILES cmake/edscanConfig.cmake cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/edscanConfigVersion.cmake
        DESTINATION ${package_folder} COMPONENT development)
