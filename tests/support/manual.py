"""The pages of the manual, their blocks of code, and the objects that the reference describes."""

import operator
import re
from pathlib import Path

import release

import redblue as rb

ROOT = Path(__file__).parents[2]
PAGES = [
    path.relative_to(ROOT).as_posix()
    for pattern in ("*.md", "docs/*.md", "[fn]*/README.md")
    for path in sorted(ROOT.glob(pattern))
]


def text_of(page):
    return (ROOT / page).read_text("utf-8")


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)


def public_objects():
    """Each public function, class, method and property, by its name within the package."""
    objects = {}
    for name in release.names():
        owner, _, last = name.rpartition(".")
        found = getattr(operator.attrgetter(owner)(rb) if owner else rb, last, None)
        if last[0] != "_" and (isinstance(found, property) or callable(found)):
            objects[name] = found
    return objects
