# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/njr,lcd-backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: I2C backpack of a New Japan Radio character LCD

maintainers:
  - The nju-lcd project <maintainers@nju-lcd.invalid>

description:
  A PCF8574 whose eight ports all serve one display, which names this node in
  njr,backpack. The display is faster if the I2C controller states its
  clock-frequency.

properties:
  compatible:
    const: njr,lcd-backpack

  reg:
    maxItems: 1

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        backpack: backpack@27 {
            compatible = "njr,lcd-backpack";
            reg = <0x27>;
        };
    };

    auxdisplay {
        compatible = "njr,nju6635";
        njr,backpack = <&backpack>;
        njr,backpack-ports = <4 5 6 7 0 1 2 3>;
    };
