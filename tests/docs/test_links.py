"""The guides link the functions and commands that they name, in the repository and on the site."""

import re
import runpy

import pytest
from manual import PAGES, ROOT, text_of

links = runpy.run_path(ROOT / "docs/_site/links.py")
# The table of paper.md is linked by the site, and development.md is about the private code.
GUIDES = [
    page
    for page in PAGES
    if page.startswith("docs/") and page not in ("docs/paper.md", "docs/development.md")
]
# A bare word such as `circuits` can also be the value of an option, so it is not checked.
NAMES = {name.removeprefix("redblue.") for name in links["files_of_names"]()}
PLAIN_NAMES = {name for name in NAMES if re.search(r"[._]|^[A-Z]", name)}


def first_mentions(text):
    """For each command or public name in the prose, whether its first mention is a link."""
    prose = re.sub(r"(?ms)^```.*?^```", "", text)
    is_linked = {}
    for bracket, code in re.findall(r"(\[?)`([^`]+)`", prose):
        name = re.sub(r"^rb\.|\(.*", "", code)
        if command := re.match(r"redblue \w+", code):
            is_linked.setdefault(command[0], bool(bracket))
        elif name in PLAIN_NAMES:
            is_linked.setdefault(name, bool(bracket))
    return is_linked


@pytest.mark.parametrize("page", GUIDES)
def test_a_name_is_linked_where_it_first_appears(page):
    assert [
        name for name, is_linked in first_mentions(text_of(page)).items() if not is_linked
    ] == []


def test_a_missing_link_is_noticed():
    text = "Call `rb.read_graph(f)`, [`read_graph`](x), [`redblue draw -o a`](y) or `redblue draw`."
    assert first_mentions(text) == {"read_graph": False, "redblue draw": True}


@pytest.mark.parametrize(
    ("written", "on_the_site"),
    [
        ("[`S.shard(i, n)`](../redblue/_api/solutions.py)", "(#redblue.Solutions.shard)"),
        ("[`steps`](../redblue/proximity.py)", "(#redblue.proximity.steps)"),
        ("[`rb.proximity`](../redblue/proximity.py)", "(#redblue.proximity)"),
        ("[`Signature`](../redblue/signature.py)", "(#redblue.Signature)"),
        ("[`InputError`](../redblue/_util/errors.py)", "(#redblue.InputError)"),
        ("[`redblue draw --best`](command-line.md#the-commands)", "(/generated/commands/draw.md)"),
    ],
)
def test_the_site_points_a_link_at_the_reference(written, on_the_site):
    assert links["for_the_site"](written) == written.partition("](")[0] + "]" + on_the_site


def test_a_link_to_the_wrong_file_is_refused():
    with pytest.raises(ValueError, match="read_graph"):
        links["for_the_site"]("[`read_graph`](../redblue/proximity.py)")
