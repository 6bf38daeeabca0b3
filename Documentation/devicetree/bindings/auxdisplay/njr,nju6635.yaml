# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/njr,nju6635.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: New Japan Radio NJU6635 character LCD controller

maintainers:
  - The nju-lcd project <maintainers@nju-lcd.invalid>

description:
  32 characters, as two rows of 16 or one of 32, on a 4- or 8-bit 6800 bus,
  or behind an I2C backpack.
  A display of more than 16 columns has one row.

properties:
  compatible:
    const: njr,nju6635

  data-gpios:
    description: DB0 to DB7, or DB4 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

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
    description: Ignored, with a warning. The chip has no chip select.
    maxItems: 1

  display-width-chars:
    description: The number of columns.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 32
    default: 16

  display-height-chars:
    description: The number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 2
    default: 2

  clock-frequency:
    description: The lowest oscillator frequency to allow for, by default the minimum at 25 C.
    minimum: 67500
    maximum: 810000
    default: 270000

  njr,backpack:
    description: The njr,lcd-backpack that the chip is behind, in place of GPIOs.
    $ref: /schemas/types.yaml#/definitions/phandle

  njr,backpack-ports:
    description:
      The backpack's port for each of DB4 to DB7, RS, R/W, E and the backlight.
      The default is 4, 5, 6, 7, 0, 1, 2 and 3.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  njr,pad-mode-b:
    description: The LCD panel is wired for pad mode B.
    type: boolean

required:
  - compatible

oneOf:
  - required:
      - data-gpios
      - enable-gpios
      - rs-gpios
  - required:
      - njr,backpack

allOf:
  - $ref: /schemas/auxdisplay/njr,common.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay {
        compatible = "njr,nju6635";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>,
                     <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        display-width-chars = <16>;
        display-height-chars = <2>;
    };
