# Builds the test `name` from the calling folder's sources and those of the port of the same name.
# The calling folder's headers stand in for the SDK's.
function(add_port_test name)
  get_filename_component(port "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  get_filename_component(root "${CMAKE_CURRENT_SOURCE_DIR}/../../.." ABSOLUTE)
  file(GLOB sources CONFIGURE_DEPENDS *.c "${root}/port/${port}/*.c")
  add_executable(${name} ${sources} ../port_checks.c)
  target_include_directories(${name} PRIVATE . .. "${root}/port/${port}")
  target_link_libraries(${name} PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY "${root}")
endfunction()
