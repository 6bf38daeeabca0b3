# SPDX-License-Identifier: GPL-2.0
"""A circuit: an LCD chip on one bus, with its parts and helper chips."""

from dataclasses import dataclass, field
from typing import Any

# The header pin of each GPIO, from GPIO 0
HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
          15, 16, 18, 22, 37, 13)
# The name, header pin and millivolts of each supply
HEADER_RAILS = {"3V3": ("+3.3 V", 1, 3300), "5V": ("+5 V", 2, 5000), "GND": ("GND", 6, 0)}
PREFIXES = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "k": 1e3, "M": 1e6}

Table = dict[str, Any]


@dataclass(frozen=True)
class Pad:
    name: str
    number: str
    use: str = ""
    to: str = "parts"
    note: str = ""
    output: bool = False
    resistor: str = ""

    def label(self) -> str:
        return f"{self.name} ({self.number})" if self.number else self.name


@dataclass(frozen=True)
class Part:
    ref: str
    value: str
    ends: list[str]
    note: str = ""

    def amount(self) -> float:
        """In ohms or farads"""
        number, unit = self.value.split()
        return float(number) * PREFIXES.get(unit[0], 1)

    def kind(self) -> str:
        return {"C": "ceramic", "RV": "trimmer"}.get(self.ref.rstrip("0123456789"), "")


@dataclass(frozen=True)
class Gate:
    """The resistor is in series with a gate towards the Pi, and otherwise a pull-down."""
    pad: Pad
    pi_pin: int
    lcd_pin: int
    resistor: str


@dataclass(frozen=True)
class Chip:
    ref: str
    pads: list[Pad]
    parts: list[Part]
    data: Table
    gates: list[Gate] = field(default_factory=list)

    def net(self, name: str) -> str:
        return next(pad.to for pad in self.pads if pad.name == name)


@dataclass(frozen=True)
class Circuit:
    name: str
    line: str
    lcd: Chip
    helpers: list[Chip]
    data: Table

    def chips(self) -> list[Chip]:
        return [self.lcd, *self.helpers]

    def total(self, refs: list[str]) -> float:
        parts = {part.ref: part for chip in self.chips() for part in chip.parts}
        return sum(parts[ref].amount() for ref in refs)

    def buffer(self, pad: Pad) -> Chip | None:
        return next((chip for chip in self.helpers for gate in chip.gates if gate.pad == pad), None)

    def source(self, net: str) -> Chip | None:
        """The helper that makes a rail"""
        return next((chip for chip in self.helpers
                     if "supply" in chip.data and chip.net("VOUT") == net), None)

    def millivolts(self, net: str) -> int:
        chip = self.source(net)
        if not chip:
            return HEADER_RAILS[net][2]
        supply = chip.data["supply"]
        return int(supply["mv"] + supply["gain"] * self.millivolts(chip.net(supply["input"])))

    def used_gpios(self) -> list[int]:
        return [gpio for chip in self.chips() for pad in chip.pads for gpio in gpios(pad.to)]


def gpios(net: str) -> list[int]:
    return [int(name[4:]) for name in net.split("&") if name.startswith("GPIO")]


def describe_net(net: str) -> str:
    if "&" in net:
        return " and ".join(map(describe_net, net.split("&")))
    if gpios(net):
        return f"GPIO {net[4:]} (header pin {HEADER[int(net[4:])]})"
    if net in HEADER_RAILS:
        return "{} (header pin {})".format(*HEADER_RAILS[net])
    return net
