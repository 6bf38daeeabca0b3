# SPDX-License-Identifier: GPL-2.0
"""A circuit: an LCD chip on one bus, with its parts and helper chips."""

from dataclasses import dataclass, field
from typing import Any

# The header's pin for each GPIO, from 0
HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
          15, 16, 18, 22, 37, 13)
HEADER_RAILS = {"3V3": 1, "5V": 2, "GND": 6}
SHARED = {"I2C": (2, 3), "the UART": (14, 15), "I2S": (18, 19, 20, 21)}
PREFIXES = {"p": 1e-12, "n": 1e-9, "µ": 1e-6, "k": 1e3, "M": 1e6}

Table = dict[str, Any]


@dataclass(frozen=True)
class Pad:
    name: str
    number: str
    to: str = "parts"
    note: str = ""
    output: bool = False
    bench: bool = True

    def label(self) -> str:
        return f"{self.name} ({self.number})" if self.number else self.name


@dataclass(frozen=True)
class Part:
    ref: str
    value: str
    ends: list[str]
    note: str = ""
    polar: bool = False

    def amount(self) -> float:
        """In ohms or farads"""
        number, unit = self.value.split()
        return float(number) * PREFIXES.get(unit[0], 1)

    def kind(self) -> str:
        if self.ref.startswith("C"):
            return "electrolytic" if self.polar else "ceramic"
        return "trimmer" if self.ref.startswith("RV") else ""


@dataclass(frozen=True)
class Chip:
    """The LCD's own chip, or a helper. A buffer has a pad of the former on each gate."""
    ref: str
    number: str
    pads: list[Pad]
    parts: list[Part]
    note: str = ""
    supply: Table = field(default_factory=dict)
    gates: list[tuple[Pad, int, int]] = field(default_factory=list)

    def net(self, name: str) -> str:
        return next(pad.to for pad in self.pads if pad.name == name)


@dataclass(frozen=True)
class Rail:
    mv: int
    gpio: int | None = None


@dataclass(frozen=True)
class Circuit:
    overlay: str
    parameters: str
    lcd: Chip
    helpers: list[Chip]
    data: Table

    def line(self) -> str:
        """What follows dtoverlay="""
        return ",".join(filter(None, (self.overlay, self.parameters)))

    def parts(self) -> list[Part]:
        return [part for chip in (self.lcd, *self.helpers) for part in chip.parts]

    def total(self, refs: list[str]) -> float:
        amounts = {part.ref: part for part in self.parts()}
        return sum(amounts[ref].amount() for ref in refs)

    def buffer(self, pad: Pad) -> Chip | None:
        return next((chip for chip in self.helpers
                     if any(gate[0] == pad for gate in chip.gates)), None)

    def rail(self, net: str) -> Rail:
        """Follow a supply back to the header."""
        if net == "VDD":
            return self.rail(self.lcd.net("VDD"))
        if net in HEADER_RAILS:
            return Rail({"3V3": 3300, "5V": 5000, "GND": 0}[net])

        chip = next(chip for chip in self.helpers
                    if chip.supply and chip.net(chip.supply["output"]) == net)
        source = self.rail(chip.net(chip.supply["input"]))
        mv = chip.supply.get("mv", source.mv * chip.supply.get("sign", 1))
        enable = gpios(chip.net(chip.supply["enable"])) if "enable" in chip.supply else []
        return Rail(mv, enable[0] if enable else None)

    def used_gpios(self) -> list[int]:
        return [gpio for chip in (self.lcd, *self.helpers) for pad in chip.pads
                for gpio in gpios(pad.to)]

    def shared(self) -> dict[str, list[int]]:
        """The GPIOs of the LCD's pads that each other function of the header would hold"""
        used = {gpio for pad in self.lcd.pads for gpio in gpios(pad.to)}
        found = {name: sorted(used.intersection(pins)) for name, pins in SHARED.items()}
        return {name: pins for name, pins in found.items() if pins}


def gpios(net: str) -> list[int]:
    return [int(name[4:]) for name in net.split("+") if name.startswith("GPIO")]


def port(net: str) -> int | None:
    """The backpack's port that a net is, if it is one"""
    return int(net[1]) if len(net) == 2 and net[0] == "P" else None


def describe_net(net: str) -> str:
    if gpios(net):
        return " and ".join(f"GPIO {gpio} (pin {HEADER[gpio]})" for gpio in gpios(net))
    return f"{net} (pin {HEADER_RAILS[net]})" if net in HEADER_RAILS else net
