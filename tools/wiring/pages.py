# SPDX-License-Identifier: GPL-2.0
"""The page of one circuit."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

import wires
from circuits import Circuit, Table, describe_net
from sources import KINDS

# The NJU6436's circuits use these on either bus, and drive the last three.
PANEL_GPIOS = {22, 23, 24, 27}


def heading(title: str, rule: str = "=") -> str:
    return f"{title}\n{rule * len(title)}\n\n"


def paragraph(words: str) -> str:
    return textwrap.fill(words, 96, break_on_hyphens=False) + "\n\n"


def bullets(items: Iterable[str]) -> str:
    return "".join(textwrap.fill(item, 96, initial_indent="* ", subsequent_indent="  ") + "\n"
                   for item in items) + "\n"


def table(rows: Sequence[Sequence[str]]) -> str:
    lines = "".join("   " + " | ".join(row).rstrip() + "\n" for row in rows)
    return f".. csv-table::\n   :delim: |\n   :header-rows: 1\n\n{lines}\n"


def parts(circuit: Circuit) -> Iterator[tuple[str, str, str]]:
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


def connections(circuit: Circuit) -> Iterator[list[str]]:
    for label, (other, note) in wires.wires(circuit).items():
        yield [label, other.replace("open", "Nothing: leave it open"), note]
    for chip in circuit.chips():
        labels = {pad.name: f"{chip.ref} {pad.label()}" for pad in chip.pads}
        for part in chip.parts:
            first, second = (labels.get(end, describe_net(end)) for end in part.ends)
            yield [first, f"{part.ref}, and from there to {second}", ""]
        for gate in chip.gates:
            if gate.resistor and not gate.pad.output:
                yield [f"{chip.ref} pin {gate.pi_pin}",
                       f"{gate.resistor}, and from there to {describe_net('GND')}", "A pull-down"]
    if keys := circuit.data.get("keys"):
        for index, row in enumerate(keys["rows"], 1):
            yield [f"{circuit.lcd.ref} {row}", f"D{index}, then from its band to row {index}", ""]
        for index, column in enumerate(keys["columns"], 1):
            yield [f"{circuit.lcd.ref} {column}", f"Column {index} of the keys", ""]


def overlay_line(circuit: Circuit) -> str:
    return f"::\n\n   dtoverlay={circuit.line}\n\n"


def change_text(circuit: Circuit, change: Table, changed: Circuit) -> str:
    about = change["about"]
    if PANEL_GPIOS.intersection(changed.used_gpios()).difference(circuit.used_gpios()):
        about += " **Do not make this change beside an NJU6436**, which drives the new pins."
    text = heading(change["title"], "-") + paragraph(about) + bullets(wires.moves(circuit, changed))
    if changed.line != circuit.line:
        text += "Then use this overlay line" + overlay_line(changed)
    return text


def page(circuit: Circuit, changes: list[tuple[Table, Circuit]]) -> str:
    chip = circuit.lcd.ref
    title = f"{chip} {circuit.data['title']}"
    text = ".. SPDX-License-Identifier: GPL-2.0\n"
    text += f".. Made by tools/wiring from {chip.lower()}.toml. Edit that file, not this one.\n\n"
    text += f"{'=' * len(title)}\n" + heading(title)
    text += paragraph("Wire with the power off. This circuit was checked against the datasheet and "
                      "in a simulator, and has never been built. A † marks what the datasheet's "
                      "text does not confirm.")
    text += bullets(circuit.data["warnings"])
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
    text += paragraph(f"{circuit.data['result']} Otherwise run ``nju-lcd doctor``, and see "
                      "`Troubleshooting <../troubleshooting.rst>`_.")
    if "contrast" in circuit.data:
        text += heading("Contrast") + paragraph(circuit.data["contrast"])
    if changes:
        text += heading("Optional changes")
    if len(changes) > 1:
        text += paragraph("Make one of these changes at most.")
    text += "".join(change_text(circuit, *change) for change in changes)
    return text.rstrip() + "\n"
