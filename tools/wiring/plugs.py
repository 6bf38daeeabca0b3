# SPDX-License-Identifier: GPL-2.0
"""Circuits in the words of the simulated board's plug command."""

from collections.abc import Iterator

import contrast
from circuits import Circuit, Pad, gpios, port
from sources import Source

EXPANDER_LINE = 64
# What the inputs of either buffer stand
TOLERANT_MV = 5500
# A rail is under 2% after four time constants, and its parts may be a quarter too large.
TIME_CONSTANTS = 5


def level(circuit: Circuit, pad: Pad) -> str:
    buffer = circuit.buffer(pad)
    if not buffer:
        return ""
    supply = buffer.net("VCC")
    if pad.output:
        return f"@{TOLERANT_MV}>{circuit.rail(supply).mv}"
    return "@vdd" if supply == "VDD" else f"@{circuit.rail(supply).mv}"


def voltage(mv: int, gpio: int | None) -> str:
    return f"{mv}mV" if gpio is None else f"{gpio}@{mv}"


def behind_parts(circuit: Circuit, pad: Pad) -> str:
    network = circuit.data["contrast"]
    if network.get("kind") == "series" and network["pad"] == pad.name:
        return voltage(contrast.faintest_mv(circuit), circuit.rail(network["between"][1]).gpio)
    if circuit.data.get("fed", [""])[0] == pad.name:
        near, far = (circuit.rail(net).mv for net in circuit.data["fed"][1:3])
        return voltage(round(near + (far - near) * circuit.data["fed"][3]), None)
    return "part" if any(pad.name in part.ends for part in circuit.lcd.parts) else "open"


def nets(circuit: Circuit, pad: Pad) -> list[str]:
    named = {"GND": "gnd", "VDD": "vdd", "3V3": "3V3", "5V": "5V", "open": "open", "IR": "part"}
    expander = port(pad.to)
    if expander is not None:
        return [f"{EXPANDER_LINE + expander}@{circuit.rail('5V').mv}"]
    if gpios(pad.to):
        return [f"{gpio}{level(circuit, pad)}" for gpio in gpios(pad.to)]
    if pad.to == "parts":
        return [behind_parts(circuit, pad)]
    if pad.to in named:
        return [named[pad.to]]
    rail = circuit.rail(pad.to)
    return [voltage(rail.mv, rail.gpio)]


def falls(circuit: Circuit) -> Iterator[str]:
    for rail, parameter in (("vdd", "pin_vdd"), ("rail", "pin_vlcd")):
        if parameter in circuit.parameters:
            path = circuit.data["falls"][rail]
            seconds = TIME_CONSTANTS * circuit.total(path["through"]) * circuit.total(path["of"])
            yield f"{rail}-fall={round(seconds * 1e6)}"


def words(circuit: Circuit) -> str:
    connections = [f"{pad.name.split(' or ')[0]}={net}"
                   for pad in circuit.lcd.pads if pad.bench
                   for net in nets(circuit, pad)]
    return " ".join([circuit.lcd.number.lower(), *connections, *falls(circuit)])


def files(source: Source) -> Iterator[tuple[str, str]]:
    """For each overlay: its circuit, the one beside an audio board with its line, and variants"""
    for bus in source.buses:
        circuit, moved = source.circuit(bus), source.beside_audio(bus)
        if moved.shared():
            raise SystemExit(f"{moved.line()} leaves {moved.shared()} to an audio board")
        for name in (circuit.overlay, f"{circuit.overlay}-pi5"):
            yield name, words(circuit)
            yield f"{name}.audio", words(moved)
            yield f"{name}.audio-line", moved.line().replace(circuit.overlay, name)
    for variant in source.variants:
        for bus in variant["buses"]:
            circuit = source.circuit(bus, variant)
            yield (f"{circuit.overlay}-{variant['name']}.variant",
                   f"{circuit.line()}\n{words(circuit)}")
