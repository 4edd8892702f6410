/* Stands in for Zephyr's header. */
#define KERNEL_VERSION_NUMBER 0x040500
