# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/input/njr,nju6436.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: New Japan Radio NJU6436 segment LCD, key and IR controller

maintainers:
  - The nju-lcd project <maintainers@nju-lcd.invalid>

description:
  240 segments, 6x5 keys and an IR input, on a serial bus on GPIOs, or on SPI,
  where the node needs spi-cs-high. Keys, IR and digits are each optional.

properties:
  compatible:
    const: njr,nju6436

  reg:
    maxItems: 1

  spi-cs-high: true

  mode-gpios:
    description: MODE, which selects a mode code or display data.
    maxItems: 1

  cs-gpios:
    description: CE, active high.
    maxItems: 1

  sck-gpios:
    description: The serial clock.
    maxItems: 1

  mosi-gpios:
    description: DI, the serial data input.
    maxItems: 1

  miso-gpios:
    description:
      DO. On SPI this is a second GPIO wired to DO, needed only for IR. For IR,
      the GPIO must be able to interrupt, and must not be on an expander.
    maxItems: 1

  req1-gpios:
    description: REQ1, active low. It enables the keys.
    maxItems: 1

  req2-gpios:
    description: REQ2, active low. It enables the IR receiver.
    maxItems: 1

  inh-gpios:
    description: INH, active low, which blanks the display.
    maxItems: 1

  linux,keymap:
    description: Rows are S0 to S5, and columns K0 to K4.
    minItems: 1
    maxItems: 30

  linux,rc-map-name:
    description: The initial IR keymap, one of those in media/rc.yaml.
    $ref: /schemas/types.yaml#/definitions/string

  wakeup-source: true

  clock-frequency:
    description: The chip's RC oscillator, which times the key scan.
    minimum: 15000
    maximum: 400000
    default: 130000

  njr,key-word-order:
    description:
      For each of the eight clocks, the bit of (A << 5 | B) that arrives, where
      A is the row and B the columns. Each of 0 to 7 comes once, by default in
      that order.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 8
    maxItems: 8
    items:
      maximum: 7

  njr,segments-per-digit:
    description: 7 or 14, or one more with a decimal point, which comes last.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [7, 8, 14, 15]

  njr,digit-segments:
    description:
      Segment numbers, digit by digit from the left, each digit in the bit order
      of map_to_7segment.h or map_to_14segment.h. The number of a segment is
      4 * (SEG - 1) + (COM - 1).
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 7
    maxItems: 240
    items:
      maximum: 239

  njr,colon-segments:
    description: The colons. A colon with a segment for each dot takes two pairs.
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    minItems: 1
    maxItems: 240
    items:
      items:
        - description: The digit to its left, counted from 0
        - description: Its segment
          maximum: 239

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
          - maximum: 239
    required:
      - reg
    unevaluatedProperties: false

dependencies:
  req1-gpios: ["linux,keymap"]
  linux,keymap: [req1-gpios]
  req2-gpios: [miso-gpios]
  wakeup-source: [req1-gpios]
  njr,colon-segments: ["njr,digit-segments"]
  njr,digit-segments: ["njr,segments-per-digit"]
  njr,segments-per-digit: ["njr,digit-segments"]

required:
  - compatible
  - mode-gpios

oneOf:
  - required: [sck-gpios, mosi-gpios, cs-gpios]
  - required: [reg, spi-cs-high]

allOf:
  - $ref: /schemas/auxdisplay/njr,common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>

    front-panel {
        compatible = "njr,nju6436";
        sck-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        mosi-gpios = <&gpio 18 GPIO_ACTIVE_HIGH>;
        miso-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        mode-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        req1-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        req2-gpios = <&gpio 24 GPIO_ACTIVE_LOW>;
        linux,keymap = <MATRIX_KEY(0, 0, KEY_PLAY)>, <MATRIX_KEY(0, 1, KEY_STOP)>;
        autorepeat;
        linux,rc-map-name = "rc-hauppauge";
        njr,segments-per-digit = <8>;
        njr,digit-segments = <0 1 2 3 4 5 6 7>, <8 9 10 11 12 13 14 15>;
    };
