description: A TI battery fuel gauge on I2C, driven by bqgauge.

compatible: "bqgauge,fuel-gauge"

include: i2c-device.yaml

properties:
  chip:
    type: string
    required: true
    description: |
      Any I2C chip of the library, in lower case: "bq27505" links bqg_bq27505,
      and "bq27510-g1" links bqg_bq27510_g1. No other chip is linked.

  sense-resistor-micro-ohms:
    type: int
    description: |
      The sense resistor, for chips that count in volts across it, such as the
      bq27200. Leave it out for the others.
