# SPDX-License-Identifier: GPL-2.0
"""The pieces of reStructuredText that the pages are made of."""

import textwrap
from collections.abc import Iterable, Sequence


def heading(title: str, rule: str = "=") -> str:
    return f"{title}\n{rule * len(title)}\n\n"


def paragraph(words: str) -> str:
    return textwrap.fill(words, 96, break_on_hyphens=False) + "\n\n"


def bullets(items: Iterable[str]) -> str:
    return "".join(textwrap.fill(item, 96, initial_indent="* ", subsequent_indent="  ",
                                 break_on_hyphens=False) + "\n" for item in items) + "\n"


def table(rows: Sequence[Sequence[str]]) -> str:
    lines = "".join("   " + " | ".join(row).rstrip() + "\n" for row in rows)
    return f".. csv-table::\n   :delim: |\n   :header-rows: 1\n\n{lines}\n"


def opening(chip: str, title: str, hazards: list[str]) -> str:
    """A page begins with what can destroy something, and with nothing else."""
    return (".. SPDX-License-Identifier: GPL-2.0\n"
            f".. Made by tools/wiring from {chip.lower()}.toml. Edit that file, not this one.\n\n"
            f"{'=' * len(title)}\n" + heading(title) +
            bullets(["**Unplug the Pi before you wire.** A Pi that is only shut down still has "
                     "5 V on its header.", *hazards]))
