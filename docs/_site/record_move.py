"""Record docs/move.gif, in which the step player makes one move in the sides layout.

The GIFs of ``redblue steps`` are series of stills. Only the page slides its vertices, so this
script films the page. It needs the extra `test`, and Chromium on the PATH.
"""

import io
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
from PIL import Image
from playwright.sync_api import Page, sync_playwright

import redblue as rb

_WINDOW = {"width": 600, "height": 390}
_TICK_MS, _MOTION_MS, _READING_MS = 40, 520, 2600
#: Only the caption and the large picture are filmed.
_STYLE = """
#controls, #bar, #side, #other, #title { display: none !important; }
#player { display: flex !important; flex-direction: column; height: 100vh; }
#caption { flex: none; height: 3em; }
#stage { flex: 1; min-height: 0; width: 100%; }
#picture { flex: 1; height: auto !important; min-height: 0 !important; }
#legend { flex: none; height: 1.8em; }
"""


def _shots(page: Page, frames: int) -> Iterator[tuple[Image.Image, int]]:
    """Go through some frames of the player, and yield each shot with its milliseconds."""

    def shot() -> Image.Image:
        return Image.open(io.BytesIO(page.screenshot())).convert("RGB")

    yield shot(), _READING_MS
    for _ in range(frames):
        page.keyboard.press("ArrowRight")
        for _ in range(_MOTION_MS // _TICK_MS):
            page.clock.run_for(_TICK_MS)
            yield shot(), _TICK_MS
        yield shot(), _READING_MS


def main() -> None:
    player = rb.draw.steps(nx.wheel_graph("ABCDE"), layout="sides", max_steps=1)
    openings = [caption.split()[:2] for caption in player.captions]
    first, last = openings.index(["Output", "H."]), openings.index(["The", "result"])
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        player.save(file := Path(folder, "steps.html"))
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport=_WINDOW)
        page.clock.install(time=0)
        page.goto(file.as_uri())
        page.add_style_tag(content=_STYLE)
        for _ in range(first):
            page.keyboard.press("ArrowRight")
        page.wait_for_timeout(1000)  # the picture adapts to its new box
        page.clock.pause_at(60)  # from now on, the page's time passes only between two shots
        images, durations = zip(*_shots(page, last - first), strict=True)

    # With one palette for all shots, the GIF has to store only the pixels that change.
    width, height = images[0].size
    strip = Image.new("RGB", (width, height * len(images)))
    for index, image in enumerate(images):
        strip.paste(image, (0, index * height))
    strip = strip.quantize(128, Image.Quantize.FASTOCTREE)
    start, *rest = (
        strip.crop((0, top, width, top + height)) for top in range(0, strip.height, height)
    )
    gif = Path(__file__).parents[1] / "move.gif"
    start.save(gif, save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
