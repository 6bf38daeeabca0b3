# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/njr,nju6580.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: New Japan Radio NJU6580 dot-matrix LCD controller

maintainers:
  - The nju-lcd project <maintainers@nju-lcd.invalid>

description:
  96x16 pixels and a row of icons, on a 6800 or 8080 bus, a serial bus on GPIOs,
  or SPI. It needs a pulse on RES after power-on, from reset-gpios or the board.

properties:
  compatible:
    const: njr,nju6580

  reg:
    maxItems: 1

  data-gpios:
    description: The eight data lines, the lowest first.
    minItems: 8
    maxItems: 8

  enable-gpios:
    description: E, on a 6800 bus.
    maxItems: 1

  rw-gpios:
    description: R/W, on a 6800 bus. It is held low.
    maxItems: 1

  wr-gpios:
    description: WR, active low, on an 8080 bus.
    maxItems: 1

  rd-gpios:
    description: RD, active low, on an 8080 bus. It is held inactive.
    maxItems: 1

  a0-gpios:
    description: A0, the register select.
    maxItems: 1

  cs-gpios:
    description: CS, active low.
    maxItems: 1

  sck-gpios:
    description: The serial clock.
    maxItems: 1

  mosi-gpios:
    description: SI, the serial data input.
    maxItems: 1

  dreq-gpios:
    description: DREQ, active high, on a pin that can interrupt. Scrolling needs it.
    maxItems: 1

  clocks:
    description:
      400 kHz for CLI, unless the board has an oscillator. Set the rate with
      assigned-clock-rates. A rate outside 200 to 800 kHz fails the probe.
    maxItems: 1

  njr,contrast:
    description: The initial contrast.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 31
    default: 16

  njr,external-lcd-supply:
    description:
      A boolean, not a regulator. The board supplies the LCD voltages, so the
      chip's own supply stays off.

  njr,t1-high:
    description:
      T1 is tied high, so the chip's own supply has no step-up. The board supplies
      VOUT, or with T2 high both V5 and VOUT. This excludes
      njr,external-lcd-supply.
    type: boolean

  rotation:
    description: It combines with the next two properties.
    enum: [0, 180]

  njr,segment-reverse:
    description: Mirror left and right.
    type: boolean

  njr,common-reverse:
    description: Mirror top and bottom.
    type: boolean

  njr,icon-row:
    description:
      What the 17th row (the icon common) drives. With "pixels" the screen is
      96x17.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [icons, pixels]

  njr,power-settle-ms:
    description: The time that the LCD supply needs before the voltage is set.
    minimum: 1
    maximum: 2000
    default: 100

  njr,fbdev-depth:
    description: The bits per pixel of the fbdev node.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 32]
    default: 32

  width-mm:
    description: The width of the picture.
    minimum: 0
    maximum: 1000

  height-mm:
    description: The height of the picture.
    minimum: 0
    maximum: 1000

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
          - maximum: 95
    required:
      - reg
    unevaluatedProperties: false

required:
  - compatible
  - a0-gpios

oneOf:
  - required: [data-gpios, enable-gpios]
  - required: [data-gpios, wr-gpios]
  - required: [sck-gpios, mosi-gpios, cs-gpios]
  - required: [reg]

dependencies:
  vlcd-supply: [reset-gpios]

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

        display@0 {
            compatible = "njr,nju6580";
            reg = <0>;
            spi-max-frequency = <1000000>;
            a0-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 12 GPIO_ACTIVE_LOW>;
            dreq-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
            clocks = <&clocks 38>;
            assigned-clocks = <&clocks 38>;
            assigned-clock-rates = <400000>;
            njr,icon-row = "pixels";
        };
    };
