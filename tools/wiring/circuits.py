# SPDX-License-Identifier: GPL-2.0
"""The circuits in Documentation/wiring/*.toml, whose fields Documentation/bench.rst lists."""

import tomllib
from dataclasses import dataclass, field, replace
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "Documentation" / "wiring"

# The header's pin for each GPIO, from 0
HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
          15, 16, 18, 22, 37, 13)
HEADER_RAILS = {"3V3": 1, "5V": 2, "GND": 6}
SHARED = {"I2C": (2, 3), "the UART": (14, 15), "I2S": (18, 19, 20, 21)}
EXPANDER_LINE = 64


@dataclass(frozen=True)
class Pad:
    name: str
    number: str
    to: str | dict[str, str] = "parts"
    note: str = ""
    output: bool = False
    mv: int | None = None
    bench: bool = True

    def net(self, bus: str) -> str:
        return self.to if isinstance(self.to, str) else self.to[bus]


@dataclass(frozen=True)
class Part:
    ref: str
    value: str
    ends: list[str] = field(default_factory=list)
    note: str = ""


@dataclass(frozen=True)
class Rail:
    name: str
    mv: int
    source: str
    ref: str
    value: str
    note: str


@dataclass(frozen=True)
class Shifters:
    mv: int = 3300
    to_chip: str = ""
    from_chip: str = ""


@dataclass(frozen=True)
class Circuit:
    chip: str
    audio: dict[str, list[tuple[str, int, int]]]
    pads: list[Pad]
    parts: list[Part]
    rails: list[Rail]
    shifters: Shifters

    def overlays(self) -> dict[str, str]:
        """The name of each bus's overlay"""
        return {bus: f"{self.chip}-{bus}" for bus in self.audio}

    def beside_audio(self, bus: str) -> "Circuit":
        moves = {f"GPIO{old}": f"GPIO{new}" for _, old, new in self.audio[bus]}
        pads = [replace(pad, to=moves.get(pad.net(bus), pad.net(bus))) for pad in self.pads]
        return replace(self, pads=pads)

    def audio_parameters(self, bus: str) -> str:
        return "".join(f",{name}={new}" for name, _, new in self.audio[bus])

    def shared(self, bus: str) -> dict[str, list[int]]:
        """The circuit's GPIOs that each other function of the header would hold"""
        used = {gpio for pad in self.pads for gpio in gpios(pad.net(bus))}
        found = {name: sorted(used.intersection(pins)) for name, pins in SHARED.items()}
        return {name: pins for name, pins in found.items() if pins}

    def shifter(self, pad: Pad) -> str:
        return self.shifters.from_chip if pad.output else self.shifters.to_chip


def gpios(net: str) -> list[int]:
    return [int(name[4:]) for name in net.split("+") if name.startswith("GPIO")]


def port(net: str) -> int | None:
    """The expander's port that a net is, if it is one"""
    return int(net[1]) if len(net) == 2 and net[0] == "P" else None


def load(path: Path) -> Circuit:
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    return Circuit(chip=path.stem,
                   audio=data["audio"],
                   pads=[Pad(**row) for row in data["pads"]],
                   parts=[Part(**row) for row in data["parts"]],
                   rails=[Rail(**row) for row in data.get("rails", [])],
                   shifters=Shifters(**data.get("shifters", {})))


def load_all() -> list[Circuit]:
    return [load(path) for path in sorted(FOLDER.glob("*.toml"))]
