"""The lesson's record against the readable layer, its page in Chromium, and its editor."""

import http.client
import signal
import subprocess
import sys
from itertools import product
from urllib.parse import urlsplit

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from oracle import HOSTILE, hostile

import redblue as rb
from redblue import bipartite, draw, proximity, signature
from redblue._cli.serving import MOST_BYTES
from redblue.draw._lesson import editor, flashlight
from redblue.draw._lesson.record import legend

PHI = rb.example("lesson")
G = rb.to_multigraph(PHI)
SIZES = {"projector": {"width": 1280, "height": 720}, "phone": {"width": 390, "height": 844}}


def kept(view):
    return {i for i, kind in enumerate(view.paths) if kind in ("red", "blue")}


@settings(max_examples=settings().max_examples // 4)
@given(oracle.formulas(4, 7, width=2))
def test_the_record_is_true(phi):
    G = rb.to_multigraph(phi)
    ends = {key: [list(G).index(v) for v in (a, b)] for a, b, key in G.edges(keys=True)}
    building, sides, search, walks, _ = draw.lesson(phi)._chapters
    assert kept(building.tracks[0].frames[-1].view) == set(range(len(phi)))
    for track, which in zip(sides.tracks, ("maximal", "minimal"), strict=True):
        extreme = oracle.signatures(phi, which)
        for frame in track.frames:
            values = dict(zip(phi.variables, map(int, frame.values), strict=True))
            own = signature.signature_of(phi, values)
            assert sorted(kept(frame.view)) == (own.ones if which == "maximal" else own.zeros)
            assert ("is maximal" in frame.caption) == (own in extreme) != bool(frame.choices)
            for choice in frame.choices:
                gained = kept(track.frames[choice.frame].view) - kept(frame.view)
                assert gained == set(frame.view.glows["gain"]) and gained
    found = [{key for *_, key in H} for H in proximity.search(G)]
    assert [kept(aside.view) for aside in search.tracks[0].gallery] == found
    assert [kept(track.frames[-1].view) for track in walks.tracks] == found
    for frame in (frame for track in (*search.tracks, *walks.tracks) for frame in track.frames):
        for i in kept(frame.view):  # the sides on show always fit the edges on show
            a, b = (frame.view.boxes[v] for v in ends[i])
            assert (a != b) == phi[i].parity


def test_what_is_cut_is_said_and_what_is_too_large_is_refused(run, saved, tmp_path):
    path = saved("".join(f"{u} {v}\n" for u, v in nx.wheel_graph(12).edges))
    code, _, err = run("lesson", path, "-o", tmp_path / "a.html")
    for note in ("only the first 8 of the 12 variables", "The search is cut", "first 30 solutions"):
        assert code == 0 and note in err and note in (tmp_path / "a.html").read_text("utf-8")
    for subject, cause in ((nx.path_graph(25), "legibly"), (rb.example("fano"), "two variables")):
        with pytest.raises(rb.InputError, match=cause):
            draw.lesson(subject)


@pytest.fixture(params=SIZES)
def lesson(page, request, tmp_path):
    page.set_viewport_size(SIZES[request.param])
    draw.lesson().save(tmp_path / "lesson.html")
    page.goto((tmp_path / "lesson.html").as_uri())
    page.press_on = page.tap if request.param == "phone" else page.click
    return page


def marked(page, *kinds):
    """The numbers of the edges or vertices of the main picture that have such a mark."""
    ids = page.eval_on_selector_all('#picture [id^="mark-"]', "all => all.map(one => one.id)")
    return {int(i.rpartition("-")[2]) for i in ids if i[5:].rpartition("-")[0] in kinds}


def touch_edge(page, number):
    page.locator("#picture").scroll_into_view_if_needed()
    x, y = page.eval_on_selector(
        f'#picture [data-edge="{number}"]',
        """line => {
            const at = line.getPointAtLength(line.getTotalLength() / 2);
            const { x, y } = at.matrixTransform(line.getScreenCTM());
            return [x, y];
        }""",
    )
    (page.touchscreen.tap if page.press_on == page.tap else page.mouse.click)(x, y)


def test_the_graph_is_built_and_points_at_its_clauses(lesson):
    assert marked(lesson, "red", "blue") == set() and len(marked(lesson, "plain")) == 4
    for _ in range(5):
        lesson.press_on("#next")
    assert "extra vertex u" in lesson.text_content("#caption") and len(marked(lesson, "plain")) == 5
    lesson.keyboard.press("End")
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
        assert marked(lesson, "cycle") == {key for *_, key in cycle or ()}


def test_a_student_chooses_a_move_and_guesses(lesson):
    step = list(proximity.steps(G))[3]
    lesson.press_on("#chapter-3")
    lesson.press_on("#next")
    touch_edge(lesson, step.e[2])
    assert marked(lesson, "e") == {step.e[2]} < marked(lesson, "cycle")
    lesson.press_on("#choices button:has-text('K₂')")
    assert marked(lesson, "removed") == {key for *_, key in step.K & step.H}
    while not lesson.text_content("#choices").startswith("Guess"):
        lesson.press_on("#next")
        assert len(marked(lesson, "side0", "side1")) == len(G)
    assert "COMP(H′)" in lesson.text_content('#rows [data-state=">"]')
    lesson.press_on("#choices button:has-text('new')")
    assert lesson.text_content("#caption").startswith("Right." if step.new else "No.")
    assert marked(lesson, "red", "blue") == {key for *_, key in step.completion}
    lesson.press_on("#move")
    assert marked(lesson, "red", "blue") == {k for *_, k in list(proximity.steps(G))[4].completion}
    lesson.press_on('#inset [data-box="1"]')
    assert marked(lesson, "red", "blue") == {key for *_, key in list(proximity.search(G))[1]}


def test_the_prefix_grows_to_the_target(lesson):
    start, *_, target = proximity.search(G)
    lesson.press_on("#chapter-4")
    lesson.select_option("#menu", str(lesson.locator("#menu option").count() - 1))
    assert lesson.locator("#rows li").count() == len(target)
    for H in (start, *(step.completion for step in proximity.walk(G, start, target))):
        prefix = proximity.proximity(G, H, target)
        assert marked(lesson, "prefix") == {key for *_, key in prefix}
        assert lesson.locator('#rows [data-state="p"]').count() == len(prefix)
        lesson.press_on("#move")


def test_only_a_model_gives_a_maximal_subgraph(lesson):
    lesson.keyboard.press("5")
    lesson.keyboard.press("End")
    for values in product((0, 1), repeat=3):
        for button, value in zip(lesson.locator("#variables *").all(), values, strict=True):
            if button.get_attribute("data-value") != str(value):
                button.press("Space")
        false = [c for c in flashlight.CNF if all(values[abs(x) - 1] != (x > 0) for x in c)]
        assert len(marked(lesson, "cut")) == len(false)
        assert lesson.text_content("#status").startswith("Not maximal" if false else "Maximal")


def test_it_fits_is_legible_and_explains_only_what_it_shows(lesson):
    size = lesson.viewport_size
    for number, chapter in enumerate(draw.lesson()._chapters, 1):
        lesson.keyboard.press(str(number))
        track = chapter.tracks[chapter.first]
        for index in range(0, track.steps or len(track.frames), 7) if track.steps != 0 else [None]:
            if index is not None:
                lesson.fill("#slider", str(index))
            frame = track.frames[track.start if index is None else index]
            kinds = lesson.eval_on_selector_all("#legend li", "all => all.map(x => x.dataset.kind)")
            assert kinds == legend(frame.view, frame.inset)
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
            assert smallest >= 16 if size["width"] < 720 else smallest >= 24 and high <= 720


def test_labels_stay_text_in_every_chapter(page, tmp_path):
    draw.lesson(hostile()).save(tmp_path / "page.html")
    page.goto((tmp_path / "page.html").as_uri())
    for number in "1234":
        page.keyboard.press(number)
        page.keyboard.press("End")
        assert set(HOSTILE) <= set(page.locator("#picture text").all_text_contents())
        assert page.locator("#caption *, #rows button *, #variables button *").count() == 0


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("a = b\nb ? c", "line 2, column 3"),
        ("a = b\nb = c;  a + b + c = 1", "line 2, column 9: .* over two"),
        ("a b -\nb c maybe", "line 2, column 5"),
        ("a b\nc", "line 2, column 1"),
        ("# nothing", "line 1, column 1"),
    ],
)
def test_a_mistake_has_its_line_and_column(text, place):
    with pytest.raises(rb.InputError, match=place):
        editor.subject_of(text)


