# SPDX-License-Identifier: GPL-2.0
"""Make the wiring pages, and the bench's sockets, from Documentation/wiring/*.toml.

python3 tools/wiring pages         write the tables and the drawings
python3 tools/wiring check         fail if those are out of date
python3 tools/wiring plugs FOLDER  write each overlay's connections, for the tests
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import circuits
import drawing
import plugs
import tables


def pages() -> Iterator[tuple[Path, str]]:
    for circuit in circuits.load_all():
        path = circuits.FOLDER / f"{circuit.chip}.rst"
        prose = path.read_text(encoding="utf-8").partition(tables.MARK)[0]
        yield path, prose + tables.MARK + tables.page(circuit)
        for bus, overlay in circuit.overlays().items():
            yield circuits.FOLDER / f"{overlay}.svg", drawing.draw(circuit, bus)


def main() -> None:
    match sys.argv[1:]:
        case ["pages"]:
            for path, text in pages():
                path.write_text(text, encoding="utf-8")
        case ["check"]:
            for path, text in pages():
                if not path.exists() or path.read_text(encoding="utf-8") != text:
                    sys.exit(f"{path} is out of date; run: python3 tools/wiring pages")
        case ["plugs", folder]:
            Path(folder).mkdir(parents=True, exist_ok=True)
            for circuit in circuits.load_all():
                for name, text in plugs.files(circuit):
                    (Path(folder) / name).write_text(text, encoding="utf-8")
        case _:
            sys.exit(__doc__)


main()
