"""The limits that keep a huge or hostile file from filling the memory."""

import gzip
import io

import pytest

import redblue as rb


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_too_many_lines_are_refused_even_if_they_are_blank(line_end, monkeypatch, saved):
    monkeypatch.setattr("redblue._io.source._MAX_LINES", 100)
    assert len(rb.read_graph(saved("a b" + line_end * 100))) == 2
    with pytest.raises(rb.InputError, match="more than the limit of 100 lines"):
        rb.read_graph(saved("a b" + line_end * 101))


def test_an_endless_line_ends_a_stream_of_graphs(saved):
    graphs = rb.read_graphs(saved(gzip.compress(b"Bw\n" + b"~" * (33 << 20), 1)), "graph6")
    assert next(graphs).number_of_edges() == 3
    with pytest.raises(rb.InputError, match="line 2: the line is past the limit of 32 MiB"):
        next(graphs)


def test_gml_may_nest_its_lists_deeply_but_not_without_end():
    def nested(depth):
        edge = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] "
        return io.StringIO("graph [ " + edge + "a [ " * depth + "] " * depth + "]")

    assert len(rb.read_graph(nested(50))) == 2
    with pytest.raises(rb.InputError, match="expected a value for 'a'"):
        rb.read_graph(nested(500))
