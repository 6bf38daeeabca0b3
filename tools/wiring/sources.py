# SPDX-License-Identifier: GPL-2.0
"""Circuits from Documentation/wiring/*.toml, whose keys helpers.toml lists."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from circuits import Chip, Circuit, Gate, Pad, Part, Table, gpios

HELPERS = Path(__file__).parents[2] / "Documentation/wiring/helpers.toml"
KINDS = tomllib.loads(HELPERS.read_text(encoding="utf-8"))
# The references of the buffers in each direction
BUFFERS = {"to_chip": ("U7", "U8"), "from_chip": ("U9",)}


def helper(ref: str, kind: str, nets: dict[str, str]) -> Chip:
    """Its parts are numbered after it: the first capacitor of U2 is C21."""
    data = KINDS[kind]
    pads = [Pad(**row) for row in data["pads"]]
    pads = [replace(pad, to=nets.get(pad.name, pad.to)) for pad in pads]
    parts = [Part(**{**row, "ref": row["ref"][0] + ref[1:] + row["ref"][1:]})
             for row in data.get("parts", [])]
    return Chip(ref, pads, parts, data)


def buffer(ref: str, choice: Table, pads: list[Pad]) -> Chip:
    chip = helper(ref, choice["kind"], {"VCC": choice["supply"], "DIR": choice["supply"]})
    for number, (into, out_of) in enumerate(chip.data["gates"]):
        if number >= len(pads):
            chip.pads.append(Pad(f"pin {into}", "", to="GND", note="An unused input"))
            continue
        pad = pads[number]
        pins = (out_of, into) if pad.output else (into, out_of)
        chip.gates.append(Gate(pad, *pins, f"R{ref[1:]}{number + 1}" if pad.resistor else ""))
    return chip


def buffers(choices: Table, pads: list[Pad]) -> Iterator[Chip]:
    for direction, choice in choices.items():
        left = [pad for pad in pads if gpios(pad.to) and pad.output == (direction == "from_chip")]
        refs = iter(BUFFERS[direction])
        while left:
            chip = buffer(next(refs), choice, left)
            left = left[len(chip.gates):]
            yield chip


def merged(chip: Table, row: Table, key: str) -> list[Table]:
    """The rows of a circuit replace those of its chip that have the same reference."""
    rows = {each["ref"]: each for each in chip.get(key, []) + row.get(key, [])}
    return [each for ref, each in rows.items() if ref not in row.get("without", [])]


def build(chip: Table, row: Table, change: Table) -> Circuit:
    nets = {pad["name"]: pad.get("to", "parts") for pad in chip["pads"]} | row.get("nets", {})
    usual = {name: net if isinstance(net, str) else net[row["bus"]] for name, net in nets.items()}
    nets = usual | change.get("nets", {})
    pads = [Pad(**{**pad, "to": nets[pad["name"]].replace("VDD", nets["VDD"])})
            for pad in chip["pads"]]
    pads = [replace(pad, note=row.get("pad_notes", {}).get(pad.name, pad.note)) for pad in pads]
    helpers = [helper(each["ref"], each["kind"], each.get("nets", {}))
               for each in merged(chip, row, "helpers")]
    # A pad that a change puts on a GPIO gets the last gate, so that no other wire moves.
    helpers += buffers(row.get("buffers", chip.get("buffers", {})),
                       sorted(pads, key=lambda pad: not gpios(usual[pad.name])))

    overlay = f"{chip['number'].lower()}-{row['bus']}"
    line = [overlay, chip.get("parameters"), change.get("parameters")]
    parts = [Part(**part) for part in merged(chip, row, "parts") + change.get("parts", [])]
    data = chip | row | {key: chip.get(key, []) + row.get(key, []) for key in ("warnings", "notes")}
    return Circuit(overlay + row.get("suffix", ""), ",".join(filter(None, line)),
                   Chip(chip["number"], pads, parts, chip), helpers, data)


def audio_change(circuit: Circuit) -> Table:
    moves = circuit.data["audio"]
    nets = {f"GPIO{old}": f"GPIO{new}" for _, old, new in moves}
    other = "a display" if "keys" in circuit.data else "an NJU6436"
    company = (f"With {other}, that chip has to be on SPI too, with its own audio change."
               if circuit.data["bus"] == "spi" else
               f"**This leaves no room for {other} on the header.** To have both, put them on SPI.")
    return {"name": "audio", "title": "Beside an audio board",
            "about": "This frees the I2C and I2S pins, and those that common audio boards use "
                     "besides: GPIO 5, 6, 16, 22 and 26. The kernel does not warn of a clash, so "
                     "check your board's manual too. " + company,
            "nets": {pad.name: nets[pad.to] for pad in circuit.lcd.pads if pad.to in nets},
            "parameters": ",".join(f"{name}={new}" for name, _, new in moves)}


def load_all(folder: Path) -> Iterator[tuple[Circuit, list[tuple[Table, Circuit]]]]:
    """Each drawn circuit, with its optional changes and the circuit that each one gives"""
    for path in sorted(folder.glob("nju*.toml")):
        chip = tomllib.loads(path.read_text(encoding="utf-8"))
        for row in chip["circuits"]:
            circuit = build(chip, row, {})
            changes = [change for change in chip.get("changes", [])
                       if row["bus"] in change["buses"]]
            if "audio" in row:
                changes.append(audio_change(circuit))
            yield circuit, [(change, replace(build(chip, row, change),
                                             name=f"{circuit.name}.{change['name']}"))
                            for change in changes]
