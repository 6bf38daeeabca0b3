# SPDX-License-Identifier: GPL-2.0
"""A circuit as SVG: the header on the left, the chip in the middle, supplies on the right."""

from html import escape

from circuits import HEADER, HEADER_RAILS, Circuit, Pad, Part, gpios, port

ROW = 28
TOP = 84
PI_LEFT, PI_RIGHT = 20, 170
SHIFTER_LEFT, SHIFTER_RIGHT = 230, 360
CHIP_LEFT, CHIP_RIGHT = 420, 690
BRANCH, SYMBOL, END = 720, 880, 950
WIDTH = 1070

# Each is 40 wide, and starts on its wire.
SYMBOLS = {
    "C": "h16m0-9v18m8-18v18m0-9h16",
    "R": "h5v-5h30v10h-30v-5m30 0h5",
    "RV": "h5v-5h30v10h-30v-5m30 0h5m-32 10l24-20m-6 0h6v6",
    "U": "v-9h40v18h-40z",
    "wire": "h40",
}


class Sheet:
    def __init__(self) -> None:
        self.items: list[str] = []

    def path(self, x: int, y: int, steps: str, fill: str = "none") -> None:
        self.items.append(f'<path d="M{x} {y}{steps}" fill="{fill}" stroke="#000"/>')

    def wire(self, left: int, right: int, y: int) -> None:
        self.path(left, y, f"H{right}")

    def text(self, x: int, y: int, words: str, anchor: str = "start") -> None:
        self.items.append(
            f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}">{escape(words)}</text>')

    def box(self, left: int, right: int, top: int, bottom: int, title: str) -> None:
        self.path(left, top, f"H{right}V{bottom}H{left}z", "#eef2f6")
        self.text((left + right) // 2, top + 12, title, "middle")

    def label(self, y: int, net: str) -> None:
        """End a wire at END."""
        if net == "GND":
            self.path(END, y, "v-8v16m4-13v10m4-7v4")
        else:
            self.path(END, y, "l8-5v10z", "#000")
        pin = f" (pin {HEADER_RAILS[net]})" if net in HEADER_RAILS else ""
        self.text(END + 14, y, net + pin)

    def svg(self, height: int) -> str:
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
            'font-family="DejaVu Sans, sans-serif" font-size="12">',
            '<rect width="100%" height="100%" fill="#fff"/>', *self.items, "</svg>\n"])


def row(index: int) -> int:
    return TOP + index * ROW


def on_the_bus(pad: Pad, bus: str) -> bool:
    return bool(gpios(pad.net(bus))) or port(pad.net(bus)) is not None


def draw_header_pin(sheet: Sheet, y: int, gpio: int) -> None:
    sheet.text(PI_RIGHT - 6, y, f"GPIO {gpio} (pin {HEADER[gpio]})", "end")


def draw_backpack(sheet: Sheet, pads: list[Pad], bus: str) -> int:
    sheet.box(SHIFTER_LEFT + 40, SHIFTER_RIGHT + 30, row(0) - 36, row(len(pads)), "PCF8574, at 5 V")
    for index, pad in enumerate(pads):
        sheet.wire(SHIFTER_RIGHT + 30, CHIP_LEFT, row(index))
        sheet.text(SHIFTER_RIGHT + 24, row(index), pad.net(bus), "end")
        sheet.text(CHIP_LEFT + 6, row(index), f"{pad.name} ({pad.number})")
    for index, (name, gpio) in enumerate((("SDA", 2), ("SCL", 3))):
        draw_header_pin(sheet, row(index), gpio)
        sheet.wire(PI_RIGHT, SHIFTER_LEFT + 40, row(index))
        sheet.text(SHIFTER_LEFT + 46, row(index), name)
    sheet.box(PI_RIGHT + 12, SHIFTER_LEFT + 28, row(0) - 36, row(2), "I2C shifter")
    sheet.text(PI_RIGHT + 50, row(1) - 14, "3V3 to 5V", "middle")
    return len(pads)


