"""The command on small files in the layouts of common tools. `expected.tsv` has the answers."""

import re
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[1] / "inputs"
ROWS = [line.split("\t") for line in (FOLDER / "expected.tsv").read_text().splitlines()[1:]]


@pytest.mark.parametrize(("check", "value", "arguments"), ROWS, ids=[row[2] for row in ROWS])
def test_answer(run, monkeypatch, check, value, arguments):
    monkeypatch.chdir(FOLDER)
    code, out, err = run(*arguments.split())
    said, words = err.replace(arguments.split()[-1], "FILE"), " ".join(out.split())
    assert code == (check == "refuses")
    if check in ("says", "refuses"):
        assert re.search(value, said)
    elif check == "lines":
        assert len(set(out.splitlines())) == int(value)
    else:
        assert words == value if check == "prints" else words.startswith(f"{value} ")
