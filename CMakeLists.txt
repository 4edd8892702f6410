cmake_minimum_required(VERSION 3.16)
project(bqgauge C CXX)

set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Werror)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
add_library(bqgauge STATIC ${library_sources})
target_include_directories(bqgauge PUBLIC include)

file(GLOB helper_sources CONFIGURE_DEPENDS port/sim/*.c port/hdq/*.c test/support/*.c)
add_library(test_support STATIC ${helper_sources})
target_include_directories(test_support PUBLIC port/sim port/hdq test/support)
target_link_libraries(test_support PUBLIC bqgauge cmocka m)

enable_testing()
file(GLOB tests CONFIGURE_DEPENDS test/*/test_*.c)
foreach(source ${tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test_support)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()
