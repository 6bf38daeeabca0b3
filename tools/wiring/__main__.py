# SPDX-License-Identifier: GPL-2.0
"""Make the wiring pages, and the simulator's circuits, from the .toml files in FOLDER.

python3 tools/wiring pages FOLDER           write the pages and the pictures
python3 tools/wiring check FOLDER OVERLAYS  fail if those are out of date, a circuit is unsafe, or a
                                            page names a parameter that its .dtbo file lacks
python3 tools/wiring plugs FOLDER OUT       write the connections of each circuit, for the tests
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import drawing
import overview
import pages
import parameters
import plugs
import sources
import wires
from circuits import Circuit

MAX_LINES = 200


def chips(folder: Path) -> dict[str, list[Circuit]]:
    found: dict[str, list[Circuit]] = {}
    for circuit, _ in sources.load_all(folder):
        found.setdefault(circuit.lcd.ref.lower(), []).append(circuit)
    return found


def manual(folder: Path) -> Iterator[tuple[Path, str]]:
    for chip, circuits in chips(folder).items():
        yield folder / f"{chip}.rst", overview.page(circuits)
    for circuit, changes in sources.load_all(folder):
        yield folder / f"{circuit.name}.rst", pages.page(circuit, changes)
        yield folder / f"{circuit.name}.svg", drawing.draw(circuit)


def circuit_faults(folder: Path) -> Iterator[str]:
    changed_circuits = []
    for circuit, changes in sources.load_all(folder):
        yield from (f"{circuit.name}: {fault}" for fault in wires.faults(circuit))
        for change, each in changes:
            changed_circuits.append(each)
            yield from (f"{each.name}: {fault}" for fault in wires.faults(each))
            added = {part["ref"] for part in change.get("parts", [])}
            if {row for row in pages.parts(each) if row[0] not in added} != {*pages.parts(circuit)}:
                yield f"{each.name}: a change may only move, add or remove wires, and its own parts"
    yield from wires.audio_clashes(changed_circuits)


def faults(folder: Path, overlays: Path) -> Iterator[str]:
    yield from circuit_faults(folder)
    made = dict(manual(folder))
    for chip, circuits in chips(folder).items():
        yield from overview.faults(circuits[0].lcd.data)
        used = {each.name: [overlays / f"{each.line.split(',')[0]}.dtbo"] for each in circuits}
        used[chip] = [path for paths in used.values() for path in paths]
        for name, files in used.items():
            page = folder / f"{name}.rst"
            yield from parameters.faults(page, made[page], files)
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
        case ["check", folder, overlays]:
            sys.exit("\n".join(faults(Path(folder), Path(overlays))) or None)
        case ["plugs", folder, out]:
            Path(out).mkdir(parents=True, exist_ok=True)
            for circuit, changes in sources.load_all(Path(folder)):
                for each in (circuit, *(changed for _, changed in changes)):
                    for name, text in plugs.files(each):
                        (Path(out) / name).write_text(text, encoding="utf-8")
        case _:
            sys.exit(__doc__)


main()
