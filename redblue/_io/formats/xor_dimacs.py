"""XOR DIMACS, as CryptoMiniSat reads it, and XOR clauses spelled as groups of OR clauses."""

import re
from collections import Counter
from typing import NamedTuple

from ..._util.messages import Message, Option
from ...formula import XorClause, XorFormula
from ..source import Source

_LITERAL = re.compile(r"[-+]?[0-9]{1,18}")


class _Line(NamedTuple):
    """The literals of one line, or of one clause with the line on which it starts."""

    line: int
    xor: bool
    literals: list[int]


def read(source: Source, xor_only: bool) -> XorFormula:
    lines, header = _lines(source)
    variables, claimed = header or (0, None)
    clauses = _terminated(source, lines, claimed)
    source.check_limit(len(clauses), "clauses")
    if claimed is not None and claimed != sum(not clause.xor for clause in clauses):
        source.check_header(claimed, len(clauses), "clauses")
    used = {abs(literal) for clause in clauses for literal in clause.literals}
    if header and max(used, default=0) > variables:
        source.check_header(variables, max(used), "variables")
    source.check_limit(len(used), "variables")
    used.update(range(1, variables + 1))
    return XorFormula(_as_xor(source, clauses, xor_only), sorted(used))


def _lines(source: Source) -> tuple[list[_Line], tuple[int, int] | None]:
    """Return the lines that have literals, and the header's numbers of variables and clauses."""
    lines, header = [], None
    for line, text in source.lines(("c", "C", "#")):
        if text[0] == "%":  # SATLIB's end mark
            break
        if text[0] in "pP":
            words = text.split()
            if header or len(words) != 4 or words[1].lower() not in ("cnf", "xnf", "xor"):
                raise source.error("expected one header, 'p cnf VARIABLES CLAUSES'", line)
            variables, clauses = (source.whole(word, "a number", line) for word in words[2:])
            source.check_limit(variables, "variables", line)
            source.check_limit(clauses, "clauses", line)
            header = variables, clauses
            continue
        xor = text[0] in "xX"
        words = (text[1:] if xor else text).replace("−", "-").split()
        for word in words:
            if word == "T" or word[0] == ".":
                cause = "belongs to ANF, which is not linear, and so is no XOR-CNF"
                raise source.error(f"{word[:20]!r} {cause}", line)
            if not _LITERAL.fullmatch(word):
                cause = "is not a literal"
                if re.fullmatch(r"-?\d+(\+-?\d+)+", word):
                    cause = "belongs to 2-XNF, an OR of sums, which is not an XOR-CNF"
                raise source.error(f"{word[:40]!r} {cause}", line)
        lines.append(_Line(line, xor, list(map(int, words))))
    return lines, header


def _split(lines: list[_Line], line_ends: bool) -> tuple[list[_Line], list[int]]:
    """Return the clauses, and the line numbers of those that lack their closing 0.

    With `line_ends`, a clause also ends with its line.
    """
    clauses: list[_Line] = []
    unended, is_open = [], False
    for line, xor, literals in lines:
        if is_open and (xor or (line_ends and literals[:1] != [0])):
            unended.append(clauses[-1].line)
            is_open = False
        if xor:
            clauses.append(_Line(line, True, []))
            is_open = True
        for literal in literals:
            if not is_open:
                clauses.append(_Line(line, False, []))
            if is_open := bool(literal):
                clauses[-1].literals.append(literal)
    return clauses, [*unended, clauses[-1].line] if is_open else unended


def _terminated(source: Source, lines: list[_Line], claimed: int | None) -> list[_Line]:
    """Return the clauses. Where a closing 0 is missing, the header must confirm the reading."""
    clauses, unended = _split(lines, line_ends=False)
    if unended or len(clauses) != claimed:
        by_line, missing = _split(lines, line_ends=True)
        if missing and len(by_line) == claimed:
            source.notice(
                f"{len(missing):,} of its clauses, from line {missing[0]} on, lack their 0, so "
                "each is taken to end with its line; if this affects the last clause, the file "
                "may be cut short"
            )
            return by_line
    if unended:
        raise source.error("this clause lacks its closing 0; the file may be cut short", unended[0])
    return clauses


def _as_xor(source: Source, clauses: list[_Line], xor_only: bool) -> list[XorClause]:
    """Return the XOR clauses, with one for each complete group of OR clauses.

    An XOR clause on k variables equals a group of 2^(k-1) OR clauses on them, whose numbers of
    negations have the same parity. Any other OR clause is an error, unless `xor_only` drops it.
    """

    def group(literals: frozenset[int]) -> tuple[frozenset[int], int]:
        return frozenset(map(abs, literals)), sum(literal < 0 for literal in literals) % 2

    groups: dict[tuple[frozenset[int], int], Counter[frozenset[int]]] = {}
    for clause in clauses:
        literals = frozenset(clause.literals)
        if not clause.xor and len(literals) == len(group(literals)[0]):
            groups.setdefault(group(literals), Counter())[literals] += 1
    xor_clauses, strays, spelled = [], [], 0
    done: Counter[frozenset[int]] = Counter()
    for line, xor, listed in clauses:
        literals = frozenset(listed)
        if xor or len(literals) < 2:
            listed = listed if xor else list(literals)
            xor_clauses.append(
                XorClause._of_names(map(abs, listed), 1 ^ sum(x < 0 for x in listed) % 2)
            )
            continue
        members, key = groups.get(group(literals), Counter()), group(literals)
        if literals not in members or len(members) != 1 << len(literals) - 1:
            strays.append(line)
        elif literals == next(iter(members)) and done[literals] < min(members.values()):
            done[literals] += 1
            spelled += 1
            xor_clauses.append(XorClause._of_names(dict.fromkeys(map(abs, listed)), 1 ^ key[1]))
    if strays and not xor_only:
        cause = f"this OR clause is not part of a complete XOR clause ({len(strays):,} are not)"
        raise source.error(Message(cause, "{} drops them", Option("xor_only", True)), strays[0])
    if strays:
        source.notice(f"{len(strays):,} OR clauses that are not part of an XOR clause are dropped")
    if spelled:
        source.notice(f"complete groups of OR clauses are read as {spelled:,} XOR clauses")
    return xor_clauses


def write(phi: XorFormula) -> str:
    """Return the formula as the text of an XOR DIMACS file.

    If all variables are positive integers, they keep their numbers. Otherwise they are numbered in
    order.
    """
    integers = [x for x in phi.variables if type(x) is int and x > 0]
    numbers = integers if len(integers) == len(phi.variables) else range(1, len(phi.variables) + 1)
    number = dict(zip(phi.variables, numbers, strict=True))
    lines = [f"c {j} is {x!a}" for x, j in number.items() if x != j]
    # DIMACS has no clause that is simply true, so that one is written x + not x.
    constant = [] if all(clause.variables or clause.parity for clause in phi) else [1]
    lines.append(f"p cnf {max([0, *numbers, *constant])} {len(phi)}")
    for clause in phi:
        literals = [number[x] for x in clause.variables]
        if not clause.parity:
            literals = [-literals[0], *literals[1:]] if literals else [-1, 1]
        lines.append(" ".join(["x", *map(str, literals), "0"]))
    return "\n".join(lines) + "\n"
