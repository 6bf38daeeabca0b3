# SPDX-License-Identifier: GPL-2.0
"""Lines, words and the symbols of a schematic, as SVG."""

from html import escape

from circuits import Part, describe_net

WIDTH = 1300
# Each stands on a wire that runs down, and is 24 long. A trimmer's wiper is joined to one end.
SYMBOLS = {
    "": "m-5 0h10v24h-10z",
    "trimmer": "m-5 0h10v24h-10zm5-5h-16v17h11m-5-3l5 3l-5 3",
    "ceramic": "v9m-9 0h18m-18 6h18m-9 0v9",
}
SYMBOL_LENGTH = 24


class Sheet:
    def __init__(self) -> None:
        self.items: list[str] = []

    def path(self, x: int, y: int, steps: str, fill: str = "none") -> None:
        self.items.append(f'<path d="M{x} {y}{steps}" fill="{fill}" stroke="#000"/>')

    def wire(self, left: int, right: int, y: int) -> None:
        self.path(left, y, f"H{right}")

    def dot(self, x: int, y: int, radius: int = 3, fill: str = "#000") -> None:
        self.items.append(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="#000"/>')

    def text(self, x: int, y: int, words: str, anchor: str = "start") -> None:
        """The names of positive rails are red, and those of negative rails are blue."""
        colour = {"+": "#c00", "−": "#00e"}.get(words[:1], "#000")
        self.items.append(f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}" fill="{colour}">'
                          f"{escape(words)}</text>")

    def box(self, left: int, right: int, top: int, bottom: int, title: str) -> None:
        self.path(left, top, f"H{right}V{bottom}H{left}z", "#eef2f6")
        self.text((left + right) // 2, top + 12, title, "middle")

    def end(self, x: int, y: int, net: str) -> None:
        """End a wire that comes from the left."""
        marks = {"GND": "v-8v16m4-13v10m4-7v4", "open": "m-4-4l8 8m0-8l-8 8"}
        self.path(x, y, marks.get(net, "l8-5v10z"), "none" if net in marks else "#000")
        if net != "open":
            self.text(x + 14, y, describe_net(net))

    def part(self, x: int, top: int, bottom: int, part: Part) -> None:
        """Join two rows. The symbol is just above the lower one."""
        y = bottom - SYMBOL_LENGTH - 10
        self.path(x, top, f"V{y}m0 {SYMBOL_LENGTH}V{bottom}")
        self.path(x, y, SYMBOLS[part.kind()])
        self.text(x + 14, y + 5, f"{part.ref} {part.value}")
        self.text(x + 14, y + 19, part.kind())

    def resistor(self, x: int, y: int, words: str) -> None:
        """On a level wire"""
        self.path(x, y, "m-12-5h24v10h-24z", "#fff")
        self.text(x, y - 14, words, "middle")

    def svg(self, height: int) -> str:
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
            'font-family="DejaVu Sans, sans-serif" font-size="12">',
            '<rect width="100%" height="100%" fill="#fff"/>', *self.items, "</svg>\n"])
