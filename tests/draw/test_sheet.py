"""The exercises, solved again from their wording alone, and the sheet that holds them."""

import csv
import os
import random
import re
import subprocess
import sys
from collections import Counter
from html import unescape
from itertools import combinations, product

import oracle
import pytest

import redblue as rb
from redblue.draw._lesson.exercises import KINDS, exercise
from redblue.draw._lesson.sheet import Sheet

seeds = pytest.mark.parametrize("seed", range(8))


def posed(chapter, seed):
    own = exercise(chapter, random.Random(seed))
    phi = rb.XorFormula.parse("; ".join(own.clauses))
    return own, phi, re.findall(r"\b[01]{3,}\b", own.text)


def signatures(phi, which):
    return {"".join(map(str, bits)) for bits in oracle.signatures(phi, which)}


def ones(bits):
    return {i for i, bit in enumerate(bits) if bit == "1"}


def holds(phi, clauses):
    return any(set(clauses) <= ones(sigma) for sigma in signatures(phi, "all"))


def pair(clause):
    return {*clause.variables, "u"} if len(clause.variables) == 1 else set(clause.variables)


@seeds
@pytest.mark.parametrize("chapter", range(len(KINDS)))
def test_no_wrong_answer_is_the_right_one(chapter, seed):
    own = exercise(chapter, random.Random(seed))
    assert len(own.wrong) > 1 and own.answer not in own.wrong


@seeds
def test_the_maximal_ones(seed):
    own, phi, given = posed(0, seed)
    assert set(given) == signatures(phi, "all")
    assert set(own.answer.split(", ")) == signatures(phi, "maximal")


@seeds
def test_the_blue_edges(seed):
    own, phi, _ = posed(1, seed)
    named = [set(edge.split("–")) for edge in own.answer.split(", ")]
    assert named == [pair(clause) for clause in phi if clause.parity]


@seeds
def test_the_signature_above(seed):
    own, phi, _ = posed(2, seed)
    value = {v: int(x) for v, x in re.findall(r"(\w) = (\d)", own.text)}
    true = {i for i, C in enumerate(phi) if sum(map(value.get, C.variables)) % 2 == C.parity}
    bits, *flipped = re.fullmatch(r"(\d+), by flipping (\w) and (\w)", own.answer).groups()
    assert [sigma for sigma in signatures(phi, "maximal") if ones(sigma) > true] == [bits]
    value |= {v: 1 - value[v] for v in flipped}
    assert {i for i, C in enumerate(phi) if C(value)} == ones(bits)


@seeds
def test_one_move(seed):
    own, phi, (H,) = posed(3, seed)
    *e, end = re.search(r"e = (\w)–(\w) and the removable at (\w)", own.text).groups()
    kept = {i for i in ones(H) if end not in pair(phi[i])} | {list(map(pair, phi)).index(set(e))}
    for i in range(len(phi)):
        kept |= {i} if holds(phi, kept | {i}) else set()
    assert kept == ones(own.answer)


@seeds
def test_the_closer_move(seed):
    own, phi, (H, target) = posed(4, seed)
    order = ["v"]
    for v in order:
        near = {w for i in ones(target) if v in pair(phi[i]) for w in pair(phi[i])}
        order += sorted(near - set(order))
    mu = sorted(ones(target), key=lambda i: sorted(map(order.index, pair(phi[i])), reverse=True))
    e = next(i for i in mu if i not in ones(H))
    prefix, move = own.answer.split("; ")
    assert list(map(set, re.findall(r"(\w)–(\w)", prefix))) == [
        pair(phi[i]) for i in mu[: mu.index(e)]
    ]
    *ends, end = re.fullmatch(r"e = (\w)–(\w), removable at (\w)", move).groups()
    assert set(ends) == pair(phi[e]) and not any(end in pair(phi[i]) for i in mu[: mu.index(e)])


def minimal_conflicts(phi, clauses):
    """Those among some clauses, numbered from 1."""
    every = signatures(phi, "all")
    subsets = (set(S) for k in range(len(clauses)) for S in combinations(sorted(clauses), k + 1))
    conflicts = [S for S in subsets if not any(ones(sigma) >= S for sigma in every)]
    return [{i + 1 for i in S} for S in conflicts if not any(T < S for T in conflicts)]


@seeds
def test_the_empty_branch_and_its_witness(seed):
    own, phi, (prefix, *both) = posed(5, seed)
    entered = {sigma[:5] for sigma in signatures(phi, "all") if sigma.startswith(prefix)}
    empty, *witness = re.findall(r"\d+", own.answer)
    assert set(both) - entered == {empty} and len(entered) == 1
    asked = rb.XorFormula(
        C if bit == "1" else C.negation() for C, bit in zip(phi, empty, strict=False)
    )
    assert minimal_conflicts(asked, range(5)) == [set(map(int, witness))]


@seeds
def test_the_clause_that_is_cut_off_and_the_kept_edges(seed):
    own = exercise(6, random.Random(seed))
    true = {"¬" * (x == "0") + v for v, x in re.findall(r"(w.) = (\d)", own.text)}
    kept = {
        (f"c{j}", f"{'y' if '¬' in literal else 'x'}{'₁₂₃₄'.index(literal[-1]) + 1}")
        for j, clause in enumerate(own.clauses, 1)
        for literal in true.intersection(clause.split(" ∨ "))
    }
    assert set(re.findall(r"(c\d)–(\w+)", own.answer)) == kept
    assert {"c1", "c2", "c3"} - {c for c, _ in kept} == {own.answer[:2]}


