"""The player of the saturation method, and chapter 7, against brute force and in Chromium."""

import random
import re
from itertools import combinations, product

import oracle
import painted
import pytest
from hypothesis import given, settings
from matplotlib.text import Text
from oracle import HOSTILE
from pages import SETTLED, SIZES, in_sight, visit
from painted import needs_tex

import redblue as rb
from redblue import draw
from redblue.draw._lesson import longer_clauses
from redblue.draw._picture.model import ABSENT

PHI, FANO = longer_clauses.PHI, rb.example("fano")
(TRACK,) = longer_clauses.chapter().tracks


def signatures(phi, which):
    return {"".join(map(str, bits)) for bits in oracle.signatures(phi, which)}


def columns(picture, view):
    """Read a table by its geometry: for each heading, the names of the rows that have a box."""
    shown = [box for box, kind in zip(picture.boxes, view.boxes, strict=True) if kind != ABSENT]
    rows = {y: found[1] for _, y, _, text in shown if (found := re.match(r"(\d+|e): ", text))}
    top = min(y for _, y, _, _ in shown)
    headings = {x: text for x, y, _, text in shown if y == top}
    return {
        heading: {rows[y] for x, y, _, _ in shown if x == at and y in rows}
        for at, heading in headings.items()
    }


def minimal(sets):
    return {S for S in sets if not any(T < S for T in sets)}


def dual_circuits(phi):
    """The minimal sets of clauses that are false together, with e, or that can change together."""
    every = oracle.signatures(phi)
    false = {frozenset(str(i) for i, bit in enumerate(sigma, 1) if not bit) for sigma in every}
    return minimal({F | {"e"} for F in false} | {F ^ G for F, G in combinations(false, 2)})


def check_the_run(phi, track):
    circuits, known, waits, wait = dual_circuits(phi), [], [], 0
    for before, frame in zip([None, *track.sequence], track.sequence, strict=False):
        if not frame.new and not frame.ends_move:
            continue
        shown = columns(track.picture, frame.view)
        assert shown["Z"] in circuits and frame.new == (shown["Z"] not in known)
        if frame.ends_move:
            C, D = shown["C"], shown["D"]
            assert C in known and D in known and C & D and shown["Z"] <= shown["C△D"] == C ^ D
            asked = columns(track.picture, before.view)
            assert (asked["C"], asked["D"], asked["C△D"], asked["Z"]) == (C, D, set(), set())
            (right,) = (c.text for c in before.choices if frame.replies[c.reply] == "Right.")
            assert ("new" in right) == frame.new
            assert right.endswith("with e") == (frame.new and "e" in shown["Z"])
            wait += 1
            assert f"Wait: {wait} pair" in frame.status
            if frame.new:
                waits, wait = [*waits, wait], 0
            assert frame.inset.boxes.count("fruitful") == len(waits)
            assert frame.inset.boxes.count("fruitless") == sum(waits) + wait - len(waits)
        if frame.new:
            known.append(shown["Z"])
    run = [frame for frame in track.sequence if frame.inset]
    assert "untried" not in run[-1].inset.boxes
    said = re.findall(r"maximal signature ([01]+)", " ".join(frame.caption for frame in run))
    assert sorted(said) == sorted(signatures(phi, "maximal"))
    return [*waits, wait]


