# SPDX-License-Identifier: GPL-2.0
"""Make the wiring pages, and the simulator's circuits, from the .toml files in FOLDER.

python3 tools/wiring pages FOLDER       write the pages and the pictures
python3 tools/wiring check FOLDER       fail if those are out of date, or a circuit is unsafe
python3 tools/wiring plugs FOLDER OUT   write the connections of each circuit, for the tests
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import drawing
import pages
import plugs
import sources
import wires

MAX_LINES = 200


def manual(folder: Path) -> Iterator[tuple[Path, str]]:
    for circuit, changes in sources.load_all(folder):
        yield folder / f"{circuit.name}.rst", pages.page(circuit, changes)
        yield folder / f"{circuit.name}.svg", drawing.draw(circuit)


def faults(folder: Path) -> Iterator[str]:
    for circuit, changes in sources.load_all(folder):
        for each in (circuit, *(changed for _, changed in changes)):
            yield from (f"{each.name}: {fault}" for fault in wires.faults(each))
            if set(pages.parts(each)) != set(pages.parts(circuit)):
                yield f"{each.name}: a change may only move, add or remove wires"
    made = dict(manual(folder))
    for path in sorted({*made, *folder.glob("*.svg"), *folder.glob("nju*-*.rst")}):
        if path not in made:
            yield f"{path} belongs to no circuit's page"
        elif not path.exists() or path.read_text(encoding="utf-8") != made[path]:
            yield f"{path} is out of date; run: python3 tools/wiring pages {folder}"
    for path in folder.glob("*.rst"):
        if path.read_text(encoding="utf-8").count("\n") > MAX_LINES:
            yield f"{path} has more than {MAX_LINES} lines"


def main() -> None:
    match sys.argv[1:]:
        case ["pages", folder]:
            for path, text in manual(Path(folder)):
                path.write_text(text, encoding="utf-8")
        case ["check", folder]:
            sys.exit("\n".join(faults(Path(folder))) or None)
        case ["plugs", folder, out]:
            Path(out).mkdir(parents=True, exist_ok=True)
            for circuit, changes in sources.load_all(Path(folder)):
                for each in (circuit, *(changed for _, changed in changes)):
                    for name, text in plugs.files(each):
                        (Path(out) / name).write_text(text, encoding="utf-8")
        case _:
            sys.exit(__doc__)


main()
