# SPDX-License-Identifier: GPL-2.0
"""Circuits in the words of the simulated board's plug command."""

from collections.abc import Iterator

from circuits import Circuit, Pad, gpios

EXPANDER_LINE = 64
# The highest input voltage of either buffer
TOLERANT_MV = 5500
# A rail is under 2% after four time constants, and its parts may be a quarter too large.
TIME_CONSTANTS = 5


def level(circuit: Circuit, pad: Pad) -> str:
    buffer = circuit.buffer(pad)
    if not buffer:
        return ""
    supply = buffer.net("VCC")
    if pad.output:
        return f"@{TOLERANT_MV}>{circuit.millivolts(supply)}"
    return "@vdd" if supply == circuit.lcd.net("VDD") else f"@{circuit.millivolts(supply)}"


def trimmed_mv(circuit: Circuit) -> int:
    """The voltage between RV1 and the bias ladder, with RV1 at its highest resistance"""
    near, far = map(circuit.millivolts, circuit.data["trimmer"]["between"])
    ladder: float = circuit.data["trimmer"]["ladder_ohms"]
    return round(near + (far - near) * ladder / (ladder + circuit.total(["RV1"])))


def nets(circuit: Circuit, pad: Pad) -> list[str]:
    source = circuit.source(pad.to)
    if gpios(pad.to):
        return [f"{gpio}{level(circuit, pad)}" for gpio in gpios(pad.to)]
    if pad.to.startswith("port P"):
        return [f"{EXPANDER_LINE + int(pad.to[-1])}@{circuit.millivolts('5V')}"]
    if pad.name != "VDD" and pad.to == circuit.lcd.net("VDD"):
        return ["vdd"]
    if source:
        mv = circuit.millivolts(pad.to)
        switches = [gpio for pin in source.pads for gpio in gpios(pin.to)]
        return [f"{switches[0]}@{mv}" if switches else f"{mv}mV"]
    if circuit.data.get("trimmer", {}).get("pad") == pad.name:
        return [f"{trimmed_mv(circuit)}mV"]
    return [{"GND": "gnd", "3V3": "3V3", "5V": "5V", "open": "open"}.get(pad.to, "part")]


def falls(circuit: Circuit) -> Iterator[str]:
    for name, paths in circuit.data.get("falls", {}).items():
        slowest = max((path.get("ohms") or circuit.total(path["through"]))
                      * circuit.total(path["of"]) for path in paths)
        yield f"{name}={round(TIME_CONSTANTS * slowest * 1e6)}"


def files(circuit: Circuit) -> Iterator[tuple[str, str]]:
    """Each file has two lines: what follows dtoverlay=, and the connections."""
    connections = [f"{pad.name.split(' or ')[0]}={net}"
                   for pad in circuit.lcd.pads for net in nets(circuit, pad)]
    words = " ".join([circuit.lcd.ref.lower(), *connections, *falls(circuit)])
    yield circuit.name, f"{circuit.line}\n{words}"
    if circuit.data.get("pi5"):
        overlay = circuit.line.split(",")[0]
        yield (circuit.name.replace(overlay, f"{overlay}-pi5"),
               f"{circuit.line.replace(overlay, f'{overlay}-pi5')}\n{words}")
