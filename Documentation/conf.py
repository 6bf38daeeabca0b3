# SPDX-License-Identifier: GPL-2.0
"""Builds the manual: sphinx-build Documentation build/manual

The pages link to each other by their files, which works in the tree. This turns those links into
ones that work in the built manual, and warns of any that leads nowhere.
"""

import shutil
from pathlib import Path
from typing import Any

from sphinx.util import logging

project = "nju-lcd"
html_show_copyright = False
highlight_language = "none"

TOP = Path(__file__).resolve().parents[1]


def follow(app: Any, page: str, link: str) -> str | None:
    path, mark, anchor = link.partition("#")
    target = (TOP / "Documentation" / page).parent.joinpath(path).resolve()
    if not target.is_file():
        return None
    if target.suffix == ".rst":
        other = str(target.relative_to(TOP / "Documentation").with_suffix(""))
        if anchor and anchor not in app.env.get_doctree(other).ids:
            return None
        return path.removesuffix(".rst") + ".html" + mark + anchor

    copy = Path(app.outdir) / "files" / f"{target.name}.txt"
    copy.parent.mkdir(exist_ok=True)
    shutil.copyfile(target, copy)
    return "../" * page.count("/") + f"files/{copy.name}"


def fix_links(app: Any, tree: Any, page: str) -> None:
    for node in tree.findall(lambda node: node.tagname == "reference"):
        link = node.get("refuri", "")
        if not link or ":" in link or node.get("internal"):
            continue
        fixed = follow(app, page, link)
        if fixed:
            node["refuri"] = fixed
        else:
            logging.getLogger(__name__).warning(f"{link} leads nowhere", location=page)


def setup(app: Any) -> None:
    app.connect("doctree-resolved", fix_links)
