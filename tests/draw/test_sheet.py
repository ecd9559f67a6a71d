"""The exercises, solved again from their wording alone, and the sheet that holds them."""

import random
import re
from itertools import product

import oracle
import pytest

import redblue as rb
from redblue.draw._lesson.exercises import KINDS, exercise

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
    assert len(own.wrong) > 1 - (chapter == 6) and own.answer not in own.wrong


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
    assert [sigma for sigma in signatures(phi, "maximal") if ones(sigma) > true] == [own.answer]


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
    *ends, end = re.fullmatch(r"e = (\w)–(\w), removable at (\w)", own.answer).groups()
    assert set(ends) == pair(phi[e]) and not any(end in pair(phi[i]) for i in mu[: mu.index(e)])


@seeds
def test_the_branches(seed):
    own, phi, (prefix, *_) = posed(5, seed)
    entered = {sigma[:4] for sigma in signatures(phi, "all") if sigma.startswith(prefix)}
    assert set(own.answer.split(", ")) == entered


@seeds
def test_the_clauses_that_are_cut_off(seed):
    own = exercise(6, random.Random(seed))
    true = {"¬" * (x == "0") + v for v, x in re.findall(r"(w.) = (\d)", own.text)}
    false = [f"c{i}" for i, C in enumerate(own.clauses, 1) if true.isdisjoint(C.split(" ∨ "))]
    assert own.answer.split(", ") == false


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
    assert all(f"<b>{term}" in asked for term in ("A move", "The order μ", "The graph of a 3-CNF"))
    assert "Theorem" not in asked and "proof" not in asked
    assert asked.count("<li><div>") == key.count("<li><div>") == 9
