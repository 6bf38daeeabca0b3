# SPDX-License-Identifier: GPL-2.0
"""The wires of a circuit, and the rules that keep them from shorting a pin."""

from collections.abc import Iterator
from dataclasses import dataclass

from circuits import HEADER_RAILS, Circuit, describe_net, gpios

# I2C, the UART and I2S; the clock selects of a HiFiBerry Digi Pro; a MiniAmp's mute and shutdown;
# and the mute of IQaudIO's boards
AUDIO_GPIOS = {2, 3, 14, 15, 18, 19, 20, 21} | {5, 6} | {16, 26} | {22}
# MOSI and SCLK, which two chips on SPI share
SHARED_GPIOS = {10, 11}


@dataclass(frozen=True)
class End:
    label: str
    net: str
    output: bool
    note: str = ""
    through: str = ""


def ends(circuit: Circuit) -> Iterator[End]:
    for chip in circuit.chips():
        for pad in chip.pads:
            net = f"{pad.name} at the LCD" if circuit.buffer(pad) else pad.to
            yield End(f"{chip.ref} {pad.label()}", net, pad.output, pad.note)
        for gate in chip.gates:
            pad = gate.pad
            yield End(f"{chip.ref} pin {gate.lcd_pin}", f"{pad.name} at the LCD", not pad.output)
            yield End(f"{chip.ref} pin {gate.pi_pin}", pad.to, pad.output, f"For {pad.name}",
                      gate.resistor if pad.output else "")


def wires(circuit: Circuit) -> dict[str, tuple[str, str]]:
    """For the first end of each wire: its other end, and a note"""
    found = [end for end in ends(circuit) if end.net != "parts"]
    result = {}
    for end in found:
        other = describe_net(end.net)
        if other == end.net and end.net != "open":
            # Every wire of a net off the header goes to one pin: a helper's output, if it has one.
            on_net = [each for each in found if each.net == end.net]
            other = max(reversed(on_net), key=lambda each: each.output and
                        not each.label.startswith(circuit.lcd.ref)).label
        if end.through:
            other = f"{end.through}, and from there to {other}"
        if other != end.label:
            result[end.label] = (other, end.note)
    return result


def moves(before: Circuit, after: Circuit) -> Iterator[str]:
    old, new = wires(before), wires(after)
    for label in old | new:
        was, now = (table.get(label, ("open",))[0] for table in (old, new))
        if was == now:
            continue
        if was == "open":
            yield f"Add a wire from {label} to {now}."
        elif now == "open":
            yield f"Remove the wire from {label} to {was}."
        else:
            yield f"Move the wire of {label} from {was} to {now}."


def faults(circuit: Circuit) -> Iterator[str]:
    found = [end for end in ends(circuit) if end.net not in ("open", "parts")]
    for net in sorted({name for end in found for name in end.net.split("&")}):
        on_net = [end for end in found if net in end.net.split("&")]
        outputs = [end.label for end in on_net if end.output]
        if gpios(net) and len(on_net) > 1:
            yield f"{describe_net(net)} is on two nets: {on_net[0].label} and {on_net[1].label}"
        if len(outputs) > 1:
            yield f"two outputs share a net: {outputs[0]} and {outputs[1]}"
        if net in HEADER_RAILS and outputs:
            yield f"the output {outputs[0]} is on the supply {describe_net(net)}"
    for pad in (pad for chip in circuit.chips() for pad in chip.pads):
        if "&" in pad.to and not (pad.output and len(gpios(pad.to)) == len(pad.to.split("&"))):
            yield f"{pad.name} joins an output to another output or a supply: {pad.to}"
    if circuit.name.endswith(".audio") and AUDIO_GPIOS.intersection(circuit.used_gpios()):
        yield "an audio board needs one of these pins"


def audio_clashes(circuits: list[Circuit]) -> Iterator[str]:
    """The pages promise that a display and an NJU6436 on SPI fit beside an audio board."""
    moved = [each for each in circuits
             if each.name.endswith(".audio") and each.data["bus"] == "spi"]
    for panel in (each for each in moved if "keys" in each.data):
        for display in (each for each in moved if "keys" not in each.data):
            for gpio in set(panel.used_gpios()) & set(display.used_gpios()) - SHARED_GPIOS:
                yield f"{display.name} and {panel.name} both use GPIO {gpio}"
