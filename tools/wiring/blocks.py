# SPDX-License-Identifier: GPL-2.0
"""One chip of a schematic: its pads in a column, and its parts upright between their wires."""

from dataclasses import dataclass

from circuits import Pad, Part
from sheet import Sheet

BOX = 210
LANE = 104
LABEL = 190
ROW, ROW_WITH_SYMBOL = 22, 46


@dataclass
class Link:
    part: Part
    upper: int
    lower: int
    lane: int = 0


class Block:
    """A part that leads away from the chip gets a row with no pad, under the pad that it is on."""

    def __init__(self, title: str, pads: list[Pad], parts: list[Part]) -> None:
        self.title = title
        names = {pad.name for pad in pads}
        self.rows: list[Pad] = []
        for pad in pads:
            self.rows.append(pad)
            self.rows += [Pad("", part.ref, to=part.ends[1]) for part in parts
                          if part.ends[0] == pad.name and part.ends[1] not in names]

        self.links = sorted((self.link(part) for part in parts),
                            key=lambda link: link.lower - link.upper)
        for index, link in enumerate(self.links):
            taken = {other.lane for other in self.links[:index]
                     if other.upper < link.lower and link.upper < other.lower}
            link.lane = min(set(range(len(taken) + 1)) - taken)

        self.lanes = max((link.lane + 1 for link in self.links), default=0)
        self.width = BOX + 24 + self.lanes * LANE + LABEL
        self.offsets = [36]
        for row in range(1, len(self.rows)):
            has_symbol = any(link.lower == row for link in self.links)
            self.offsets.append(self.offsets[-1] + (ROW_WITH_SYMBOL if has_symbol else ROW))
        self.height = self.offsets[-1] + 14

    def link(self, part: Part) -> Link:
        first, second = (next(index for index, pad in enumerate(self.rows) if pad.name == end or
                              (not pad.name and pad.number == part.ref and pad.to == end))
                         for end in part.ends)
        return Link(part, min(first, second), max(first, second))

    def draw_row(self, sheet: Sheet, left: int, y: int, row: int) -> None:
        pad = self.rows[row]
        joints = [left + BOX + 24 + link.lane * LANE for link in self.links
                  if row in (link.upper, link.lower)]
        end = left + BOX + 24 + self.lanes * LANE
        if pad.to == "parts":
            end = max(joints)
        elif pad.to == "open" or not self.lanes:
            end = left + BOX + 10
        if pad.name:
            sheet.text(left + BOX - 6, y, pad.label(), "end")
        sheet.wire(left + BOX if pad.name else joints[0], end, y)
        for x in joints if pad.name else []:
            sheet.dot(x, y)
        if pad.to != "parts":
            sheet.end(end, y, pad.to)

    def draw(self, sheet: Sheet, left: int, top: int) -> None:
        sheet.box(left, left + BOX, top, top + self.height, self.title)
        for row, offset in enumerate(self.offsets):
            self.draw_row(sheet, left, top + offset, row)
        for link in self.links:
            sheet.part(left + BOX + 24 + link.lane * LANE, top + self.offsets[link.upper],
                       top + self.offsets[link.lower], link.part)
