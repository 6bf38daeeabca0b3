# SPDX-License-Identifier: GPL-2.0
"""A whole schematic: the bus and the header on top, then the other pads, then the packages."""

from blocks import Block
from circuits import HEADER, HEADER_RAILS, Chip, Circuit, Pad, Table, describe_net, gpios
from sheet import WIDTH, Sheet
from sources import KINDS

MARGIN = 20
ROW = 30
PI_RIGHT = 210
MIDDLE_LEFT, MIDDLE_RIGHT = 530, 700
CHIP_LEFT, CHIP_RIGHT = 780, 950


def draw_line(sheet: Sheet, y: int, pad: Pad) -> int:
    """Draw a pad's wire from the header, and return the next free height."""
    sheet.text(CHIP_LEFT + 6, y, pad.label())
    sheet.wire(PI_RIGHT, CHIP_LEFT, y)
    for extra, gpio in enumerate(gpios(pad.to)):
        sheet.text(PI_RIGHT - 6, y, describe_net(f"GPIO{gpio}"), "end")
        if extra:
            sheet.path(PI_RIGHT, y, f"h30v-{ROW}")
            sheet.dot(PI_RIGHT + 30, y - ROW)
        y += ROW
    return y


def draw_buffer(sheet: Sheet, top: int, buffer: Chip) -> int:
    gates = Sheet()
    y = top + ROW
    for gate in buffer.gates:
        pad = gate.pad
        below = draw_line(gates, y, pad)
        gates.text(MIDDLE_LEFT - 4, y - 8, f"pin {gate.pi_pin}", "end")
        gates.text(MIDDLE_RIGHT + 4, y - 8, f"pin {gate.lcd_pin}")
        gates.path((MIDDLE_LEFT + MIDDLE_RIGHT) // 2, y,
                   "m-10 0l20-8v16z" if pad.output else "m10 0l-20-8v16z", "#fff")
        if gate.resistor and not pad.output:
            gates.dot(PI_RIGHT + 20, y)
            gates.path(PI_RIGHT + 20, y, f"v{ROW}h120")
            gates.end(PI_RIGHT + 140, below, "GND")
            y, below = below, below + ROW
        if gate.resistor:
            gates.resistor(PI_RIGHT + 80, y, f"{gate.resistor} {pad.resistor}")
        y = below
    sheet.box(MIDDLE_LEFT, MIDDLE_RIGHT, top - 12, y - 12, f"{buffer.ref} {buffer.data['number']}")
    sheet.items += gates.items
    return y + ROW // 2


def draw_bus(sheet: Sheet, circuit: Circuit, top: int) -> int:
    wires = Sheet()
    y = top + 36
    for buffer in circuit.helpers:
        if buffer.gates:
            y = draw_buffer(wires, y, buffer)
    for pad in circuit.lcd.pads:
        if gpios(pad.to) and not circuit.buffer(pad):
            y = draw_line(wires, y, pad)
    if wires.items:
        sheet.box(MARGIN, PI_RIGHT, top, y - 8, "Raspberry Pi")
        sheet.box(CHIP_LEFT, CHIP_RIGHT, top, y - 8, circuit.lcd.ref)
    sheet.items += wires.items
    return y


def draw_header(sheet: Sheet, circuit: Circuit, left: int, top: int) -> int:
    nets = {pad.to for chip in circuit.chips() for pad in chip.pads}
    used = {pin: name for net, (name, pin, _) in HEADER_RAILS.items() if net in nets}
    used.update({HEADER[gpio]: f"GPIO {gpio}" for gpio in circuit.used_gpios()})
    sheet.box(left, left + 300, top, top + 468, "The Pi's header, from above")
    sheet.text(left + 150, top + 30, "Pin 1 is square, at the SD card's end.", "middle")
    sheet.text(left + 150, top + 46, "The even pins are at the board's edge.", "middle")
    sheet.path(left + 128, top + 63, "h22v22h-22z", "#000")
    for pin in range(1, 41):
        x, y = left + 163 - 24 * (pin % 2), top + 74 + (pin - 1) // 2 * 20
        sheet.dot(x, y, 9, "#fd6" if pin in used else "#fff")
        sheet.text(x, y, str(pin), "middle")
        if pin in used:
            sheet.text(x - 16 if pin % 2 else x + 16, y, used[pin], "end" if pin % 2 else "start")
    return top + 468