def draw_group(sheet: Sheet, pads: list[Pad], bus: str, first: int, shifter: str) -> int:
    """Draw the pads that go through one kind of shifter, and return the next free row."""
    index = first
    for pad in pads:
        sheet.text(CHIP_LEFT + 6, row(index), f"{pad.name} ({pad.number})")
        sheet.wire(PI_RIGHT, CHIP_LEFT, row(index))
        for extra, gpio in enumerate(gpios(pad.net(bus))):
            draw_header_pin(sheet, row(index), gpio)
            if extra:
                sheet.path(PI_RIGHT, row(index), f"h30v-{ROW}")
            index += 1
    if not shifter:
        return index

    sheet.box(SHIFTER_LEFT, SHIFTER_RIGHT, row(first) - 36, row(index) - 12, shifter)
    index = first
    for pad in pads:
        sheet.wire(SHIFTER_LEFT, SHIFTER_RIGHT, row(index))
        if pad.output:
            sheet.path(SHIFTER_LEFT + 55, row(index), "l20-9v18z", "#fff")
        else:
            sheet.path(SHIFTER_LEFT + 75, row(index), "l-20-9v18z", "#fff")
        index += len(gpios(pad.net(bus)))
    return index + 1


def draw_bus(sheet: Sheet, circuit: Circuit, bus: str) -> int:
    pads = [pad for pad in circuit.pads if on_the_bus(pad, bus)]
    if port(pads[0].net(bus)) is not None:
        return draw_backpack(sheet, pads, bus)

    index = 0
    for output in (False, True):
        group = [pad for pad in pads if pad.output == output]
        if group:
            index = draw_group(sheet, group, bus, index, circuit.shifter(group[0]))
    return index


def draw_part(sheet: Sheet, y: int, part: Part) -> None:
    sheet.wire(BRANCH, SYMBOL, y)
    sheet.path(SYMBOL, y, SYMBOLS[part.ref.rstrip("0123456789")])
    sheet.wire(SYMBOL + 40, END, y)
    if part.ref != "wire":
        sheet.text(SYMBOL - 4, y - 9, f"{part.ref}  {part.value}", "end")
    sheet.label(y, part.ends[1])


def draw_pad(sheet: Sheet, circuit: Circuit, pad: Pad, net: str, index: int) -> int:
    """Draw a pad's net and the parts that start from it, and return the next free row."""
    parts = [part for part in circuit.parts if part.ends[:1] == [pad.name]]
    first = index
    sheet.text(CHIP_RIGHT - 6, row(index), f"{pad.name} ({pad.number})", "end")
    sheet.wire(CHIP_RIGHT, BRANCH, row(index))
    if net == "open":
        sheet.path(BRANCH - 4, row(index) - 4, "l8 8m0-8l-8 8")
        sheet.text(BRANCH + 10, row(index), "open")
        return index + 1
    if net != "parts" or not parts:
        sheet.wire(BRANCH, END, row(index))
        sheet.label(row(index), pad.name if net == "parts" else net)
        index += 1
    for part in parts:
        draw_part(sheet, row(index), part)
        index += 1
    sheet.path(BRANCH, row(first), f"V{row(index - 1)}")
    return index


def draw_rails(sheet: Sheet, circuit: Circuit, index: int) -> int:
    for rail in circuit.rails:
        index += 1
        y = row(index)
        sheet.text(CHIP_LEFT - 6, y, f"{rail.source} (pin {HEADER_RAILS[rail.source]})", "end")
        sheet.wire(CHIP_LEFT, END, y)
        sheet.box(CHIP_LEFT + 40, SYMBOL, y - 12, y + 12, f"{rail.ref}  {rail.value}")
        sheet.label(y, rail.name)
    return index


def draw(circuit: Circuit, bus: str) -> str:
    wires, sheet = Sheet(), Sheet()
    left = draw_bus(wires, circuit, bus)
    right = 0
    for pad in circuit.pads:
        if not on_the_bus(pad, bus):
            right = draw_pad(wires, circuit, pad, pad.net(bus), right)
    rows = max(left, right)

    sheet.text(PI_LEFT, 20, f"dtoverlay={circuit.overlays()[bus]}")
    sheet.text(WIDTH - 20, 20, "† not confirmed by the text of the datasheet", "end")
    sheet.box(PI_LEFT, PI_RIGHT, row(0) - 36, row(left), "Raspberry Pi")
    sheet.box(CHIP_LEFT, CHIP_RIGHT, row(0) - 36, row(rows) - 8, circuit.chip.upper())
    sheet.items += wires.items
    return sheet.svg(row(draw_rails(sheet, circuit, rows) + 1))