def test_the_editor_starts_with_a_text_that_gives_its_lesson():
    assert editor.subject_of(editor.text_of(PHI)) == PHI
    again = editor.subject_of(editor.text_of(hostile()))
    assert set(again) == set(HOSTILE) and again.size() == hostile().size()


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "secret").write_text("kept")
    command = [sys.executable, "-m", "redblue", "lesson", "--no-browser", "-q"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.send_signal(signal.SIGTERM)
    assert [path.name for path in folder.iterdir()] == ["secret"]


@pytest.mark.parametrize(
    ("method", "path", "headers", "status"),
    [
        ("GET", "/", {}, 200),
        ("POST", "/lesson", {}, 200),
        ("GET", "/secret", {}, 404),
        ("GET", "/", {"Host": "example.org"}, 403),
        ("POST", "/lesson", {"Origin": "http://example.org"}, 403),
        ("POST", "/lesson", {"Origin": "null"}, 403),
        ("POST", "/lesson", {"Content-Length": str(MOST_BYTES + 1)}, 413),  # with no wait for it
        ("POST", "/lesson", {"Content-Length": "-1"}, 411),
    ],
)
def test_the_server_answers_only_its_own(address, method, path, headers, status):
    own = urlsplit(address)
    assert own.hostname == "127.0.0.1"
    connection = http.client.HTTPConnection(own.hostname, own.port, timeout=60)
    connection.request(
        method, path, "a != b" if status == 200 and method == "POST" else None, headers
    )
    assert connection.getresponse().status == status
    connection.close()


def test_the_lesson_follows_the_text_and_can_be_saved(page, address, tmp_path):
    page.goto(address)
    page.fill("#text", "")
    page.type("#text", "one two -\ntwo m3 +")  # these keys would otherwise drive the player
    page.locator("#rows", has_text="one ≠ two").wait_for()
    page.fill("#text", "x = y\ny !! z")
    page.locator("#problem", has_text="line 2, column 3").wait_for()
    assert page.input_value("#text") == "x = y\ny !! z" and "one ≠ two" in page.text_content(
        "#rows"
    )
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(tmp_path / "saved.html")
    page.goto((tmp_path / "saved.html").as_uri())
    assert page.locator("#rows li").all_text_contents() == ["one ≠ two", "two = m3"]
    assert page.locator("#text").count() == 0
