"""The table of ``--positions``."""

import io

import pytest

import redblue as rb
from redblue._io import positions
from redblue._io.source import opened

PLACES = {"1": (0, 2.5), "2": (3, -1), "3": (1, 4)}


def read(text, vertices=PLACES):
    notices = []
    with opened(io.StringIO(text), None, notices.append) as source:
        return positions.read(source, vertices), " ".join(notices)


def table(top, row):
    return top + "".join(row.format(v=v, x=x, y=y) + "\n" for v, (x, y) in PLACES.items())


@pytest.mark.parametrize(
    ("top", "row", "notice"),
    [
        ("", "{v} {x} {y}", ""),
        ("", "{v},{x},{y},", ""),
        ("name,y,x\n", "{v},{y},{x}", ""),
        ("X\tY\tLabel\n", "{x}\t{y}\t{v}", ""),
        ("name,x,y,\n", "{v},{x},{y},", ""),
        ("# name y x\n", "{v} {y} {x}", ""),
        ("city;lat;lon\n", "{v};{y};{x}", ""),
        ("id,pos_y,pos_x\n", "{v},{y},{x}", ""),
        (",y,x\n", "{v},{y},{x}", ""),
        ('"y" "x"\n', '"{v}" {y} {x}', ""),
        ("size,y,node,x\n", "1,{y},{v},{x}", "not used: 'size'"),
        ("Id,Label,x,y,z\n", "n{v},{v},{x},{y},0", "not used: 'Id', 'z'"),
        ("Places\nname,y,x\n", "{v},{y},{x}", "title"),
        ("Places, 1990\n\nname,y,x\n", "{v},{y},{x}", "title"),
        ("who,across,up\n", "{v},{x},{y}", "title"),
    ],
)
def test_columns_go_by_their_header(top, row, notice):
    places, told = read(table(top, row))
    assert places == PLACES and notice in told and bool(notice) == bool(told)


def test_an_accent_may_be_stored_in_either_way():
    one, two = "Zo\xeb", "Zoe\u0308"
    assert read(f"{two} 1 2", [one])[0] == {one: (1, 2)}
    assert read(f"{one} 1 2\n{two} 3 4", [one, two])[0] == {one: (1, 2), two: (3, 4)}


def test_decimal_commas():
    assert read(table("name;x;y\n", "{v};{x};{y}").replace(".", ","))[0] == PLACES


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "it is empty"),
        (table("", "{v} {x} {y} 7"), "line 1: expected a vertex, x and y, or a header"),
        (table("name,x,y\n", "{v},{x},{y}").replace(".", ","), "line 2: .* found 4 fields"),
        (table("name,x,y\n", "{v},{x}"), "line 2: .* found 2 fields"),
        (table("name,x,y\n", "{v},{x},NaN"), "line 2: expected a vertex, x and y, found '1'"),
        (table("name,x,y\n", ",{x},{y}"), "line 2: expected a vertex, x and y, found ''"),
        (table("", "{v} {x} {y}") + "2 0 0", "line 4: the vertex '2' has a second position"),
        ("1 0 0\n2 1 1\n", "no position for the vertex '3'"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(rb.InputError, match=cause):
        read(text)
