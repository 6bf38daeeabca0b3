# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/njr,nju6636.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: New Japan Radio NJU6636 character LCD controller

maintainers:
  - The nju-lcd project <maintainers@nju-lcd.invalid>

description:
  Two rows of 16 characters and 80 icons, on an 8-bit 6800 bus, a serial bus
  on GPIOs, or SPI.

properties:
  compatible:
    const: njr,nju6636

  reg:
    maxItems: 1

  data-gpios:
    description: The eight data lines, the lowest first.
    minItems: 8
    maxItems: 8

  enable-gpios:
    description: E, the enable strobe.
    maxItems: 1

  rs-gpios:
    description: RS, the register select.
    maxItems: 1

  rw-gpios:
    description: R/W, which lets the driver read the busy flag. If it is not wired, tie it low.
    maxItems: 1

  cs-gpios:
    description:
      CS of the serial bus, active low. CS shares the DB7 pad, so this property
      is ignored if data-gpios is given.
    maxItems: 1

  sck-gpios:
    description: The serial clock.
    maxItems: 1

  mosi-gpios:
    description: The serial data input.
    maxItems: 1

  display-width-chars:
    description: The number of columns.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16
    default: 16

  display-height-chars:
    description: The number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 2
    default: 2

  clock-frequency:
    description: The lowest oscillator frequency to allow for. The minimum at 25 C is 90000.
    minimum: 22500
    maximum: 130000
    default: 70000

  njr,contrast:
    description: The initial contrast.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 7
    default: 4

  njr,external-lcd-supply:
    description:
      A boolean, not a regulator. The board supplies the LCD voltages, so the
      chip's own supply stays off.

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^led@[0-9a-f]+$':
    description: An LED class device that controls one icon.
    type: object
    $ref: /schemas/leds/common.yaml#
    properties:
      reg:
        items:
          - maximum: 79
    required:
      - reg
    unevaluatedProperties: false

required:
  - compatible
  - rs-gpios

oneOf:
  - required: [data-gpios, enable-gpios]
  - required: [sck-gpios, mosi-gpios, cs-gpios]
  - required: [reg]

allOf:
  - $ref: /schemas/auxdisplay/njr,common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        auxdisplay@0 {
            compatible = "njr,nju6636";
            reg = <0>;
            spi-max-frequency = <700000>;
            rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
            njr,contrast = <5>;
            #address-cells = <1>;
            #size-cells = <0>;

            led@3 {
                reg = <3>;
                label = "lcd::disk";
                linux,default-trigger = "disk-activity";
            };
        };
    };
