# Sets bqg_version from the header.
set(bqg_version_header ${CMAKE_CURRENT_LIST_DIR}/../../include/bqgauge/version.h)
file(READ ${bqg_version_header} bqg_version)
string(REGEX REPLACE ".*_MAJOR ([0-9]+).*_MINOR ([0-9]+).*_PATCH ([0-9]+).*" "\\1.\\2.\\3"
  bqg_version "${bqg_version}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${bqg_version_header})
