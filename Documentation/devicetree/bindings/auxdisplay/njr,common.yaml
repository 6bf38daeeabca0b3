# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/njr,common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of New Japan Radio LCD controllers

maintainers:
  - The nju-lcd project <maintainers@nju-lcd.invalid>

description:
  The flags of each GPIO give the real polarity of its pin. Any GPIO may be on
  a GPIO expander, unless its description says otherwise.

properties:
  reset-gpios:
    description: The reset pin. It is active high on the NJU6436, and low on the others.
    maxItems: 1

  vdd-supply:
    description: The logic supply, VDD.

  vlcd-supply:
    description: The LCD's own rail, which comes on after VDD and goes off before it.

  backlight-gpios:
    description: The GPIO that switches the backlight.
    maxItems: 1

  backlight:
    description: A backlight device, such as pwm-backlight.
    $ref: /schemas/types.yaml#/definitions/phandle

  njr,refresh-interval-ms:
    description:
      The time within which a garbled display is repaired, or 0 for never. If
      it is given, the repair of an NJU6635 or NJU6636 includes Function Set.
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000
    default: 10000

allOf:
  - not:
      required: [backlight, backlight-gpios]

additionalProperties: true
