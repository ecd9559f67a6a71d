"""Opening the lesson or the player in a browser, and reading what it shows."""

SIZES = {"laptop": {"width": 1280, "height": 720}, "phone": {"width": 390, "height": 844}}
# A picture adapts to a new size of its box one repaint after the browser reports that size.
SETTLED = "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"

_IN_SIGHT = """element => {
    const box = element.getBoundingClientRect();
    let inside = box.width > 0 && box.top >= 0 && box.bottom <= innerHeight + 1;
    for (let holder = element.parentElement; holder; holder = holder.parentElement) {
        const around = holder.getBoundingClientRect();
        if (getComputedStyle(holder).overflowY !== "visible") {
            inside &&= box.top >= around.top - 1 && box.bottom <= around.bottom + 1;
        }
    }
    return inside && box.left >= 0 && box.right <= innerWidth + 1;
}"""


def in_sight(page, selector):
    """Whether there are such elements, and all of each is on the screen with no scrolling."""
    page.evaluate(SETTLED)
    found = page.locator(selector).all()
    return bool(found) and all(element.evaluate(_IN_SIGHT) for element in found)


def visit(page, address):
    """Open an address such as "chapter=3&frame=2" in the same file, as a fresh page."""
    file = page.url.partition("#")[0]
    page.goto("about:blank")
    page.goto(f"{file}#{address}")


def marked(page, *kinds):
    """The numbers of the edges or vertices of the main picture that have such a mark."""
    ids = page.eval_on_selector_all('#picture [id^="mark-"]', "all => all.map(one => one.id)")
    return {int(i.rpartition("-")[2]) for i in ids if i[5:].rpartition("-")[0] in kinds}


def middle_of_edge(page, number):
    page.locator("#picture").scroll_into_view_if_needed()
    return page.eval_on_selector(
        f'#picture [data-edge="{number}"]',
        """line => {
            const points = Array.from({ length: 21 }, (_, i) =>
                line.getPointAtLength(line.getTotalLength() * (0.5 + (-1) ** i * i / 50))
                    .matrixTransform(line.getScreenCTM()));
            const { x, y } = points.find(at => document.elementFromPoint(at.x, at.y) === line);
            return [x, y];
        }""",
    )
