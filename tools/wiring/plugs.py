# SPDX-License-Identifier: GPL-2.0
"""Circuits in the words of the simulated board's plug command."""

from collections.abc import Iterator

from circuits import EXPANDER_LINE, Circuit, Pad, gpios, port


def nets(circuit: Circuit, pad: Pad, bus: str) -> list[str]:
    net = pad.net(bus)
    level = f"@{circuit.shifters.mv}" if circuit.shifter(pad) else ""
    expander = port(net)
    if expander is not None:
        return [f"{EXPANDER_LINE + expander}{level}"]
    if gpios(net):
        return [f"{gpio}{level}" for gpio in gpios(net)]
    if net != "parts":
        named = {"GND": "gnd", "VDD": "vdd", "3V3": "3V3", "5V": "5V", "open": "open"}
        named.update({rail.name: f"{rail.mv}mV" for rail in circuit.rails})
        return [named[net]]
    if not any(pad.name in part.ends for part in circuit.parts):
        return ["open"]
    return ["part" if pad.mv is None else f"{pad.mv}mV"]


def words(circuit: Circuit, bus: str) -> str:
    connections = [f"{pad.name.split(' or ')[0]}={net}"
                   for pad in circuit.pads if pad.bench
                   for net in nets(circuit, pad, bus)]
    return " ".join([circuit.chip, *connections])


def files(circuit: Circuit) -> Iterator[tuple[str, str]]:
    """For each overlay: its circuit, the one beside an audio board, and the line for that"""
    for bus, overlay in circuit.overlays().items():
        moved = circuit.beside_audio(bus)
        if moved.shared(bus):
            raise SystemExit(f"{overlay}: the pins for an audio board leave {moved.shared(bus)}")
        for name in (overlay, f"{overlay}-pi5"):
            yield name, words(circuit, bus)
            yield f"{name}.audio", words(moved, bus)
            yield f"{name}.audio-line", name + circuit.audio_parameters(bus)
