"""The lesson's editor: what it reads, its server, and its box in Chromium."""

import http.client
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from itertools import permutations
from urllib.parse import urlsplit

import networkx as nx
import pytest
from oracle import HOSTILE, hostile
from pages import in_sight

import redblue as rb
from redblue._cli.serving import MOST_BYTES
from redblue.draw._lesson import editor
from redblue.draw._lesson.editing import Editing

PHI = rb.example("lesson")


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("a = b ∧ b ≠ c", "a = b; b != c"),
        ("(a = b) & (b != c)", "a = b; b != c"),
        ("a = b && b != c, c = 1", "a = b; b != c; c = 1"),
        ("a = b and b != c AND band = 0", "a = b; b != c; band = 0"),
        ("a = true\nb = False", "a = 1; b = 0"),
        ('"true" = a # and b', '"true" = a'),
        ("a + b = 1", "a != b"),
    ],
)
def test_the_spellings_of_a_formula(text, meaning):
    assert editor.read(text).formula == rb.XorFormula.parse(meaning)


@pytest.mark.parametrize(
    ("text", "blue", "red"),
    [
        ("a-b, b-c", "ab bc", ""),
        ("a -- b -- c;\nc -- a", "ab ac bc", ""),
        ("(1,2),(2,3),(3,1)", "12 13 23", ""),
        ("[('a', 'b', +), ('b', 'c', -1)]", "bc", "ab"),
        ("a-b\nb-a\nb+c", "ab ab", "bc"),
        ("a-b\nb-c\nc a +", "ab bc", "ac"),
        ("a b+\nb = c; c-d red\nd e", "de", "ab bc cd"),
        ("a+b\nb+c\nc+a", "", "ab ac bc"),
        ("a b -\nb c +", "ab", "bc"),
    ],
)
def test_the_spellings_of_a_graph(text, blue, red):
    found = {"blue": [], "red": []}
    for u, v, colour in rb.to_multigraph(editor.read(text).formula).edges(data="color"):
        found[colour].append("".join(sorted(f"{u}{v}")))
    assert (sorted(found["blue"]), sorted(found["red"])) == (blue.split(), red.split())


def test_a_line_means_the_same_beside_any_other_and_keeps_its_place():
    lines = ["c+a", "a-b", "a = 1", "(1, 2)", "b c +", "x xor y", "b -- a", '"a b" c']
    for pair in permutations(lines, 2):
        alone = [editor.read(line).formula[0] for line in pair]
        formula, numbers = editor.read("\n\n".join(pair))
        assert (list(formula), numbers) == (alone, [1, 3])


def test_the_command_still_takes_true_for_a_name(saved):
    assert len(rb.read_formula(saved("a = true\n")).variables) == 2


@pytest.mark.parametrize("text", ["a b c d e", "a b x\nb c y", "a & b = 0"])
def test_no_mistake_advises_an_option(text):
    with pytest.raises(rb.InputError, match=r"^line \d+, column \d+: ") as caught:
        editor.read(text)
    assert " --" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("a = b\nb ? c", "line 2, column 1"),
        ("a-b\nb-c\nc-d\nd a =", "line 4, column 3"),
        ("a-b c-d", "line 1, column 5"),
        ("a = b\nb = c;  a + b + c = 1", "line 2, column 9: .* over two"),
        ("a b -\nb c maybe", "line 2, column 5"),
        ("a b\nc", "line 2, column 1"),
        ("# nothing", "line 1, column 1"),
    ],
)
def test_a_mistake_has_its_line_and_column(text, place):
    with pytest.raises(rb.InputError, match=place):
        editor.read(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Ann,Bob", {"comma"}),
        ("a-b\nAnn; Bob; +", {"comma"}),
        ('"Jean-Luc",Bob', {"comma"}),
        ("Jean-Luc Bob", {"quotes"}),
        ("Bob Jean-Luc", {"quotes"}),
        ("Jean-Luc != Bob", {"quotes"}),
        ("Mary Ann-Bob", {"quotes"}),
        ("Jean-Luc,Bob", {"comma", "quotes"}),
        ("a = b, b ? c", set()),
        ("a xor b xor c = 1", set()),
    ],
)
def test_a_mistake_names_commas_and_quotes_where_they_may_be_the_cause(text, words):
    with pytest.raises(rb.InputError) as caught:
        editor.read(text)
    assert {word for word in ("comma", "quotes") if word in str(caught.value)} == words