def draw_package(sheet: Sheet, left: int, top: int, refs: str, package: Table) -> int:
    """Its pins are listed from the top, and a dot marks pin 1."""
    for row, words in enumerate([refs, *package["view"]]):
        sheet.text(left, top + 16 * row, words)
    top += 16 * len(package["view"]) + 16
    if "legs" in package:
        sheet.box(left, left + 20 * package["legs"] + 10, top, top + 40, "")
        for pin in range(package["legs"]):
            sheet.path(left + 15 + 20 * pin, top + 40, "v16")
            sheet.text(left + 15 + 20 * pin, top + 66, str(pin + 1), "middle")
        sheet.dot(left + 15, top + 30)
        return top + 76
    bottom = top + 16 * len(package["left"]) + 8
    sheet.box(left + 36, left + 96, top, bottom, "")
    sheet.dot(left + 46, top + 12)
    for side, x, text_x in (("left", left + 26, left + 12), ("right", left + 96, left + 120)):
        for row, pin in enumerate(package[side]):
            sheet.wire(x, x + 10, top + 12 + 16 * row)
            sheet.text(text_x, top + 12 + 16 * row, str(pin), "middle")
    return bottom


def draw_blocks(sheet: Sheet, blocks: list[Block], top: int) -> int:
    left, bottom = MARGIN, top
    for block in blocks:
        if left + block.width > WIDTH and left > MARGIN:
            left, top = MARGIN, bottom + MARGIN
        block.draw(sheet, left, top)
        left += block.width + MARGIN
        bottom = max(bottom, top + block.height)
    return bottom + MARGIN


def draw_keys(sheet: Sheet, keys: Table, top: int) -> int:
    """Each key is drawn across the crossing of its row and its column."""
    bottom = top + 20 + 40 * len(keys["rows"])
    for index, column in enumerate(keys["columns"]):
        x = 300 + 80 * index
        sheet.path(x, top + 20, f"V{bottom}")
        sheet.text(x, bottom + 10, column, "middle")
    for index, row in enumerate(keys["rows"]):
        y = top + 20 + 40 * index
        sheet.text(90, y, row, "end")
        sheet.wire(96, 260 + 80 * (len(keys["columns"]) - 1), y)
        sheet.path(150, y, "m-8-7v14l14-7zm14 0v14", "#fff")
        sheet.text(150, y - 16, f"D{index + 1} {keys['diode']}", "middle")
        for x in range(260, 260 + 80 * len(keys["columns"]), 80):
            sheet.path(x, y, "v22h8l16-8m0 8h16")
            sheet.dot(x, y)
            sheet.dot(x + 40, y + 22)
    return bottom + 2 * MARGIN


def draw(circuit: Circuit) -> str:
    sheet = Sheet()
    sheet.text(MARGIN, 20, f"dtoverlay={circuit.line}")
    sheet.text(WIDTH - MARGIN, 20, "Join all wires that have the same name. × means leave open. "
               "† means not confirmed by the datasheet's text", "end")
    y = max(draw_bus(sheet, circuit, 40), draw_header(sheet, circuit, WIDTH - 320, 40))

    lcd = circuit.lcd
    blocks = [Block(lcd.ref, [pad for pad in lcd.pads if not gpios(pad.to)], lcd.parts)]
    blocks += [Block(f"{chip.ref} {chip.data['number']}", chip.pads, chip.parts)
               for chip in circuit.helpers]
    y = draw_blocks(sheet, blocks, y + MARGIN)
    if "keys" in circuit.data:
        y = draw_keys(sheet, circuit.data["keys"], y + MARGIN)

    packages: dict[str, list[str]] = {}
    for chip in circuit.chips():
        if "package" in chip.data:
            packages.setdefault(chip.data["package"], []).append(chip.ref)
    bottom = y
    for index, (name, refs) in enumerate(packages.items()):
        bottom = max(bottom, draw_package(sheet, MARGIN + 340 * index, y + MARGIN, ", ".join(refs),
                                          KINDS["packages"][name]))
    return sheet.svg(bottom + MARGIN)
