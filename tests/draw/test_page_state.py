"""The page's one state: its address, its motion, and Play."""

import random

import networkx as nx
import pytest
from pages import SETTLED, SIZES, marked, visit

import redblue as rb
from redblue import draw

# All that can be seen, but for how far the reader has scrolled, and where the mouse and focus are.
SCREEN = """() => {
    const isShown = node => node.getClientRects().length > 0;
    const described = node => [
        node.tagName,
        [...node.attributes].filter(({ name }) => name !== "class")
            .map(({ name, value }) => `${name}=${value}`).sort(),
        [...node.classList].sort(),
        [...node.childNodes].filter(child => child.nodeType === 3).map(child => child.data),
        node.value ?? "",
        node.checked ?? "",
    ].join("|");
    return [...document.querySelectorAll("body *")].filter(isShown).map(described);
}"""
CONTROLS = """() => [...document.querySelectorAll("[data-do], [data-change]")]
    .map((node, i) => [node.dataset.do ?? node.id, i, node.getClientRects().length])
    .filter(([, , shown]) => shown)"""
KEYS = ["ArrowLeft", "ArrowRight", "ArrowRight", "PageDown", "Escape", "Home", "End", *"mnlspe?+- "]
NO_TIMERS = "window.setTimeout = () => 0"  # so that Play stays at its frame


def act_at_random(page, rng):
    """Use a key or a control. Each kind of control is as likely as any other."""
    if rng.random() < 0.3:
        page.keyboard.press(key := rng.choice(KEYS))
        return key
    kinds = {}
    for kind, number, _ in page.evaluate(CONTROLS):
        kinds.setdefault(kind, []).append(number)
    favoured = [
        kind for kind in ("choose", "tryMove", "edge", "flip", "finishMove") if kind in kinds
    ]
    kind = rng.choice(sorted(kinds) + 3 * favoured)
    control = page.locator("[data-do], [data-change]").nth(rng.choice(kinds[kind]))
    if kind == "slider":
        control.fill(str(rng.randint(0, int(control.get_attribute("max")))))
    elif kind in ("menu", "speed") and control.locator("option").count():
        control.select_option(index=rng.randrange(control.locator("option").count()))
    else:
        control.dispatch_event("click", {"detail": 1})
    return kind


@pytest.mark.parametrize(
    ("size", "chapters"), [("laptop", "3742"), ("phone", "0367"), ("laptop", "player")]
)
def test_after_every_action_the_address_opens_the_same_screen(page, tmp_path, size, chapters):
    is_player = chapters == "player"
    made = draw.steps(rb.example("house")) if is_player else draw.lesson()
    made.save(file := tmp_path / "page.html")
    page.context.add_init_script(NO_TIMERS)
    fresh = page.context.new_page()
    for tab in (page, fresh):
        tab.set_viewport_size(SIZES[size])
    page.goto(file.as_uri())
    rng, done, fields = random.Random(chapters), [], set()
    for chapter in "00" if is_player else chapters:
        page.keyboard.press(chapter)
        for _ in range(18):
            done.append(act_at_random(page, rng))
            page.evaluate("document.activeElement.blur()")
            address = page.evaluate("location.href")
            fresh.goto("about:blank")
            fresh.goto(address)
            for tab in (fresh, page):
                tab.bring_to_front()  # a tab in the background is repainted only once a second
                tab.evaluate(SETTLED)
            assert fresh.evaluate(SCREEN) == page.evaluate(SCREEN), (done, address)
            assert fresh.evaluate("location.href") == address
            fields.update(part.partition("=")[0] for part in address.split("&"))
    assert "from" in fields and len(fields) > 7


@pytest.fixture
def lesson(page, tmp_path):
    draw.lesson().save(tmp_path / "lesson.html")
    page.goto((tmp_path / "lesson.html").as_uri())
    return page


def test_any_address_opens_a_screen(lesson):
    names = ["track", "frame", "from", "reply", "seen", "found", "zoom", "answers", "speed"]
    values = ["0", "1", "2", "7", "30", "9999", "-1", "", "x", "1,2", "1.5"]
    rng = random.Random(1)
    for _ in range(60):
        fields = [f"{name}={rng.choice(values)}" for name in names]
        point = rng.choice(["row99", "edge1", "edge99", "solution7", "arrow3", "%22"])
        address = f"#chapter={rng.randrange(9)}&swapped&passage=%22&point={point}&"
        lesson.evaluate("address => { location.hash = address; }", address + "&".join(fields))
        lesson.evaluate(SETTLED)
        for key in rng.sample(KEYS[:-1], 3):  # the fixture fails on any error in the page
            lesson.keyboard.press(key)
        assert "undefined" not in lesson.inner_text("body") and lesson.text_content("#caption")


