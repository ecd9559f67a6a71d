"""Tables in formats that redblue does not read, and that would pass for an edge list."""

import re

from ..fields import key
from ..values import is_odd_name, is_whole, number
from .headers import names_ends
from .rows import column, counts_up
from .table import SAMPLE_ROWS, LayoutError, Table


def refuse(table: Table) -> None:
    """Raise an error if the table is in one of these formats."""
    for name, looks_like_it in (
        ("LGL", _is_lgl),
        ("a multiline adjacency list", _is_multiline),
        ("Cytoscape's edge table, with both ends in one cell", _is_edge_table),
        ("an edge index, with the edges as columns (transpose it)", _is_edge_index),
    ):
        if looks_like_it(table):
            cause = f"this looks like {name}, which redblue does not read; save it as an edge list"
            raise LayoutError(table, cause, None, ["edgelist"])


def _is_edge_table(table: Table) -> bool:
    """Say whether a column has cells such as ``a (pp) b``, and none is called source or target."""
    (_, names), body = table.rows[0], table.rows[1:SAMPLE_ROWS]
    if not body or names_ends(names):
        return False
    named = (column(body, i) for i, name in enumerate(names) if key(name) in ("name", "sharedname"))
    return any(all(re.fullmatch(r".+ \(.+\) .+", cell) for cell in cells) for cells in named)


def _is_edge_index(table: Table) -> bool:
    """Say whether the table is two long rows of vertices, and perhaps one of values.

    That is how PyTorch Geometric keeps edges.
    """
    if len(table.rows) > 4:
        return False
    rows = [cells for _, cells in table.rows]
    if len(rows) > 2 and counts_up([cell for cell in rows[0] if cell]):  # pandas' column numbers
        index_columns = 0 if rows[0][0] else 1
        rows = [cells[index_columns:] for cells in rows[1:]]
    if len(rows) > 1 and names_ends(["".join(cells[:1]) for cells in rows]) == [0, 1]:
        rows = [cells[1:] for cells in rows]
    if len(rows) not in (2, 3) or len(set(map(len, rows))) > 1 or len(rows[0]) < 4:
        return False
    if not all(number(cell) is not None and not is_odd_name(cell) for cell in rows[0] + rows[1]):
        return False
    firsts, seconds = ([number(cell) or 0 for cell in cells] for cells in rows[:2])
    if max(firsts + seconds) < 2:  # a matrix that is cut short, which has an error of its own
        return False
    return len(firsts) > 5 or len(set(firsts) & set(seconds)) > 2 or max(firsts + seconds) <= 8


def _is_lgl(table: Table) -> bool:
    """Say whether each line ``# vertex`` is followed by a line for each of its neighbours."""
    if not table.remarks or any(len(cells) > 2 for _, cells in table.rows):
        return False
    remarks = re.findall(r"^#(.*)", table.source.text, re.MULTILINE)
    if not remarks or not all(re.fullmatch(r" ?\S+\s*", remark) for remark in remarks):
        return False
    weights = [cells[1] for _, cells in table.rows if cells[1:]]
    if table.source.suffix == "lgl" or not weights:
        return True
    if any(number(weight) is None for weight in weights):
        return False
    neighbours = {cells[0] for _, cells in table.rows}
    if not neighbours.isdisjoint(map(str.strip, remarks)) or all(map(is_odd_name, weights)):
        return True
    return len(remarks) > 1 and not any(map(is_whole, neighbours))


def _is_multiline(table: Table) -> bool:
    """Say whether each line with a vertex and its degree is followed by that many neighbours."""
    waiting, neighbours = 0, 0
    for _, cells in table.rows:
        if waiting and (len(cells) == 1 or (len(cells) == 2 and cells[1].startswith("{"))):
            waiting, neighbours = waiting - 1, neighbours + 1
        elif not waiting and len(cells) == 2 and is_whole(cells[1]):
            waiting = int(cells[1])
        else:
            return False
    return neighbours > 0 and not waiting
