# SPDX-License-Identifier: GPL-2.0
"""Circuits from Documentation/wiring/*.toml, whose keys Documentation/bench.rst lists."""

import tomllib
from dataclasses import replace
from pathlib import Path

from circuits import Chip, Circuit, Pad, Part, Table, gpios, port

FOLDER = Path(__file__).resolve().parents[2] / "Documentation" / "wiring"
# The references of the buffers in each direction
BUFFERS = {"to_chip": ("U7", "U8"), "from_chip": ("U9",)}


def read(path: Path) -> Table:
    return tomllib.loads(path.read_text(encoding="utf-8"))


KINDS = read(FOLDER / "helpers.toml")


def helper(ref: str, kind: str, nets: dict[str, str]) -> Chip:
    """Its parts are numbered after it: the first capacitor of U2 is C21."""
    source = KINDS[kind]
    pads = [Pad(**row) for row in source["pads"]]
    parts = [Part(**row) for row in source.get("parts", [])]
    return Chip(ref, source["number"],
                [replace(pad, to=nets.get(pad.name, pad.to)) for pad in pads],
                [part if part.ref == "wire" else
                 replace(part, ref=part.ref[0] + ref[1:] + part.ref[1:]) for part in parts],
                source["note"], source.get("supply", {}))


def buffer(ref: str, choice: Table, pads: list[Pad]) -> Chip:
    chip = helper(ref, choice["kind"], {"VCC": choice["supply"]})
    pins = KINDS[choice["kind"]]["gates"]
    spare = ", ".join(str(gate[0]) for gate in pins[len(pads):])
    return replace(chip, gates=[(pad, gate[0], gate[1]) for pad, gate in zip(pads, pins)],
                   pads=chip.pads + [Pad("Unused", spare, "GND")] * bool(spare))


def buffers(choices: Table, pads: list[Pad]) -> list[Chip]:
    chips = []
    for direction, choice in choices.items():
        left = [pad for pad in pads if gpios(pad.to) and pad.output == (direction == "from_chip")]
        for ref in BUFFERS[direction]:
            if left:
                chips.append(buffer(ref, choice, left))
                left = left[len(chips[-1].gates):]
        if left:
            raise SystemExit(f"no gate is left for {left[0].name}")
    return chips


def backpack() -> list[Chip]:
    return [helper("U2", "backpack", {}),
            helper("Q1", "shifter", {"Source": "GPIO2", "Drain": "SDA at 5 V"}),
            helper("Q2", "shifter", {"Source": "GPIO3", "Drain": "SCL at 5 V"})]


def merged(base: Table, variant: Table, key: str) -> list[Table]:
    """The variant's rows take the place of those with the same reference."""
    rows = {row["ref"]: row for row in base.get(key, [])
            if row["ref"] not in variant.get("without", [])}
    rows.update({row["ref"]: row for row in variant.get(key, [])})
    return list(rows.values())


class Source:
    def __init__(self, path: Path) -> None:
        self.chip = path.stem
        self.data = read(path)
        self.buses: list[str] = list(self.data["audio"])
        self.variants: list[Table] = self.data.get("variants", [])

    def circuit(self, bus: str, variant: Table | None = None) -> Circuit:
        variant = variant or {}
        pads = []
        for row in self.data["pads"]:
            net = variant.get("pads", {}).get(row["name"], row.get("to", "parts"))
            pads.append(Pad(**{**row, "to": net if isinstance(net, str) else net[bus]}))

        parts = [Part(**row) for row in merged(self.data, variant, "parts")]
        helpers = [helper(row["ref"], row["kind"], row.get("nets", {}))
                   for row in merged(self.data, variant, "helpers")]
        helpers += buffers(variant.get("buffers", self.data.get("buffers", {})), pads)
        if any(port(pad.to) is not None for pad in pads):
            helpers += backpack()

        contrast = {**self.data.get("contrast", {}), **variant.get("contrast", {})}
        return Circuit(f"{self.chip}-{bus}", variant.get("parameters", ""),
                       Chip("", self.chip.upper(), pads, parts), helpers,
                       {**self.data, **variant, "contrast": contrast})

    def beside_audio(self, bus: str) -> Circuit:
        moves = self.data["audio"][bus]
        nets = {f"GPIO{old}": f"GPIO{new}" for _, old, new in moves}
        return self.circuit(bus, {
            "pads": {pad.name: nets.get(pad.to, pad.to) for pad in self.circuit(bus).lcd.pads},
            "parameters": ",".join(f"{name}={new}" for name, _, new in moves),
        })

    def pictures(self) -> dict[str, Circuit]:
        """Each default circuit, and each variant on the first of its buses"""
        pictures = {f"{self.chip}-{bus}": self.circuit(bus) for bus in self.buses}
        for variant in self.variants:
            pictures[f"{self.chip}-{variant['name']}"] = self.circuit(variant["buses"][0], variant)
        return pictures


def load_all() -> list[Source]:
    return [Source(path) for path in sorted(FOLDER.glob("nju*.toml"))]
