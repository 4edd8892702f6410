include(../port_test.cmake)
add_port_test(test_zephyr)
