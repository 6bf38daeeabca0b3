# SPDX-License-Identifier: GPL-2.0
"""A whole schematic: the bus on top, then the supplies and helper chips, then the header."""

from blocks import Block
from circuits import HEADER, HEADER_RAILS, Chip, Circuit, Pad, Table, describe_net, gpios, port
from sheet import WIDTH, Sheet

MARGIN = 20
ROW = 24
PI_RIGHT = 190
MIDDLE_LEFT, MIDDLE_RIGHT = 260, 440
CHIP_LEFT, CHIP_RIGHT = 510, 680
# The pin of a backpack's long row that each port is on
BACKPACK_PINS = {0: 4, 1: 5, 2: 6, 4: 11, 5: 12, 6: 13, 7: 14}


def on_the_bus(pad: Pad) -> bool:
    return bool(gpios(pad.to)) or port(pad.to) is not None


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


def draw_buffer(sheet: Sheet, y: int, buffer: Chip) -> int:
    rows = sum(len(gpios(pad.to)) for pad, _, _ in buffer.gates)
    sheet.box(MIDDLE_LEFT, MIDDLE_RIGHT, y - 12, y + rows * ROW + 14,
              f"{buffer.ref} {buffer.number}")
    y += ROW
    for pad, into, out_of in buffer.gates:
        below = draw_line(sheet, y, pad)
        left, right = (out_of, into) if pad.output else (into, out_of)
        sheet.text(MIDDLE_LEFT - 4, y - 8, str(left), "end")
        sheet.text(MIDDLE_RIGHT + 4, y - 8, str(right))
        sheet.path((MIDDLE_LEFT + MIDDLE_RIGHT) // 2, y,
                   "m-10 0l20-8v16z" if pad.output else "m10 0l-20-8v16z", "#fff")
        y = below
    return y + ROW // 2


def draw_backpack(sheet: Sheet, y: int, pads: list[Pad]) -> int:
    for pad in pads:
        sheet.text(PI_RIGHT - 6, y, f"{pad.to} (pin {BACKPACK_PINS[int(pad.to[1])]})", "end")
        sheet.wire(PI_RIGHT, CHIP_LEFT, y)
        sheet.text(CHIP_LEFT + 6, y, pad.label())
        y += ROW
    return y


def draw_bus(sheet: Sheet, circuit: Circuit, top: int) -> int:
    wires = Sheet()
    direct = [pad for pad in circuit.lcd.pads if on_the_bus(pad) and not circuit.buffer(pad)]
    has_backpack = any(port(pad.to) is not None for pad in direct)
    y = top + 36
    for buffer in circuit.helpers:
        if buffer.gates:
            y = draw_buffer(wires, y, buffer)
    if has_backpack:
        y = draw_backpack(wires, y, direct)
    else:
        for pad in direct:
            y = draw_line(wires, y, pad)

    sheet.box(MARGIN, PI_RIGHT, top, y - 8, "U2 backpack" if has_backpack else "Raspberry Pi")
    sheet.box(CHIP_LEFT, CHIP_RIGHT, top, y - 8, circuit.lcd.number)
    sheet.items += wires.items
    return y


def draw_header(sheet: Sheet, circuit: Circuit, left: int, top: int) -> int:
    """As it is seen from above, with the card's slot at the top"""
    nets = {pad.to for chip in (circuit.lcd, *circuit.helpers) for pad in chip.pads}
    used = {pin: net for net, pin in HEADER_RAILS.items() if net in nets}
    used.update({HEADER[gpio]: f"GPIO {gpio}" for gpio in circuit.used_gpios()})
    sheet.box(left, left + 210, top, top + 28 + 20 * 20, "The Pi's header, from above")
    for pin in range(1, 41):
        x, y = left + 116 - 22 * (pin % 2), top + 36 + (pin - 1) // 2 * 20
        sheet.dot(x, y, 9, "#fd6" if pin in used else "#fff")
        sheet.text(x, y, str(pin), "middle")
        if pin in used:
            sheet.text(x - 14 if pin % 2 else x + 14, y, used[pin], "end" if pin % 2 else "start")
    return top + 28 + 20 * 20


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
    sheet.text(MARGIN, 20, f"dtoverlay={circuit.line()}")
    sheet.text(WIDTH - MARGIN, 20, "Wires with the same label are joined, and VDD is the chip's "
               "own.  × leave open  † not confirmed by the datasheet's text", "end")
    y = max(draw_bus(sheet, circuit, 40), draw_header(sheet, circuit, WIDTH - 230, 40))

    lcd = circuit.lcd
    others = [pad for pad in lcd.pads if not on_the_bus(pad) and pad.bench]
    blocks = [Block(f"{lcd.number}, the other pads", others, lcd.parts)]
    blocks += [Block(f"{chip.ref} {chip.number}", chip.pads, chip.parts)
               for chip in circuit.helpers]
    y = draw_blocks(sheet, blocks, y + MARGIN)
    if "keys" in circuit.data:
        y = draw_keys(sheet, circuit.data["keys"], y + MARGIN)
    return sheet.svg(y)
