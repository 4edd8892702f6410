cmake_minimum_required(VERSION 3.16)
include(${PICO_SDK_PATH}/pico_sdk_init.cmake)
project(app C CXX ASM)
pico_sdk_init()

add_subdirectory(${BQGAUGE} bqgauge)
add_executable(app main.c ${BQGAUGE}/port/pico/bqg_pico.c)
target_include_directories(app PRIVATE ${BQGAUGE}/port/pico)
target_link_libraries(app bqgauge::bqgauge hardware_i2c pico_stdlib)
set_source_files_properties(${BQGAUGE}/port/pico/bqg_pico.c PROPERTIES
  COMPILE_OPTIONS "-Wall;-Wextra;-Werror")
