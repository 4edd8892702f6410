file(GLOB examples CONFIGURE_DEPENDS *.c)
foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(example_${name} PRIVATE bqgauge_sim bqgauge_hdq)
  add_test(NAME example_${name} COMMAND example_${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# The tool. All but main() is a library, for its tests.
file(GLOB sources CONFIGURE_DEPENDS cli/*.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
if(sources AND TARGET bqgauge_linux)
  add_library(bqgauge_cli STATIC ${sources})
  target_include_directories(bqgauge_cli PUBLIC cli)
  target_compile_definitions(bqgauge_cli PUBLIC _POSIX_C_SOURCE=200809L)
  target_link_libraries(bqgauge_cli PUBLIC bqgauge_sim bqgauge_linux m)

  add_executable(bqgauge_tool cli/main.c)
  set_target_properties(bqgauge_tool PROPERTIES
    OUTPUT_NAME bqgauge RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(bqgauge_tool PRIVATE bqgauge_cli)
endif()
