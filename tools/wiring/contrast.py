# SPDX-License-Identifier: GPL-2.0
"""The voltage on the glass, from a circuit's parts and over the datasheet's spread."""

from itertools import product

from circuits import Circuit

# A Pi's rails, and a part of the usual kind, may be this far out.
TOLERANCE = 0.05
# The NJU6580's step-up circuit has 1100 ohms at most, and feeds 100 µA.
STEP_UP_LOSS = 0.11

Rows = list[list[str]]


def volts(low: float, high: float) -> str:
    return f"{low:.1f} to {high:.1f} V"


def require(holds: bool, circuit: Circuit, what: str) -> None:
    if not holds:
        raise SystemExit(f"{circuit.line()}: {what}")


def bleeders(circuit: Circuit) -> list[float]:
    data = circuit.data["contrast"]
    if "bleeder_kohm" in data:
        return [1000 * kohm for kohm in data["bleeder_kohm"]]
    return [circuit.total(data["bleeder"]) * (1 + side * TOLERANCE) for side in (-1, 0, 1)]


def share(circuit: Circuit, bleeder: float) -> float:
    """The part of the supply that the glass gets with the trimmer at its most"""
    return bleeder / (bleeder + circuit.total([circuit.data["contrast"]["trimmer"]]))


def faintest_mv(circuit: Circuit) -> int:
    """Of the pad behind a trimmer in series"""
    near, far = (circuit.rail(net).mv for net in circuit.data["contrast"]["between"])
    return round(near + (far - near) * share(circuit, bleeders(circuit)[0]))


def series(circuit: Circuit) -> tuple[str, Rows]:
    data = circuit.data["contrast"]
    near, far = (circuit.rail(net).mv / 1000 for net in data["between"])
    least, most = data["limits"]
    rows = [["Resistance in series with it", "On the glass", "Usable"]]
    for bleeder in bleeders(circuit):
        high = abs(far - near)
        low = high * share(circuit, bleeder)
        require(least <= low and high <= most, circuit, "the trimmer leaves the chip's range")
        rows.append([f"{bleeder / 1000:.3g} kΩ", volts(low, high), "The whole turn"])
    return (f"{data['trimmer']} sets the contrast. The chip takes {volts(least, most)}.", rows)


def usable(circuit: Circuit, levels: list[float], ceiling: float) -> str:
    least, most = circuit.data["contrast"]["limits"]
    steps = [step for step, level in enumerate(levels) if least <= level <= min(most, ceiling)]
    require(len(levels) // 2 in steps, circuit, "the default contrast is not usable")
    return f"{steps[0]} to {steps[-1]}"


def doubled(circuit: Circuit) -> tuple[str, Rows]:
    data = circuit.data["contrast"]
    first, last = data["volts"]
    count = data["steps"]
    rows = [["The chip's regulator", "On the glass", "Usable steps"]]
    for side, name in ((-1, "Low"), (0, "Typical"), (1, "High")):
        levels = [2 * (first + (last - first) * step / (count - 1)) * (1 + side * data["tolerance"])
                  for step in range(count)]
        rows.append([name, volts(levels[0], levels[-1]), usable(circuit, levels, levels[-1])])
    return (f"``contrast`` sets it, and starts at {count // 2}.", rows)


def adjusted(circuit: Circuit) -> tuple[str, Rows]:
    """VREG * (1 + Rb / Ra), and up to IREF * Rb more. Ra is turned until the middle is right."""
    data = circuit.data["contrast"]
    count, aim = data["steps"], data["aim"]
    fixed = circuit.total([data["resistor"]])
    vdd = circuit.rail("VDD").mv / 1000
    supply = data["multiplier"] * vdd or vdd - circuit.rail(data["rail"]).mv / 1000
    ceiling = supply * (1 - TOLERANCE) - STEP_UP_LOSS

    rows = [["VREG", "IREF", f"{data['trimmer']} is then", "On the glass", "Usable steps"]]
    corners = [*product(data["vreg"][::2], data["iref_ua"][::2])]
    for vreg, iref in [(data["vreg"][1], data["iref_ua"][1]), *corners]:
        step = iref * 1e-6 * fixed / (count - 1)
        first = aim - count // 2 * step
        trimmer = vreg * fixed / (first - vreg)
        require(0 < trimmer <= circuit.total([data["trimmer"]]), circuit, "no setting fits")
        levels = [first + index * step for index in range(count)]
        rows.append([f"{vreg} V", f"{iref} µA", f"{trimmer / 1000:.0f} kΩ",
                     volts(levels[0], min(levels[-1], ceiling)), usable(circuit, levels, ceiling)])
    return (f"Turn {data['trimmer']} until the default ``contrast``, {count // 2}, looks right. "
            f"The table takes that to be at {aim} V.† With a low supply, no step gives more than "
            f"{ceiling:.1f} V. The first row is a typical chip.", rows)


def work_out(circuit: Circuit) -> tuple[str, Rows] | None:
    """Some words and a table, if the circuit has a contrast to set"""
    kinds = {"series": series, "doubled": doubled, "adjusted": adjusted}
    kind = circuit.data["contrast"].get("kind", "none")
    return None if kind == "none" else kinds[kind](circuit)
