# SPDX-License-Identifier: GPL-2.0
"""The page of one circuit."""

from collections.abc import Iterator

import wires
from circuits import Chip, Circuit, Part, Table, describe_net
from rst import bullets, heading, opening, paragraph, table
from sources import KINDS

# The NJU6436's circuits use these on either bus, and drive the last three.
PANEL_GPIOS = {22, 23, 24, 27}


def parts(circuit: Circuit) -> Iterator[tuple[str, str, str]]:
    yield from map(tuple, circuit.data["items"])
    for chip in circuit.helpers:
        package = KINDS["packages"][chip.data["package"]]
        yield chip.ref, chip.data["number"], chip.data["note"]
        if "adapter" in package:
            yield f"For {chip.ref}", package["adapter"], "The part is too small for a breadboard."
    for chip in circuit.chips():
        yield from ((part.ref, f"{part.value} {part.kind()}", part.note) for part in chip.parts)
        yield from ((gate.resistor, gate.pad.resistor, "") for gate in chip.gates if gate.resistor)
    if keys := circuit.data.get("keys"):
        yield f"D1 to D{len(keys['rows'])}", keys["diode"], keys["note"]


def parts_list(circuit: Circuit) -> str:
    alike: dict[tuple[str, str], list[str]] = {}
    for ref, value, note in parts(circuit):
        alike.setdefault((value.strip(), note), []).append(ref)
    return table([["Part", "Value", "Notes"],
                  *([", ".join(refs), *rest] for rest, refs in alike.items())])


def part_ends(circuit: Circuit, chip: Chip, part: Part) -> list[str]:
    def describe(end: str) -> str:
        owner = circuit.source(end) or chip
        name = "VOUT" if circuit.source(end) else end
        return next((f"{owner.ref} {pad.label()}" for pad in owner.pads if pad.name == name),
                    describe_net(end))
    return [describe(end) for end in part.ends]


def connections(circuit: Circuit) -> Iterator[list[str]]:
    wired = wires.wires(circuit)
    for label, (other, note) in wired.items():
        yield [label, other.replace("open", "Nothing: leave it open"), note]
    # A pad that no wire starts from has its note beside its first part.
    notes = {f"{chip.ref} {pad.label()}": pad.note for chip in circuit.chips() for pad in chip.pads
             if f"{chip.ref} {pad.label()}" not in wired}
    for chip in circuit.chips():
        for part in chip.parts:
            first, second = part_ends(circuit, chip, part)
            yield [first, f"{part.ref}, and from there to {second}",
                   notes.pop(first, "") or notes.pop(second, "")]
        for gate in chip.gates:
            if gate.resistor and not gate.pad.output:
                yield [f"{chip.ref} pin {gate.pi_pin}",
                       f"{gate.resistor}, and from there to {describe_net('GND')}", "A pull-down"]
    if keys := circuit.data.get("keys"):
        for index, row in enumerate(keys["rows"]):
            yield [f"{circuit.lcd.ref} {row}", f"D{index + 1}, then from its band to row {index}",
                   ""]
        for index, column in enumerate(keys["columns"]):
            yield [f"{circuit.lcd.ref} {column}", f"Column {index} of the keys", ""]


def overlay_line(circuit: Circuit) -> str:
    return f"::\n\n   dtoverlay={circuit.line}\n\n"


def change_text(circuit: Circuit, change: Table, changed: Circuit) -> str:
    about = change["about"]
    new_pins = set(changed.used_gpios()) - set(circuit.used_gpios())
    if PANEL_GPIOS & new_pins and change["name"] != "audio":
        about += " **Do not make this change beside an NJU6436**, which drives the new pins."
    added = [f"Add {part.ref}, {part.value}, from "
             f"{' to '.join(part_ends(changed, changed.lcd, part))}. {part.note}"
             for part in changed.lcd.parts if part not in circuit.lcd.parts]
    text = heading(change["title"], "-") + paragraph(about)
    text += bullets([*wires.moves(circuit, changed), *added])
    if changed.line != circuit.line:
        text += "Then use this overlay line" + overlay_line(changed)
    return text


def page(circuit: Circuit, changes: list[tuple[Table, Circuit]]) -> str:
    chip = circuit.lcd.ref
    title = f"{chip} {circuit.data['title']}"
    text = opening(chip, title, circuit.data.get("checks", []) + circuit.data["warnings"])
    text += heading("Before you start")
    text += paragraph("This circuit was checked against the datasheet and in a simulator, and has "
                      "never been built. A † marks what the datasheet's text does not confirm. If "
                      f"you have a module, `check its straps <{chip.lower()}.rst#modules>`_, and "
                      "leave out the wire to each pad that it ties.")
    text += "".join(map(paragraph, circuit.data["notes"]))
    if 2 in circuit.used_gpios() and circuit.data["bus"] != "i2c":
        text += paragraph("This bus takes the I2C and I2S pins. Beside an audio board, choose "
                          "another circuit.")
    text += heading("Parts") + paragraph("Capacitors must be rated for 16 V or more. Join a "
                                         "trimmer's middle leg to one of its outer legs.")
    text += parts_list(circuit)
    text += heading("Picture") + f".. image:: {circuit.name}.svg\n   :alt: {title}\n\n"
    text += heading("Wires") + paragraph("A number in brackets is the pad or pin of that part.")
    text += table([["From", "To", "Notes"], *connections(circuit)])
    text += heading("Overlay line") + "Add this line to ``/boot/firmware/config.txt``"
    text += overlay_line(circuit)
    if circuit.data.get("pi5"):
        text += paragraph("On a Pi 5, add ``-pi5`` to the overlay's name in any line on this page.")
    text += heading("First test") + "Reboot, and run::\n\n   nju-lcd list\n"
    text += f"   {circuit.data['test']}\n\n"
    text += paragraph(f"{circuit.data['result']} If it does not, run ``nju-lcd doctor``, and see "
                      "`Troubleshooting <../troubleshooting.rst>`_.")
    if "contrast" in circuit.data:
        text += heading("Contrast") + paragraph(circuit.data["contrast"])
    if changes:
        text += heading("Optional changes")
    if len(changes) > 1:
        text += paragraph("Make one of these changes at most.")
    text += "".join(change_text(circuit, *change) for change in changes)
    return text.rstrip() + "\n"