# The left edge of a vertex at each repaint, from a click on it until the picture is at rest.
SLIDE = """async ([box, control]) => {
    const left = () => document.querySelector(`#picture [id^="mark-side"][id$="-${box}"] rect`)
        .getBoundingClientRect().left;
    const places = [left()];
    document.querySelector(control).dispatchEvent(new MouseEvent("click", { bubbles: true }));
    for (; document.querySelector("#picture .moving"); window.time += 40) {
        places.push(left());
        await new Promise(requestAnimationFrame);
    }
    return [...places, left()];
}"""
OWN_CLOCK = "window.time = 0; performance.now = () => window.time"


@pytest.mark.parametrize("control", ['#picture [data-box="1"]', "#layout-graph"])
def test_a_vertex_slides_unless_motion_is_to_be_reduced(lesson, control):
    lesson.add_init_script(OWN_CLOCK)
    paths = {}
    for motion in ("reduce", "no-preference"):
        visit(lesson, "chapter=2")
        lesson.evaluate(SETTLED)
        lesson.emulate_media(reduced_motion=motion)
        paths[motion] = lesson.evaluate(SLIDE, [1, control])
    (start, end), slide = paths["reduce"], paths["no-preference"]
    assert abs(start - end) > 20 and (slide[0], slide[-1]) == pytest.approx((start, end), abs=1)
    assert len(set(slide)) > 8 and slide[2:] == sorted(slide[2:], reverse=start > end)


def test_keys_do_not_wait_for_a_motion(lesson):
    lesson.add_init_script(OWN_CLOCK)  # it stands still, so no motion ever ends
    lesson.emulate_media(reduced_motion="no-preference")
    visit(lesson, "chapter=3&layout=sides")
    for frame in draw.lesson()._chapters[3].tracks[0].frames[1:20]:
        lesson.keyboard.press("ArrowRight")
        assert lesson.text_content("#caption") == frame.caption
        assert marked(lesson, "side1") == {
            i for i, x in enumerate(frame.view.boxes) if x == "side1"
        }
    assert lesson.locator("#picture .moving").count() == 1


def test_play_gives_time_to_read_at_the_chosen_speed(page):
    player = draw.steps(nx.cycle_graph(3))
    page.set_content(player.to_html())
    page.evaluate("() => { window.setTimeout = (go, wait) => { window.due = { go, wait }; }; }")
    page.click("#play")
    for frame, speed in enumerate(("1", "0.5", "4"), 1):
        page.select_option("#speed", speed)
        assert page.text_content("#caption") == player.captions[frame]
        letters = len(player.captions[frame])
        assert page.evaluate("due.wait") == pytest.approx(1000 * letters / 17 / float(speed))
        page.evaluate("due.go()")
    while page.text_content("#play") == "Pause":
        page.evaluate("due.go()")
    assert page.text_content("#caption") == player.captions[-1]


def test_the_moves_are_marked_and_numbered_as_draw_numbers_them(page):
    G = rb.example("house")
    steps, player = list(rb.proximity.steps(G)), draw.steps(G)
    page.set_content(player.to_html())
    ticks = [page.get_attribute(f"#ticks .{kind}", "d") for kind in ("moves", "solutions")]
    for number, step in enumerate(steps, 1):
        page.keyboard.press("m")
        assert page.text_content("#move-number") == f"Move {number} of {len(steps)}"
        assert page.text_content("#step") == str(number)
        assert f"M{page.input_value('#slider')} " in ticks[step.new]
        assert {list(G.edges)[i] for i in marked(page, "blue")} == step.completion
    assert "".join(ticks).count("M") == len(steps)


def test_the_lesson_names_a_step_to_draw_only_if_it_is_the_same_move():
    G = rb.to_multigraph(rb.example("lesson"))
    steps, frames = list(rb.proximity.steps(G)), draw.lesson()._chapters[3].tracks[0].frames
    printed = [frame for frame in frames if frame.step and frame.ends_move]
    assert any(frame.step != frame.move for frame in printed)
    for frame in printed:
        step, opening = steps[frame.step - 1], next(f for f in frames if f.move == frame.move)
        assert opening.view.glows["e"] == [step.e[2]]
        kept = {i for i, kind in enumerate(frame.view.paths) if "dropped" not in kind}
        assert kept == {key for *_, key in step.completion}
