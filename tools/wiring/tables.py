# SPDX-License-Identifier: GPL-2.0
"""The part of a wiring page that is made from its circuit."""

from circuits import HEADER, HEADER_RAILS, Circuit, Pad, gpios, port

MARK = ".. The rest of this page is made by tools/wiring. Edit the .toml file, and run it.\n"


def heading(title: str) -> str:
    return f"\n{title}\n{'=' * len(title)}\n\n"


def table(rows: list[list[str]]) -> str:
    lines = [".. list-table::", "   :header-rows: 1", ""]
    for row in rows:
        lines += [f"   {' ' if index else '*'} - {cell}".rstrip() for index, cell in enumerate(row)]
    return "\n".join(lines) + "\n"


def describe(circuit: Circuit, pad: Pad, bus: str) -> str:
    net = pad.net(bus)
    if gpios(net):
        pins = " and ".join(f"GPIO {gpio} (pin {HEADER[gpio]})" for gpio in gpios(net))
        return pins + (", buffered" if circuit.shifter(pad) else "")
    if port(net) is not None:
        return f"backpack's {net}"

    parts = [f"{part.ref} to {part.ends[part.ends.index(pad.name) - 1]}"
             for part in circuit.parts if pad.name in part.ends]
    if net == "parts":
        return ", ".join(parts)
    return f"{net} (pin {HEADER_RAILS[net]})" if net in HEADER_RAILS else net


def common_pads(circuit: Circuit) -> str:
    rows = [[pad.name, pad.number, describe(circuit, pad, ""), pad.note]
            for pad in circuit.pads if isinstance(pad.to, str)]
    return table([["Pad", "No.", "Connect to", "Notes"], *rows])


def bus_pads(circuit: Circuit) -> str:
    overlays = circuit.overlays()
    rows = [[pad.name, pad.number, *(describe(circuit, pad, bus) for bus in overlays)]
            for pad in circuit.pads if not isinstance(pad.to, str)]
    return table([["Pad", "No.", *(f"``{name}``" for name in overlays.values())], *rows])


def parts_list(circuit: Circuit) -> str:
    rows = [[rail.ref, rail.value, rail.note] for rail in circuit.rails]
    alike: dict[tuple[str, str], list[str]] = {}
    for part in circuit.parts:
        if part.ref != "wire":
            alike.setdefault((part.value, part.note), []).append(part.ref)
    rows += [[", ".join(refs), value, note] for (value, note), refs in alike.items()]
    return table([["Part", "Value", "Notes"], *rows])


def shared_pins(circuit: Circuit) -> str:
    rows = [["Overlay", "GPIOs that are also", "Beside an audio board"]]
    for bus, overlay in circuit.overlays().items():
        held = "; ".join(f"{name}: {', '.join(map(str, pins))}"
                         for name, pins in circuit.shared(bus).items())
        moves = ", ".join(f"{old} to {new} (pin {HEADER[new]})"
                          for _, old, new in circuit.audio[bus])
        line = f"``dtoverlay={overlay}{circuit.audio_parameters(bus)}``"
        rows.append([f"``{overlay}``", held or "none",
                     f"Move GPIO {moves}: {line}" if moves else "No change"])
    return ("Nothing warns when I2C, I2S or the UART holds a pin too. Audio boards use the first\n"
            "two; see that yours needs none of the pins given here instead.\n\n" + table(rows))


def page(circuit: Circuit) -> str:
    """What follows MARK"""
    drawings = "".join(f".. image:: {name}.svg\n   :alt: The circuit for {name}\n\n"
                       for name in circuit.overlays().values())
    return (heading("Pads that are the same on every bus")
            + "A † marks what the text of the datasheet does not confirm. Pins are those of the\n"
            + "40-pin header.\n\n" + common_pads(circuit)
            + heading("Pads that depend on the bus") + bus_pads(circuit)
            + heading("Parts") + parts_list(circuit)
            + heading("Pins with another use") + shared_pins(circuit)
            + heading("Circuits")
            + "A wire that ends in a label goes to the pad or rail of that name.\n\n"
            + drawings.rstrip() + "\n")
