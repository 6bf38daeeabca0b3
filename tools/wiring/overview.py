# SPDX-License-Identifier: GPL-2.0
"""The page of one chip: its hazards, its circuits, what a module needs, and its pads."""

from collections.abc import Iterator

from circuits import Circuit, Table
from rst import heading, opening, paragraph, table


def pad_rows(chip: Table) -> list[tuple[range, list[str]]]:
    """A row for each run of pads, in the order of their numbers"""
    rows = []
    for pad in chip["pads"] + chip["other_pads"]:
        doubt = "†" if "†" in pad["number"] else ""
        for run in pad["number"].rstrip("†").split(", "):
            first, _, last = run.partition("-")
            rows.append((range(int(first), int(last or first) + 1),
                         [run + doubt, pad["name"], pad["use"]]))
    return sorted(rows, key=lambda row: row[0].start)


def faults(chip: Table) -> Iterator[str]:
    rows = pad_rows(chip)
    for (run, row), (following, other) in zip(rows, rows[1:]):
        if following.start in run:
            yield f"{chip['number']}: pad {following.start} is both {row[1]} and {other[1]}"


def page(circuits: list[Circuit]) -> str:
    chip = circuits[0].lcd.data
    text = opening(chip["number"], f"Wiring the {chip['number']}",
                   chip.get("checks", []) + chip["warnings"])
    text += heading("Circuits")
    text += paragraph(f"{chip['about']} Choose one circuit, and follow only its page.")
    for circuit in circuits:
        text += f"`{chip['number']} {circuit.data['title']} <{circuit.name}.rst>`_\n"
        text += f"  {circuit.data['choose']}\n\n"

    text += heading("Modules")
    text += paragraph("A module's cable has a pin order of its own, so "
                      "`find its pins <salvaged.rst>`_ before you connect a Pi. A † marks what the "
                      "datasheet's text does not confirm.")
    text += "".join(map(paragraph, chip["module"]))
    text += table([["Pad", "Tied to", "What follows"], *chip["straps"]])
    text += paragraph("To tell a pad's level, measure its resistance to VSS and to VDD on the "
                      "unpowered module, with the probes both ways round. It is tied if both "
                      "readings are under 10 kΩ.† If you cannot reach the pad, follow its track "
                      "with a magnifier. Wire a pad that reaches the cable, and is tied to "
                      "nothing, as the circuit's page says.")

    text += heading("Pads")
    text += table([["Number", "Name", "Use"], *(row for _, row in pad_rows(chip))])
    return text.rstrip() + "\n"
