# Install rules, with files for find_package() and pkg-config.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/bqgauge)

# Paths in a .pc file start from the file itself, so that the prefix can be chosen at install time.
set(pc_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_includedir ${pc_dir} ${CMAKE_INSTALL_FULL_INCLUDEDIR})

function(bqg_install_library target pc_requires)
  install(TARGETS ${target} EXPORT bqgauge
    ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  string(REPLACE "_" "-" pc_name ${target})
  configure_file(port/package/bqgauge.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

bqg_install_library(bqgauge "")
install(DIRECTORY include/bqgauge TYPE INCLUDE)

if(BQG_BUILD_EXTRAS)
  foreach(port ${ports})
    if(port STREQUAL "linux")
      bqg_install_library(bqgauge_linux bqgauge-hdq)
    else()
      bqg_install_library(bqgauge_${port} bqgauge)
    endif()
    file(GLOB headers CONFIGURE_DEPENDS port/${port}/bqg_*.h)
    install(FILES ${headers} TYPE INCLUDE)
  endforeach()
endif()

install(EXPORT bqgauge NAMESPACE bqgauge:: FILE bqgauge-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(bqgauge-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/bqgauge-config-version.cmake DESTINATION ${package_dir})
