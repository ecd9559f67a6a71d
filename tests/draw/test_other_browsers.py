"""Each chapter and the player from ``file://``, in the browsers whose drivers are installed.

Firefox needs geckodriver. WebKit needs WebKitWebDriver and a display, as under ``xvfb-run``.
"""

import os
import shutil

import networkx as nx
import pytest

from redblue import draw

webdriver = pytest.importorskip("selenium.webdriver")
WebDriverWait = pytest.importorskip("selenium.webdriver.support.wait").WebDriverWait


@pytest.fixture(params=["geckodriver", "WebKitWebDriver"])
def browser(request):
    if not (driver := shutil.which(request.param)):
        pytest.skip(f"{request.param} is not on PATH")
    if request.param == "geckodriver":
        options = webdriver.FirefoxOptions()
        options.binary_location = shutil.which("firefox-esr") or shutil.which("firefox") or ""
        options.add_argument("-headless")
        opened = webdriver.Firefox(options, webdriver.FirefoxService(driver))
    elif "DISPLAY" in os.environ:
        opened = webdriver.WebKitGTK(
            webdriver.WebKitGTKOptions(), webdriver.WebKitGTKService(driver)
        )
    else:
        pytest.skip("WebKit needs a display")
    with opened:
        opened.set_window_size(1366, 850)
        yield opened


def go_through(browser, track):
    """Step through some frames, and compare each with the record."""
    for frame in track.sequence[:12]:
        assert browser.find_element("id", "caption").text == frame.caption
        WebDriverWait(browser, 10, 0.05).until_not(
            lambda _: browser.find_elements("css selector", ".moving")
        )
        labels = browser.find_elements("css selector", "#picture [id] text")
        assert len(labels) == sum(kind != "-" for kind in frame.view.boxes)
        assert (
            browser.execute_script("return arguments[0].getBoundingClientRect().height", labels[0])
            >= 12
        )
        webdriver.ActionChains(browser).send_keys(webdriver.Keys.ARROW_RIGHT).perform()
    assert browser.execute_script("return window.problems") == []


def test_the_lesson_and_the_player(browser, tmp_path):
    watch = "window.problems = []; addEventListener('error', (e) => problems.push(e.message))"
    lesson, player = (
        draw.lesson(),
        draw.steps(nx.florentine_families_graph(), max_steps=3, layout="sides"),
    )
    lesson.save(tmp_path / "lesson.html")
    player.save(tmp_path / "player.html")
    browser.get((tmp_path / "lesson.html").as_uri())
    browser.execute_script(watch)
    for number, chapter in enumerate(lesson._chapters):
        browser.find_element("id", f"chapter-{number}").click()
        go_through(browser, chapter.tracks[chapter.first])
    browser.get((tmp_path / "player.html").as_uri())
    browser.execute_script(watch)
    go_through(browser, player._track())
