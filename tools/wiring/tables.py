# SPDX-License-Identifier: GPL-2.0
"""The part of a wiring page that is made from its circuits."""

import textwrap

import contrast
from circuits import HEADER, Circuit, Pad, Table, describe_net, port
from sources import Source

MARK = ".. The rest of this page is made by tools/wiring. Edit the .toml file, and run it.\n"


def heading(title: str, rule: str = "=") -> str:
    return f"\n{title}\n{rule * len(title)}\n\n"


def paragraph(words: str) -> str:
    return textwrap.fill(words, 88, break_on_hyphens=False) + "\n\n"


def table(rows: list[list[str]]) -> str:
    lines = [".. list-table::", "   :header-rows: 1", ""]
    for row in rows:
        lines += [f"   {' ' if index else '*'} - {cell}".rstrip() for index, cell in enumerate(row)]
    return "\n".join(lines) + "\n"


def picture(name: str) -> str:
    return f".. image:: {name}.svg\n   :alt: The circuit {name}\n"


def describe(circuit: Circuit, pad: Pad) -> str:
    if port(pad.to) is not None:
        return f"backpack's {pad.to}"
    if pad.to == "parts":
        return ", ".join(f"{part.ref} to {part.ends[part.ends.index(pad.name) - 1]}"
                         for part in circuit.lcd.parts if pad.name in part.ends)
    buffer = circuit.buffer(pad)
    return describe_net(pad.to) + (f", through {buffer.ref}" if buffer else "")


def pads(source: Source) -> str:
    circuits = [source.circuit(bus) for bus in source.buses]
    common = [["Pad", "No.", "Connect to", "Notes"]]
    by_bus = [["Pad", "No.", *(f"``{circuit.overlay}``" for circuit in circuits)]]
    for index, pad in enumerate(circuits[0].lcd.pads):
        ways = [describe(circuit, circuit.lcd.pads[index]) for circuit in circuits]
        if len(set(ways)) == 1:
            common.append([pad.name, pad.number, ways[0], pad.note])
        else:
            by_bus.append([pad.name, pad.number, *ways])
    return (heading("Pads that are the same on every bus") + table(common)
            + heading("Pads that depend on the bus") + table(by_bus))


def part_rows(circuit: Circuit) -> list[tuple[str, str, str]]:
    rows = [(chip.ref, chip.number, chip.note) for chip in circuit.helpers]
    rows += [(part.ref, f"{part.value} {part.kind()}".strip(), part.note)
             for part in circuit.parts() if part.ref != "wire"]
    keys = circuit.data.get("keys")
    return rows + ([(f"D1 to D{len(keys['rows'])}", keys["diode"], keys["note"])] if keys else [])


def parts_list(rows: list[tuple[str, str, str]]) -> str:
    alike: dict[tuple[str, str], list[str]] = {}
    for ref, value, note in dict.fromkeys(rows):
        alike.setdefault((value, note), []).append(ref)
    return table([["Part", "Value", "Notes"],
                  *([", ".join(refs), *rest] for rest, refs in alike.items())])


def contrast_text(circuit: Circuit) -> str:
    found = contrast.work_out(circuit)
    return paragraph(found[0]) + table(found[1]) if found else ""


def shared_pins(source: Source) -> str:
    rows = [["Overlay", "GPIOs that are also", "Beside an audio board"]]
    for bus in source.buses:
        circuit = source.circuit(bus)
        held = "; ".join(f"{name}: {', '.join(map(str, pins))}"
                         for name, pins in circuit.shared().items())
        moves = ", ".join(f"{old} to {new} (pin {HEADER[new]})"
                          for _, old, new in source.data["audio"][bus])
        line = f"``dtoverlay={source.beside_audio(bus).line()}``"
        rows.append([f"``{circuit.overlay}``", held or "none",
                     f"Move GPIO {moves}: {line}" if moves else "No change"])
    return paragraph("Nothing warns when I2C, I2S or the UART holds a pin too. Audio boards use "
                     "the first two; see that yours needs none of the pins given here "
                     "instead.") + table(rows)


def variant_text(source: Source, variant: Table) -> str:
    circuits = [source.circuit(bus, variant) for bus in variant["buses"]]
    usual = source.circuit(variant["buses"][0])
    lines = " or ".join(f"``dtoverlay={circuit.line()}``" for circuit in circuits)
    new_parts = [row for row in part_rows(circuits[0]) if row not in part_rows(usual)]
    sections = [picture(f"{source.chip}-{variant['name']}")]
    if new_parts:
        sections.append("These parts are new or changed:\n\n" + parts_list(new_parts))
    if contrast_text(circuits[0]) not in ("", contrast_text(usual)):
        sections.append(contrast_text(circuits[0]))
    return (heading(variant["title"], "-") + paragraph(variant["about"])
            + paragraph(f"Use {lines}.") + "\n".join(sections))


def page(source: Source) -> str:
    """What follows MARK"""
    circuits = [source.circuit(bus) for bus in source.buses]
    text = heading("Circuits")
    text += paragraph("Build one of these, and put the line at its top in ``config.txt``. Numbers "
                      "in brackets are pads or pins. A † marks what the text of the datasheet "
                      "does not confirm.")
    text += "\n".join(picture(circuit.overlay) for circuit in circuits)
    text += heading("Parts")
    text += paragraph("Buy those that your circuit shows. Capacitors should stand 16 V, and an "
                      "electrolytic one has its + marked in the picture. Join a trimmer's wiper "
                      "to one of its ends.")
    text += parts_list([row for circuit in circuits for row in part_rows(circuit)])
    text += pads(source)
    text += heading("Pads of the glass") + table([["No.", "Pads"], *source.data["glass"]])
    if contrast_text(circuits[0]):
        text += heading("Contrast") + contrast_text(circuits[0])
    text += heading("Pins with another use") + shared_pins(source)
    text += heading("Variants")
    text += paragraph("Each is drawn for one bus. For another, take the wires between the Pi and "
                      "the chip from that bus's own circuit, and keep the buffers as they are "
                      "here.").rstrip() + "\n"
    return text + "".join(variant_text(source, variant) for variant in source.variants)