@settings(max_examples=settings().max_examples // 4)
@given(oracle.formulas(4, 7))
def test_the_record_of_a_formula_is_true(phi):
    long_clause = rb.XorClause([*phi.variables, "p", "q", "r"][:3], 1)
    phi = rb.XorFormula([*phi, long_clause])
    if len(phi.variables) <= 4:
        check_the_run(phi, draw.steps(phi)._track())


def test_the_chapter_plays_the_saturation_and_its_wait_grows():
    waits = check_the_run(PHI, TRACK)
    assert waits == sorted(waits) and waits[-2] > 2 * len(PHI)
    pairings = rb.matroid.BinaryMatroid.from_formula(PHI).dual().saturation()
    assert [frame.new for frame in TRACK.sequence if frame.ends_move] == [p.new for p in pairings]


def ticked_in(frame):
    return {i for i, choice in enumerate(frame.choices) if "✓" in choice.text}


def test_every_set_of_ticks_gets_its_sum_and_its_verdict():
    every, maximal = oracle.signatures(PHI), signatures(PHI, "maximal")
    subsets = [frozenset(S) for k in range(7) for S in combinations(range(len(PHI)), k)]
    cannot_hold = {S for S in subsets if not any(all(sigma[i] for i in S) for sigma in every)}
    free = TRACK.frames[TRACK.steps :]
    assert len(free) == 2 * len(subsets) and len(minimal(cannot_hold)) == 4 and len(maximal) == 5
    for frame in free:
        ticked, shown = ticked_in(frame), columns(TRACK.picture, frame.view)
        for i, (choice, flip) in enumerate(zip(frame.choices, frame.flips, strict=True)):
            assert choice.frame == flip and ticked_in(TRACK.frames[flip]) == ticked ^ {i}
        if "X₁" in shown:
            bits = "".join("0" if i in ticked else "1" for i in range(len(PHI)))
            assert (f"{bits} is a maximal" in frame.caption) == (bits in maximal)
            assert (f"{bits} is not a sig" in frame.caption) == (bits not in signatures(PHI, "all"))
        elif ticked:
            assert ("cannot hold" in frame.caption) == (ticked in cannot_hold)
            assert ("minimal conflict" in frame.caption) == (ticked in minimal(cannot_hold))
            total = rb.XorFormula.parse(re.search(r" is (.*?)\. ", frame.caption)[1])[0]
            for values in product((0, 1), repeat=3):
                value = dict(zip("abc", values, strict=True))
                assert total(value) == 1 - sum(1 - PHI[i](value) for i in ticked) % 2


def test_the_tables_and_the_closing_example_are_what_the_text_says():
    frames = {frame.topic: frame for frame in TRACK.sequence}
    shown = columns(TRACK.picture, frames["columns"].view)
    for v in PHI.variables:
        assert shown[v] == {str(i) for i, clause in enumerate(PHI, 1) if v in clause.variables}
    conflicts = [rows for heading, rows in shown.items() if heading.startswith("X")]
    for circuit in dual_circuits(PHI):
        assert all(len(circuit & rows) % 2 == 0 for rows in conflicts)
    without = set(re.findall(r"\d", frames["without"].caption.partition(". ")[0]))
    assert without in dual_circuits(PHI)
    shown = columns(TRACK.picture, frames["open"].view)
    wanted = re.search(r"Clause (\d)", frames["open"].caption)[1]
    assert "1" in shown["H"] & shown["H*"] and wanted in shown["H*"] - shown["H"]
    assert set(PHI[int(wanted) - 1].variables) < set(PHI[0].variables)
    for name in ("H", "H*"):
        assert "".join(str(int(i in shown[name])) for i in "123456") in signatures(PHI, "maximal")


@pytest.fixture(params=SIZES)
def lesson(page, request, tmp_path):
    page.set_viewport_size(SIZES[request.param])
    draw.lesson().save(tmp_path / "lesson.html")
    page.goto((tmp_path / "lesson.html").as_uri() + "#chapter=7")
    return page


def test_a_student_ticks_clauses_and_then_picks_a_pair(lesson):
    assert not lesson.is_visible("#inset") and not lesson.is_visible("#rows")
    lesson.click("#choices button:has-text('2')")
    for label in ("3:  b + c = 0", "4:  a + c = 1"):
        number = [box[3] for box in TRACK.picture.boxes].index(label)
        lesson.click(f'#picture [data-box="{number}"]')
    assert "Sum:  0 = 1" in lesson.locator("#picture text").all_text_contents()
    assert "a minimal conflict" in lesson.text_content("#caption")
    assert in_sight(lesson, "#picture, #choices button")

    start = max(i for i, frame in enumerate(TRACK.sequence, 1) if frame.topic == "start")
    visit(lesson, f"chapter=7&frame={start}")
    before = lesson.text_content("#status")
    for reply in ("Right.", "No."):  # the second time, the student has seen the result
        lesson.click("#own-move")
        assert lesson.locator("#moves button").count() == 3
        lesson.click("#moves button:has-text('Z₄ = {2, e}')")
        lesson.click("#choices button:has-text('Z₂')")
        lesson.click("#choices button:has-text('a new circuit with e')")
        assert lesson.text_content("#caption").startswith(f"{reply} C △ D is the circuit")
        assert "{3, 5, e}" in lesson.text_content("#caption")
        assert lesson.text_content("#status") == before
        lesson.click("#next")
    lesson.keyboard.press("s")
    lesson.keyboard.press("Home")  # a frame with no triangle keeps its table large
    assert in_sight(lesson, "#picture text")


def test_the_circuits_in_the_triangle_can_be_read_on_a_laptop(page, tmp_path):
    draw.lesson().save(tmp_path / "lesson.html")
    end = next(i for i, frame in enumerate(TRACK.sequence, 1) if frame.topic == "end")
    page.goto((tmp_path / "lesson.html").as_uri() + f"#chapter=7&frame={end}")
    page.evaluate(SETTLED)
    assert in_sight(page, "#status") and page.locator("#inset text:visible").count() == 12


def largest(names):
    rng = random.Random(1)
    return rb.XorFormula(rb.XorClause(rng.sample(names, 3), rng.randrange(2)) for _ in range(20))


@pytest.mark.parametrize(
    "phi", [FANO, largest([f"the name of variable {i} is long" for i in range(9)])]
)
def test_a_slide_is_legible_and_nothing_overprints(phi):
    player = draw.steps(phi)
    figure = player.figure(len(player.captions) - 2)
    figure.draw_without_rendering()
    texts = [text for text in figure.findobj(Text) if text.get_text() and text.get_visible()]
    assert min(text.get_fontsize() for text in texts) >= 8
    assert sum(" = " in text.get_text() for text in figure.axes[0].texts) == len(phi) + 1
    boxes = [text.get_window_extent() for text in (*figure.texts, *figure.axes[0].texts)]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert all(0 <= box.x0 < box.x1 <= figure.bbox.width for box in boxes)


@needs_tex
def test_the_command_writes_beamer_slides(run, tmp_path):
    code, _, err = run("steps", "--example", "fano", "--max-steps", 1, "-o", tmp_path / "s.tex")
    assert code == 0 and "--max-steps shows more" in err and "lacks" not in err
    painted.compiled(tmp_path, (tmp_path / "s.tex").read_text("ascii"))
    assert len(painted.words_of_pdf(tmp_path / "a.pdf")) == 4 + 3 + 1


def test_what_is_cut_is_said_and_what_needs_a_graph_is_refused(run, saved, tmp_path):
    phi = largest(list("abcdefghi"))
    code, _, err = run("steps", saved(str(phi), "phi.txt"), "-o", tmp_path / "a.html")
    assert code == 0 and "cut at 32 circuits" in err and "--max-steps" not in err
    with pytest.raises(rb.InputError, match="limit is 20 clauses"):
        draw.steps(rb.XorFormula([*phi, phi[0]]))
    with pytest.raises(rb.InputError, match='leave out start= and layout="sides"'):
        draw.steps(FANO, start=[], layout="sides")
    assert draw.steps(rb.Solutions.maximal(FANO)).captions == draw.steps(FANO).captions


def test_names_stay_text_and_numbers_do_not_read_as_values(page):
    phi = rb.XorFormula([rb.XorClause([name, 1, 2], 1) for name in HOSTILE])
    page.set_content(draw.steps(phi).to_html())
    labels = page.locator("#picture text").all_text_contents()
    assert {f"{i}:  {name} + x1 + x2 = 1" for i, name in enumerate(HOSTILE, 1)} <= set(labels)
