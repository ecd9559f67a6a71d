"""The same names come out of a file in each encoding that is detected, declared or named."""

import io

import pytest
from files import read

import redblue as rb

TEXT, EDGES = "Zoë,José\nJosé,Ann\nAnn,Zoë\n", "Zoë~José Zoë~Ann José~Ann"
PLAIN_START = "".join(f"a,b{i}\n" for i in range(40_000))  # more than chardet samples by default


def read_bytes(data, **options):
    return read(io.BytesIO(data), **options)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_option_and_gets_no_notice(encoding):
    assert read_bytes(TEXT.encode(encoding)) == (EDGES, "")


@pytest.mark.parametrize("text", [TEXT, TEXT + "\x1a", "Ann,José", PLAIN_START + TEXT], ids=len)
def test_windows_1252_is_read_with_a_notice(text):
    edges, notices = read_bytes(text.encode("cp1252"))
    assert edges == read(text)[0] and "José" in edges and "Windows-1252" in notices


def test_utf_8_letters_far_down_a_file():
    assert read_bytes((PLAIN_START + TEXT).encode())[0].endswith(EDGES)


@pytest.mark.parametrize("end", [b"\x0c\n", b"\x1a"])
def test_a_control_character_does_not_make_ascii_another_encoding(end):
    assert read_bytes(b"a b\n" + end) == ("a~b", "")


def test_a_mark_overrides_the_option_and_the_option_overrides_a_declaration():
    assert read_bytes(TEXT.encode("utf-16"), encoding="cp1251")[0] == EDGES
    xml = """<?xml version="1.0" encoding="{}"?><graphml><graph>
    <node id="Łódź"/><node id="b"/><edge source="Łódź" target="b"/></graph></graphml>"""
    assert read_bytes(xml.format("ISO-8859-2").encode("iso-8859-2")) == ("Łódź~b", "")
    assert read_bytes(xml.format("ISO-8859-2").encode("cp1250"), encoding="cp1250")[0] == "Łódź~b"


def test_short_utf_16_with_no_mark_needs_the_option():
    data = "a b\n".encode("utf-16-le")
    with pytest.raises(rb.InputError, match="encoding="):
        read_bytes(data)
    assert read_bytes(data, encoding="utf-16-le")[0] == "a~b"


def test_the_byte_at_fault_is_named_behind_a_mark():
    with pytest.raises(rb.InputError, match="line 2: byte 0xe9 is not utf-8"):
        read_bytes(b"\xef\xbb\xbfa b\n\xe9 b\n")
