# SPDX-License-Identifier: GPL-2.0
"""The overlay parameters that a page names, against those that its overlays have."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path


def of_overlay(path: Path) -> list[str]:
    return subprocess.run(["fdtget", "-p", path, "/__overrides__"], check=True,
                          capture_output=True, text=True).stdout.split()


def names(words: str) -> set[str]:
    return {word.partition("=")[0] for word in words.split(",") if word}


def faults(page: Path, text: str, overlays: list[Path]) -> Iterator[str]:
    """A pin's parameter may stand only in an overlay line, which comes with its wires."""
    in_lines = names(",".join(re.findall(r"dtoverlay=nju[\w-]+,?([^`\s]*)", text)))
    alone = names(",".join(re.findall(r"``((?!dtoverlay=)[a-z][^` ]*)``", text)))
    for overlay in overlays:
        for name in sorted((in_lines | alone) - set(of_overlay(overlay))):
            yield f"{page} names {name}, which {overlay.stem} lacks"
    for name in sorted(alone - in_lines):
        if name.startswith("pin_"):
            yield f"{page} names {name} without its wire"
