"""Matrices that must not be taken for edge lists: those with a bad cell, or with two modes."""

import re
from itertools import product

import pytest

import redblue as rb

NAMES = ["Ann", "Bo", "Cy", "Di", "Ed"]


def table(cells, layout):
    n = len(cells)
    names = list(map(str, range(n))) if layout == "numbers" else NAMES[:n]
    rows = (
        cells
        if layout in ("top", "bare")
        else [[v, *row] for v, row in zip(names, cells, strict=True)]
    )
    top = {"top": [names], "r": [names], "side": [], "bare": [], "corner": [["who", *names]]}
    return "".join(",".join(row) + "\n" for row in top.get(layout, [["", *names]]) + rows)


@pytest.mark.parametrize("layout", ["both", "corner", "numbers", "r", "top", "side", "bare"])
@pytest.mark.parametrize("bad", ["1?", "0.3**", "maybe"])
@pytest.mark.parametrize("n", [3, 4, 5])
def test_a_bad_cell_is_named_wherever_it_is(saved, layout, bad, n):
    good = {"0.3**": "0.3"}.get(bad, "1")
    for i, j in product(range(n), repeat=2):
        cells = [[good if a != b else str(int(good != "1")) for b in range(n)] for a in range(n)]
        cells[i][j] = bad
        with pytest.raises(rb.InputError, match=re.escape(bad)):
            rb.read_graph(saved(table(cells, layout)))


@pytest.mark.parametrize(
    "text",
    [
        ",fair,gala\nAda,1,1\nBen,0,1\nCy,1,0\n",
        "name,fair,gala,quiz\nAda,1,1,0\nBen,0,1,1\n",
        "fair\tgala\tquiz\nAda\t2\t5\t0\nBen\t0\t3\t1\n",
    ],
)
@pytest.mark.filterwarnings("ignore::redblue.InputWarning")
def test_a_two_mode_matrix_is_read_when_asked_for(saved, text):
    with pytest.raises(rb.InputError, match="two-mode"):
        rb.read_graph(saved(text))
    G = rb.read_graph(saved(text), format="matrix")
    assert G.number_of_edges() == 4 and set(G["Ada"]) == {"fair", "gala"}
