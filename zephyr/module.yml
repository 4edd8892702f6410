name: bqgauge
build:
  cmake: port/zephyr
  kconfig: port/zephyr/Kconfig
  settings:
    dts_root: port/zephyr
