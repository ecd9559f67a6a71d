"""The lesson's record against the readable layer and brute force, and its page in Chromium."""

from itertools import combinations, product
from operator import itemgetter

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from oracle import HOSTILE, hostile
from pages import SETTLED, SIZES, in_sight, marked, middle_of_edge, visit

import redblue as rb
from redblue import bipartite, draw, proximity, signature
from redblue.draw._lesson import flashlight, hardness
from redblue.draw._picture.model import legend

PHI = rb.example("lesson")
G = rb.to_multigraph(PHI)
COMP = {"complete": lambda G, H: proximity.complete(G, H, order=sorted(G.edges, key=itemgetter(2)))}


def signatures(phi, which):
    return {"".join(map(str, bits)) for bits in oracle.signatures(phi, which)}


def kept(view):
    return {i for i, kind in enumerate(view.paths) if kind in ("red", "blue")}


@settings(max_examples=settings().max_examples // 4)
@given(oracle.formulas(4, 7, width=2))
def test_the_record_is_true(phi):
    G = rb.to_multigraph(phi)
    ends = {key: [list(G).index(v) for v in (a, b)] for a, b, key in G.edges(keys=True)}
    problem, building, sides, search, walks, *_ = draw.lesson(phi)._chapters
    (table,) = problem.tracks
    shown = [box[3].split(" ")[-1] for box in table.picture.boxes]
    last = table.sequence[-2].view.boxes
    on_top = {s for s, kind in zip(shown, last, strict=True) if kind != "plain"}
    assert set(shown) == signatures(phi, "all")
    assert on_top == signatures(phi, "maximal")
    assert {frame.rows for frame in table.frames if frame.topic == "about"} <= on_top
    assert kept(building.tracks[0].frames[-2].view) == set(range(len(phi)))
    for track, which in zip(sides.tracks, ("maximal", "minimal"), strict=True):
        extreme = oracle.signatures(phi, which)
        for number, frame in enumerate(track.frames):
            values = dict(zip(phi.variables, map(int, frame.values), strict=True))
            own = signature.signature_of(phi, values)
            assert sorted(kept(frame.view)) == (own.ones if which == "maximal" else own.zeros)
            if number >= track.steps or frame.topic in ("part", "connected"):
                assert ("is maximal" in frame.caption) == (own in extreme) != bool(frame.choices)
            for i, flipped in enumerate(frame.flips):
                changes = map(str.__ne__, frame.values, track.frames[flipped].values)
                assert list(changes) == [j == i for j in range(len(values))]
            for choice in frame.choices:
                gained = kept(track.frames[choice.frame].view) - kept(frame.view)
                assert gained == set(frame.view.glows["gain"]) and gained
    found = [{key for *_, key in H} for H in proximity.search(G, **COMP)]
    assert [kept(aside.view) for aside in search.tracks[0].gallery] == found
    assert [kept(track.sequence[-1].view) for track in walks.tracks] == found
    output = [
        f.caption.split(" ")[-1] for f in search.tracks[0].frames if f.caption[:6] == "Output"
    ]
    assert sorted(output) == sorted(f"{sigma}." for sigma in signatures(phi, "maximal"))
    for frame in (frame for track in (*search.tracks, *walks.tracks) for frame in track.frames):
        for i in kept(frame.view):  # the sides on show always fit the edges on show
            a, b = (frame.view.boxes[v] for v in ends[i])
            assert (a != b) == phi[i].parity


@settings(max_examples=settings().max_examples // 4)
@given(oracle.formulas(5, 8, width=2))
def test_the_argument_of_the_walk_holds_on_its_pictures(phi):
    for track in draw.lesson(phi)._chapters[4].tracks:
        for asking in (frame for frame in track.sequence if frame.choices):
            here, goal, prefix = asking.view, asking.inset, set(asking.view.glows.get("prefix", ()))
            assert prefix <= kept(here) & kept(goal)
            assert all(here.boxes[v] == goal.boxes[v] for v in here.rings.get("agree", ()))
            replies = [
                track.frames[choice.frame].replies[choice.reply] for choice in asking.choices
            ]
            assert sorted(replies) == ["No.", "Yes."]
            for choice, reply in zip(asking.choices, replies, strict=True):
                later = (frame.view.glows for frame in track.frames[choice.frame :])
                removed = next(glows.get("removed", ()) for glows in later if "removed" in glows)
                assert (reply == "Yes.") == prefix.isdisjoint(removed)


def test_the_flashlight_enters_just_the_branches_with_a_signature():
    (track,) = flashlight.chapter().tracks
    every = signatures(flashlight.PHI, "all")
    labels, kinds = [box[3] for box in track.picture.boxes], track.frames[-2].view.boxes
    assert "empty" in kinds
    for bits, kind in zip(labels[1:], kinds[1:], strict=True):
        below = any(sigma.startswith(bits) for sigma in every)
        assert kind == ("output" if bits in every else "plain" if below else "empty")
    assert kinds.count("output") == len(every)


def test_what_is_cut_is_said_and_what_is_too_large_is_refused(run, saved, tmp_path):
    path = saved("".join(f"{u} {v}\n" for u, v in nx.wheel_graph(12).edges))
    code, _, err = run("lesson", path, "-o", tmp_path / "a.html")
    for note in ("only the first 8 of the 12 variables", "The search is cut", "first 30 solutions"):
        assert code == 0 and note in err and note in (tmp_path / "a.html").read_text("utf-8")
    for subject, cause in ((nx.path_graph(25), "legibly"), (rb.example("fano"), "draw.steps")):
        with pytest.raises(rb.InputError, match=cause):
            draw.lesson(subject)


@pytest.fixture(params=SIZES)
def lesson(page, request, tmp_path):
    page.set_viewport_size(SIZES[request.param])
    draw.lesson().save(tmp_path / "lesson.html")
    page.goto((tmp_path / "lesson.html").as_uri())
    page.press_on = page.tap if request.param == "phone" else page.click
    return page


def touch_edge(page, number):
    touch = page.touchscreen.tap if page.press_on == page.tap else page.mouse.click
    touch(*middle_of_edge(page, number))


def test_the_graph_is_built_and_points_at_its_clauses(lesson):
    lesson.press_on("#chapter-1")
    assert marked(lesson, "red", "blue") == set() and len(marked(lesson, "plain")) == 4
    for _ in range(5):
        lesson.press_on("#next")
    assert "extra vertex u" in lesson.text_content("#caption") and len(marked(lesson, "plain")) == 5
    lesson.keyboard.press("End")
    lesson.press_on("#back")
    assert marked(lesson, "blue") == {i for i, clause in enumerate(PHI) if clause.parity}
    lesson.press_on("#rows li:nth-child(3) button")
    assert marked(lesson, "clause") == {2}
    touch_edge(lesson, 6)
    assert lesson.locator("#rows .pointed").all_text_contents() == ["c = d"]


def test_flipping_follows_the_readable_layer(lesson):
    lesson.press_on("#chapter-2")
    values = {text[0]: int(text[-1]) for text in lesson.locator("#variables *").all_text_contents()}
    for turn in range(1, 16):  # a Gray code
        i = (turn & -turn).bit_length() - 1
        values["abcd"[i]] ^= 1
        lesson.press_on(
            f'#picture [data-box="{i + 1}"]' if turn % 3 else f"#variables :nth-child({i + 1})"
        )
        sigma = signature.signature_of(PHI, values)
        assert lesson.text_content("#status") == f"Signature: {sigma}"
        assert marked(lesson, "red", "blue") == set(sigma.ones)
        assert marked(lesson, "side1") == {j + 1 for j, x in enumerate("abcd") if values[x]}
        assert ("is maximal" in lesson.text_content("#caption")) == signature.is_maximal(PHI, sigma)
        lesson.press_on("#switch")
        assert ("is a minimal" in lesson.text_content("#caption")) == signature.is_minimal(
            PHI, sigma
        )
        lesson.press_on("#switch")
        edges = {edge[2]: edge for edge in G.edges(keys=True)}
        lesson.press_on(f"#rows li:nth-child({sigma.zeros[0] + 1}) button")
        cycle = bipartite.conflicting_cycle(G, [edges[j] for j in (*sigma.ones, sigma.zeros[0])])
        shown = [edges[j] for j in marked(lesson, "cycle")]
        assert set(shown) == set(bipartite.conflicting_cycle(G, shown) or ())
        assert bool(shown) == bool(cycle) == (edges[sigma.zeros[0]] in shown)


def test_a_student_tries_a_move_and_is_judged_by_what_they_have_seen(lesson):
    steps = list(proximity.steps(G, **COMP))
    at, step = next((i, s) for i, s in enumerate(steps) if not s.new and s.H == steps[0].H)
    lesson.press_on("#chapter-3")
    lesson.press_on("#layout-sides")
    before = lesson.text_content("#status")
    for reply, verdict in (("Right.", "new to you"), ("No.", "seen already")):
        touch_edge(lesson, step.e[2])
        assert marked(lesson, "e") == {step.e[2]} < marked(lesson, "cycle")
        lesson.press_on(f"#choices button:has-text('K{'₁₂'[at % 2]}')")
        assert marked(lesson, "removed") == {key for *_, key in step.K & step.H}
        while not lesson.text_content("#choices").startswith("Guess"):
            lesson.press_on("#next")
            assert lesson.locator("#picture .tag").count() == len(
                PHI
            )  # the edges keep their numbers
        assert "COMP(H′)" in lesson.text_content('#rows [data-state=">"]')
        lesson.press_on("#choices button:has-text('new')")
        caption = lesson.text_content("#caption")
        assert caption.startswith(reply) and verdict in caption
        assert marked(lesson, "red", "blue") == {key for *_, key in step.completion}
        assert lesson.text_content("#status") == before
        line = "add H′ to both" if reply == "Right." else "if H′ ∉ seen:"
        for keys in ([], ["Escape"], ["ArrowLeft", "ArrowRight"], ["2", "3"]):
            for key in keys:
                lesson.keyboard.press(key)
            assert verdict in lesson.text_content("#caption")
            assert lesson.text_content('#rows [data-state=">"]').strip() == line
        lesson.reload()
        assert verdict in lesson.text_content("#caption")
        assert lesson.text_content("#status") == before
        lesson.press_on("#next")
        assert lesson.input_value("#slider") == "0"
    lesson.press_on("#move")
    assert marked(lesson, "red", "blue") == {key for *_, key in steps[0].completion}
    lesson.press_on("#own-move")
    assert lesson.locator("#moves button:visible").count() == len(PHI) - len(steps[0].H)
    lesson.keyboard.press("Escape")
    lesson.press_on('#inset [data-box="0"]')
    assert marked(lesson, "red", "blue") == {key for *_, key in steps[0].H}


def test_a_table_of_some_assignments_says_what_it_shows():
    (track,) = draw.lesson(rb.example("paper"))._chapters[0].tracks
    shown = [rb.Signature(map(int, box[3].split()[-1]), PHI).ones for box in track.picture.boxes]
    on_top = {tuple(s) for s in shown if not any(set(s) < set(t) for t in shown)}
    assert any(f"this table, {len(on_top)} signatures" in f.caption for f in track.frames)
    assert len(track.frames[2].values) == 9 and "fixed at v4 = " in track.note


def test_the_text_names_the_extra_vertex_and_the_order_as_they_are():
    for text, facts in (("u = 1; a != u", ("u′", "u′, a, u")), ("u != a", ("u′", "a, u"))):
        assert tuple(draw.lesson(rb.XorFormula.parse(text))._chapters[4].facts.values()) == facts


def test_the_prefix_grows_to_the_target(lesson):
    *_, target = proximity.search(G, **COMP)
    lesson.press_on("#chapter-4")
    lesson.select_option("#menu", str(lesson.locator("#menu option").count() - 1))
    assert lesson.locator("#rows li").count() == len(target)
    prefix = None
    while prefix is None or len(prefix) < len(target):
        H = [e for e in G.edges if e[2] in marked(lesson, "red", "blue")]
        assert prefix is None or len(proximity.proximity(G, H, target)) > len(prefix)
        prefix = proximity.proximity(G, H, target)
        assert marked(lesson, "prefix") == {key for *_, key in prefix}
        assert lesson.locator('#rows [data-state="p"]').count() == len(prefix)
        lesson.press_on("#move")


def test_a_student_sees_a_removable_fail_and_then_the_other_succeed(lesson):
    index, at, asking = next(
        (index, at, frame)
        for index, track in enumerate(draw.lesson()._chapters[4].tracks)
        for at, frame in enumerate(track.sequence)
        if frame.choices
    )
    visit(lesson, f"chapter=4&track={index + 1}&frame={at + 1}")
    right, wrong = sorted(asking.choices, key=lambda choice: choice.frame)
    assert in_sight(lesson, "#caption, #choices *")
    lesson.press_on(f"#choices button:has-text('{wrong.text}')")
    (lost,) = marked(lesson, "removed") & marked(lesson, "prefix")
    (name,) = (f"{u}–{v}" for u, v, key in G.edges(keys=True) if key == lost)
    caption = lesson.text_content("#caption")
    assert caption.startswith("No.") and name in caption and in_sight(lesson, "#caption, #picture")
    lesson.press_on("#choices button:has-text('Make that move')")
    assert lesson.text_content("#caption").startswith("After COMP")
    lesson.press_on("#choices button:has-text('Choose again')")
    lesson.press_on(f"#choices button:has-text('{right.text}')")
    before = marked(lesson, "prefix")
    lesson.press_on("#move")
    assert marked(lesson, "prefix") > before


def test_each_chapter_has_its_text_and_checks_its_question(lesson):
    for number, chapter in enumerate(draw.lesson()._chapters):
        assert lesson.locator("#guide article:not([hidden]) .lesson").count() == 1
        assert in_sight(lesson, "#to-check")
        lesson.press_on("#to-check")
        assert in_sight(lesson, "#question, #answers")
        for i, answer in enumerate(chapter.question.answers):
            lesson.press_on(f"#answers button >> nth={i}")
            assert lesson.text_content("#reply").startswith("Right." if answer.right else "Not yet")
            assert in_sight(lesson, "#reply")
        assert lesson.locator('#answers [data-right="true"]').count() == 1
        if number < 7:
            lesson.press_on("#onward")
    assert "Question 2" in lesson.text_content("#guide article:not([hidden])")
    lesson.keyboard.press("p")
    assert not lesson.is_visible("#guide") and not lesson.is_visible("#check")


def test_the_address_opens_a_frame_and_follows_the_page(lesson):
    frames, start = draw.lesson()._chapters[3].tracks[0].frames, lesson.url.partition("#")[0]
    lesson.goto(f"{start}#chapter=3&frame=12")
    lesson.reload()
    assert lesson.text_content("#caption") == frames[11].caption
    lesson.press_on("#next")
    assert lesson.url.endswith("#chapter=3&frame=13")
    lesson.goto(f"{start}#chapter=99&frame=-1")
    lesson.wait_for_url(lambda url: url.endswith("#chapter=0&frame=1"))


def test_keys_work_after_a_click_on_a_tab_or_a_list(lesson):
    lesson.press_on("#chapter-4")
    lesson.keyboard.press(" ")
    assert lesson.text_content("#play") == "Pause"
    lesson.keyboard.press("Home")
    target = lesson.input_value("#menu")
    lesson.dispatch_event("#menu", "pointerdown")
    lesson.focus("#menu")
    lesson.keyboard.press("ArrowRight")
    assert (lesson.input_value("#menu"), lesson.input_value("#slider")) == (target, "1")


def test_the_keys_reach_the_choices_and_leave_a_focused_row(lesson):
    lesson.keyboard.press("3")
    lesson.keyboard.press("e")
    lesson.keyboard.press("Enter")
    assert len(marked(lesson, "e")) == 1
    lesson.keyboard.press("Tab")  # the focus has gone on to the choice of the removable
    lesson.keyboard.press("Enter")
    assert lesson.text_content("#move-number") == "Trying move 4"
    for chapter in "146":  # the fixture fails on any error in the page
        lesson.keyboard.press(chapter)
        lesson.keyboard.press("Tab")
        lesson.focus("#rows button")
        lesson.keyboard.press("0")


def test_a_menu_keeps_only_its_own_keys_and_escape_lets_go(lesson):
    lesson.keyboard.press("4")
    lesson.focus("#menu")
    target = int(lesson.input_value("#menu")) + 1
    for key, frame in (("ArrowDown", 0), ("ArrowRight", 1), ("PageDown", 2), ("Home", 0)):
        lesson.keyboard.press(key)
        assert (lesson.input_value("#menu"), lesson.input_value("#slider")) == (
            str(target),
            str(frame),
        )
    lesson.keyboard.press("m")
    assert lesson.text_content("#caption").startswith("K spared")
    lesson.keyboard.press("Escape")
    lesson.keyboard.press("ArrowDown")
    assert lesson.input_value("#menu") == str(target)
    lesson.focus("#menu")
    lesson.keyboard.press("2")
    lesson.keyboard.press("?")
    assert lesson.is_visible("#switch") and lesson.is_visible("#keys")
    lesson.keyboard.press("Escape")
    assert not lesson.is_visible("#keys")


def test_each_passage_has_frames_and_each_frame_a_passage(lesson):
    lesson.evaluate(SETTLED)
    for number, chapter in enumerate(draw.lesson()._chapters):
        lesson.keyboard.press(str(number))
        frames = chapter.tracks[chapter.first].sequence
        passages = lesson.locator("#guide article:not([hidden]) section")
        topics = passages.evaluate_all("all => all.map(one => one.dataset.topic)")
        assert sorted(topics) == sorted({frame.topic for frame in frames})
        for topic in topics:
            lesson.dispatch_event(f"article:not([hidden]) [data-topic={topic}] h2 button", "click")
            frame = frames[int(lesson.input_value("#slider"))]
            assert (frame.topic, frame.caption) == (topic, lesson.text_content("#caption"))
            assert (
                lesson.get_attribute(
                    "#guide :is(#check, :not([hidden]) > section)[aria-current]", "data-topic"
                )
                == topic
            )
            assert in_sight(lesson, "article:not([hidden]) [aria-current] h2")


def test_the_lesson_opens_on_a_maximal_signature_with_its_sides(lesson):
    shown = set()
    for _ in signatures(PHI, "maximal"):
        assert in_sight(lesson, "#picture .column, #rows li")
        shown.add("".join(str(int(i in marked(lesson, "red", "blue"))) for i in range(len(PHI))))
        lesson.press_on("#choices button")
    assert shown == signatures(PHI, "maximal")


@pytest.mark.parametrize("size", [(1366, 660), (1024, 768), (390, 844)])
def test_what_belongs_together_is_in_sight(page, tmp_path, size):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    draw.lesson().save(tmp_path / "lesson.html")
    page.goto((tmp_path / "lesson.html").as_uri())
    wanted = {
        "chapter=0&frame=3": "#variables *, #rows li",
        "chapter=3": "#own-move, #rows li" if size[0] > 720 else "#own-move",
        "chapter=4": "#inset",
    }
    for address, parts in wanted.items():
        visit(page, address)
        assert in_sight(page, f"#caption, #picture, #next, #chapters button, {parts}")
    visit(page, "chapter=4&layout=sides")
    assert size[0] < 720 or in_sight(page, "#picture .column, #inset .column")
    titles = page.locator("#chapters span")
    assert size[0] < 720 or in_sight(page, "#chapters span")
    assert titles.evaluate_all("all => all.every(one => one.scrollWidth <= one.clientWidth)")


def test_the_controls_are_in_sight_at_any_width(page, tmp_path):
    draw.lesson().save(tmp_path / "lesson.html")
    page.goto((tmp_path / "lesson.html").as_uri() + "#chapter=3&frame=60")
    for width, height in product((360, 641, 781, 901, 1101), (390, 620, 900)):
        page.set_viewport_size({"width": width, "height": height})
        assert in_sight(page, "#back, #slider, #move-number, #open-more"), (width, height)


def test_the_picture_is_in_sight_when_a_chapter_opens(lesson):
    for number in "01234567":
        lesson.keyboard.press(number)
        assert in_sight(lesson, "#picture")


def test_long_names_stand_apart_and_fit_a_laptop(page, tmp_path):
    names = nx.relabel_nodes(nx.florentine_families_graph(), "House of {}".format)
    draw.lesson(names).save(tmp_path / "page.html")
    page.goto((tmp_path / "page.html").as_uri() + "#chapter=3")
    labels = page.locator('#picture [id^="mark-side"] rect').all()
    boxes = [(b["x"], b["y"], b["width"], b["height"]) for b in (x.bounding_box() for x in labels)]
    assert len(boxes) == len(names)
    for (x, y, wide, high), (X, Y, Wide, High) in combinations(boxes, 2):
        assert x + wide < X or X + Wide < x or y + high < Y or Y + High < y
    assert page.eval_on_selector("#picture", "x => x.scrollWidth <= x.clientWidth + 2")


def test_a_numbered_vertex_does_not_read_as_a_value():
    rows = draw.lesson(nx.Graph([(2, 0, {"sign": 1})]))._chapters[1].tracks[0].rows
    assert [row.text for row in rows] == ["x2 = x0"]


def test_only_a_model_gives_a_maximal_subgraph(lesson):
    lesson.keyboard.press("6")
    lesson.keyboard.press("End")
    assert all(len(set(map(abs, clause))) == 3 for clause in hardness.CNF)
    for values in product((0, 1), repeat=3):
        for button, value in zip(lesson.locator("#variables *").all(), values, strict=True):
            if button.get_attribute("data-value") != str(value):
                button.press("Space")
        false = [c for c in hardness.CNF if all(values[abs(x) - 1] != (x > 0) for x in c)]
        assert len(marked(lesson, "cut")) == len(false)
        assert lesson.text_content("#status").startswith("Not maximal" if false else "Maximal")
        lesson.keyboard.press("ArrowRight")  # that opens the question, and keeps the assignment
        assert lesson.locator("#variables *").evaluate_all(
            "all => all.map(one => +one.dataset.value)"
        ) == list(values)


def test_it_fits_is_legible_and_explains_only_what_it_shows(lesson):
    size = lesson.viewport_size
    if size["width"] > 720:
        lesson.keyboard.press("p")
    for number, chapter in enumerate(draw.lesson()._chapters):
        lesson.keyboard.press(str(number))
        track = chapter.tracks[chapter.first]
        for index in range(0, len(track.sequence), 7):
            lesson.fill("#slider", str(index))
            frame = track.frames[index]
            kinds = {
                name: lesson.eval_on_selector_all(f"#{name} li", "x => x.map(y => y.dataset.kind)")
                for name in ("legend", "inset-legend")
            }
            if lesson.locator("#picture .column").count():  # their headings explain the sides
                kinds["legend"] += ["side0", "side1"]
            target, solutions = (frame.inset, None) if track.title else (None, frame.inset)
            assert set(kinds["legend"]) == set(legend(frame.view, target))
            assert kinds["inset-legend"] == legend(solutions)
            lesson.evaluate(SETTLED)
            wide, high, hidden, smallest = lesson.evaluate(
                """() => [
                    document.documentElement.scrollWidth,
                    document.documentElement.scrollHeight,
                    Math.max(...[...document.querySelectorAll("#caption, #rows, .picture")]
                        .map(x => Math.max(x.scrollHeight - x.clientHeight,
                                           x.scrollWidth - x.clientWidth))),
                    Math.min(...[...document.querySelectorAll('#picture [id] text')]
                        .map(x => x.getAttribute("font-size") * x.getScreenCTM().a)),
                ]"""
            )
            assert wide <= size["width"] and hidden <= 2
            if size["width"] < 720:
                assert smallest >= 14
            else:
                assert smallest >= 23 and high <= 720


def test_labels_stay_text_in_every_chapter(page, tmp_path):
    draw.lesson(hostile()).save(tmp_path / "page.html")
    page.goto((tmp_path / "page.html").as_uri())
    for number in "1234":
        page.keyboard.press(number)
        page.keyboard.press("End")
        assert set(HOSTILE) <= set(page.locator("#picture text").all_text_contents())
        assert page.locator("#caption *, #rows button *, #variables button *").count() == 0
