# SPDX-License-Identifier: GPL-2.0
"""Make the wiring pages, and the bench's sockets, from Documentation/wiring/*.toml.

python3 tools/wiring pages         write the tables and the drawings
python3 tools/wiring check         fail if those are out of date
python3 tools/wiring plugs FOLDER  write each overlay's connections, for the tests
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import drawing
import plugs
import sources
import tables


def pages() -> Iterator[tuple[Path, str]]:
    for source in sources.load_all():
        path = sources.FOLDER / f"{source.chip}.rst"
        prose = path.read_text(encoding="utf-8").partition(tables.MARK)[0]
        yield path, prose + tables.MARK + tables.page(source)
        for name, circuit in source.pictures().items():
            yield sources.FOLDER / f"{name}.svg", drawing.draw(circuit)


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
            for source in sources.load_all():
                for name, text in plugs.files(source):
                    (Path(folder) / name).write_text(text, encoding="utf-8")
        case _:
            sys.exit(__doc__)


main()