@pytest.mark.parametrize("as_attribute", [False, True])
def test_an_edit_keeps_the_positions_and_finds_room_for_new_vertices(as_attribute):
    G, pos = nx.path_graph("123"), {"1": (0, 0), "2": (4, 0), "3": (4, 2)}
    if as_attribute:
        nx.set_node_attributes(G, pos, "pos")
    editing = Editing(rb.draw.lesson(G, None if as_attribute else pos), as_clauses=False)
    board = editing._lesson_for(editor.read("3-2, 2-1, 1+3, 3-x, x-y, z = 1").formula)._board
    assert [board.places[v] for v in (1, 2, 3)] == [0, 4, 4 + 2j]
    assert min(abs(a - b) for a, b in permutations(board.places.values(), 2)) > 1.5
    assert abs(board.places["x"] - board.places[3]) < 2.5
    assert editing._lesson_for(editor.read("a-b").formula)._board.free


def test_the_editor_starts_with_a_text_that_gives_its_lesson():
    assert editor.read(editor.text_of(rb.draw.lesson(PHI)._board, True)).formula == PHI
    board = rb.draw.lesson(hostile())._board
    again = editor.read(editor.text_of(board, False)).formula
    assert set(again.variables) == set(HOSTILE) and list(again) == list(board.formula)


@contextmanager
def serving(folder, *options):
    command = [sys.executable, "-m", "redblue", "lesson", "-q", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=folder) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.send_signal(signal.SIGTERM)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "secret").write_text("kept")
    with serving(folder, "--no-browser") as found:
        yield found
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
    assert page.locator("#text").bounding_box()["height"] > 120
    page.fill("#text", "")
    page.type("#text", "one two -\ntwo m3 +")  # these keys would otherwise drive the player
    page.locator("#rows", has_text="one ≠ two").wait_for()
    page.reload()
    page.locator("#rows", has_text="one ≠ two").wait_for()
    assert page.input_value("#text") == "one two -\ntwo m3 +"
    page.fill("#text", "x = y\ny !! z")
    page.locator("#problem", has_text="line 2, column 3").wait_for()
    assert page.input_value("#text") == "x = y\ny !! z" and "one ≠ two" in page.text_content(
        "#rows"
    )
    assert page.text_content("#marks .wrong") == "y !"
    page.click("#save")
    page.locator("#busy", has_text="Not saved").wait_for()
    page.fill("#text", "b-a\none+b")
    with page.expect_download() as download:
        page.click("#save")  # before the lesson has followed
    assert page.locator("#echo li").all_text_contents()[1].startswith("Line 2: b = one, the red")
    download.value.save_as(tmp_path / "saved.html")
    page.goto((tmp_path / "saved.html").as_uri())
    assert page.locator("#rows li").all_text_contents() == ["b ≠ a", "b = one"]
    assert page.locator("#text").count() == 0


def test_a_mistake_far_down_or_far_right_is_scrolled_to(page, address):
    page.goto(address)
    for text in ("a-b\n" * 20 + "a ? b\n" + "a-b\n" * 20, "a-b, " * 30 + "a ? b\n"):
        page.fill("#text", text)
        page.evaluate("document.getElementById('text').scrollTo(0, 0)")
        page.locator("#marks mark").wait_for()
        assert in_sight(page, "#marks mark, #problem")
        assert page.evaluate(
            """() => {
                const [text, marks] = ["text", "marks"].map(id => document.getElementById(id));
                return text.scrollTop === marks.scrollTop && text.scrollLeft === marks.scrollLeft;
            }"""
        )


def test_the_page_goes_on_when_its_server_is_started_again_as_it_advises(page, tmp_path):
    with serving(tmp_path, "--no-browser") as address:
        page.goto(f"{address}#chapter=2")
    page.fill("#text", "kept-text # & 100% + more")
    page.locator("#problem", has_text="has stopped").wait_for()
    options = re.search(r"--port \d+ --no-browser", page.text_content("#problem"))[0]
    with serving(tmp_path, *options.split()):
        page.locator("#rows", has_text="kept ≠ text").wait_for()
        page.keyboard.press("Escape")
        page.keyboard.press("ArrowRight")
        link, caption = page.url, page.text_content("#caption")
        page.goto("about:blank")
        page.goto(link)
        page.locator("#rows", has_text="kept ≠ text").wait_for()
        assert page.input_value("#text") == "kept-text # & 100% + more"
        assert (page.url, page.text_content("#caption")) == (link, caption)
