include(../port_test.cmake)
add_port_test(test_zephyr)

# The driver must compile without the names that Zephyr 4.5 deprecates.
add_library(zephyr_4_5 OBJECT ${PROJECT_SOURCE_DIR}/port/zephyr/bqg_zephyr_fuel_gauge.c)
target_include_directories(zephyr_4_5 PRIVATE 4.5 .)
target_link_libraries(zephyr_4_5 PRIVATE bqgauge)
add_dependencies(test_zephyr zephyr_4_5)
