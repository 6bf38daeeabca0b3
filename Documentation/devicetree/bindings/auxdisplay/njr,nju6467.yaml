# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/njr,nju6467.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: New Japan Radio NJU6467 character LCD controller

maintainers:
  - The nju-lcd project <maintainers@nju-lcd.invalid>

description:
  One row of 12 characters and 24 icons, on a serial bus on GPIOs, or on SPI.
  On SPI the driver only writes, so tie R/W low.

properties:
  compatible:
    const: njr,nju6467

  reg:
    maxItems: 1

  rs-gpios:
    description: RS, the register select.
    maxItems: 1

  rw-gpios:
    description: R/W, which lets the driver read the busy flag. If it is not wired, tie it low.
    maxItems: 1

  cs-gpios:
    description: CS, active low.
    maxItems: 1

  sck-gpios:
    description: The serial clock.
    maxItems: 1

  mosi-gpios:
    description: SIO, which becomes an input while the busy flag is read.
    maxItems: 1

  display-width-chars:
    description: The number of columns.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 12
    default: 12

  display-height-chars:
    description: The number of rows.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 1
    default: 1

  clock-frequency:
    description: The lowest oscillator frequency to allow for, by default the minimum at 25 C.
    minimum: 6250
    maximum: 70000
    default: 25000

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
          - maximum: 23
    required:
      - reg
    unevaluatedProperties: false

required:
  - compatible
  - rs-gpios

oneOf:
  - required: [sck-gpios, mosi-gpios, cs-gpios]
  - required: [reg]

allOf:
  - $ref: /schemas/auxdisplay/njr,common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay {
        compatible = "njr,nju6467";
        sck-gpios = <&gpio 13 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 21 GPIO_ACTIVE_LOW>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&gpio 19 GPIO_ACTIVE_HIGH>;
        njr,refresh-interval-ms = <5000>;
    };