@seeds
def test_the_signature_from_a_pair_and_its_witness(seed):
    own, phi, _ = posed(7, seed)
    C, D = (set(text.split(", ")) for text in re.findall(r"\{(.*?)\}", own.text))
    sigma, *witness = re.findall(r"\d+", own.answer)
    assert C & D and sigma in signatures(phi, "maximal")
    assert {str(i + 1) for i, bit in enumerate(sigma) if bit == "0"} | {"e"} == C ^ D
    assert minimal_conflicts(phi, ones(sigma) | {sigma.index("0")}) == [set(map(int, witness))]
    assert any(len(clause.variables) == 3 for clause in phi)


def test_no_answer_can_be_guessed():
    sheets = (Sheet(len(KINDS), seed).key_csv().splitlines() for seed in range(1, 101))
    for rows in zip(*(csv.DictReader(lines) for lines in sheets), strict=True):
        assert max(Counter(row["answer"] for row in rows).values()) <= 25, rows[0]["exercise"]


def test_the_sheet_follows_its_seed_and_has_its_key_apart(run, tmp_path):
    texts = []
    for seed, name in product((1, 2), "ab"):
        path = tmp_path / f"{name}.html"
        assert run("lesson", "--exercises", 9, "--seed", seed, "-o", path)[0] == 0
        texts.append(path.read_text("utf-8"))
    assert texts[0] == texts[1] != texts[2]
    asked, _, key = texts[0].partition('id="key"')
    first = exercise(0, random.Random(1))
    assert first.text in asked and first.reason in key and first.reason not in asked
    terms = "A move", "The order μ", "The graph of a 3-CNF", "Longer clauses"
    assert all(f"<b>{term}" in asked for term in terms)
    assert "Theorem" not in asked and "proof" not in asked
    assert asked.count("<li><div>") == key.count("<li><div>") == 9


def test_the_same_seed_gives_the_same_bytes_in_another_process(tmp_path):
    code = (
        "from redblue._cli import main; import sys; main(['lesson', '-o', sys.argv[1] + 'l.html']);"
        "main(['lesson', '--exercises', '16', '-o', sys.argv[1] + 's.html'])"
    )
    for hashing in "12":  # this changes the order of sets of names
        environment = os.environ | {"PYTHONHASHSEED": hashing}
        subprocess.run(
            [sys.executable, "-c", code, tmp_path / hashing], env=environment, check=True
        )
    for name in ("l.html", "s.html"):
        assert (tmp_path / f"1{name}").read_bytes() == (tmp_path / f"2{name}").read_bytes()


def test_a_key_of_its_own_has_the_answers_and_the_sheet_has_none(run, tmp_path):
    def written(*more):
        options = "--exercises", 5, "--seed", 4, "--chapters", "7, 1,3"
        assert run("lesson", *options, "-o", tmp_path / "sheet.html", *more)[0] == 0
        return (tmp_path / "sheet.html").read_text("utf-8")

    whole, apart = written(), written("--key", tmp_path / "key.html")
    assert written("--key", tmp_path / "key.CSV") == apart
    start, end = whole.index('<section id="key">'), whole.index("</body>")
    assert whole[:start] + whole[end:] == apart
    key = (tmp_path / "key.html").read_text("utf-8")
    assert whole[start:end] in key and '<section id="exercises">' not in key
    answers = re.findall("<p><b>(.*?)</b></p>", unescape(key))
    assert list(csv.reader((tmp_path / "key.CSV").read_text("ascii").splitlines())) == [
        ["exercise", "chapter", "answer"],
        *([str(i + 1), "71371"[i], text.replace("–", "-")] for i, text in enumerate(answers)),
    ]
    assert len(answers) == 5 and apart.count("dual matroid are") == 2


@pytest.mark.parametrize("chapter", [0, 1])  # those with the fewest instances
def test_the_longest_sheet_can_come_from_one_chapter(chapter):
    assert len(Sheet(100, 1, [chapter]).key_csv().splitlines()) == 101


def test_the_graph_of_a_3_cnf_has_its_vertices_to_draw_on():
    exercises = Sheet(1, 1, [6]).html(with_key=False).partition("<li><div>")[2]
    labels = {"u", "c1", "c2", "c3", *(letter + i for letter in "xy" for i in "1234")}
    assert set(re.findall(r">(\w+)</text>", exercises)) == labels


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--key k.csv", "--key goes with --exercises"),
        ("--chapters 1", "--chapters goes with --exercises"),
        ("--exercises 2 --chapters 1,8", "'8' is not a chapter"),
        ("--exercises 2 --chapters 1-3", "such as 1,3"),
        ("--exercises 2 --chapters 1,2,3", "too few for 3 chapters"),
        ("--exercises 2 --key k.txt", "must end in .html, .csv"),
        ("--exercises 2 --key ./s.html", "the same file"),
        ("--exercises 2 --key nowhere/k.csv", "k.csv"),
    ],
)
def test_a_wrong_option_leaves_an_older_sheet_alone(run, tmp_path, monkeypatch, options, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "s.html").write_text("older")
    code, _, err = run("lesson", "-o", "s.html", *options.split())
    assert code != 0 and cause in err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["older"]
