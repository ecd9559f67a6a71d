import shutil
import signal

import forcing
import pytest

from redblue._cli import main

# A shell starts a background job with SIGINT ignored, and the tests of Ctrl-C would then never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def _forced_solvers_ran():
    forcing.RAN.clear()
    yield
    assert all(forcing.RAN.values()), f"a forced solver never ran: {forcing.RAN}"


@pytest.fixture
def run(capfd):
    """Run the command in this process: (exit code, stdout, stderr)."""

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capfd.readouterr()

    return run


@pytest.fixture
def saved(tmp_path):
    def saved(content, name="input"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return saved


@pytest.fixture(scope="module")  # Playwright's event loop must end before a notebook's can start
def browser():
    chromium = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    if chromium is None:
        pytest.skip("the player's page needs Chromium, and there is none on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-gpu", "--disable-quic"]
        )
        yield browser
        browser.close()


@pytest.fixture
def page(browser):
    context = browser.new_context(has_touch=True, reduced_motion="reduce")
    page, problems = context.new_page(), []
    refused = "Failed to load resource"  # by the editor's server, which the page then says
    page.on("console", lambda said: refused in said.text or problems.append(said.text))
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on(
        "request",
        lambda request: (
            request.is_navigation_request()
            or request.url.startswith("http://127.0.0.1:")
            or problems.append(request.url)
        ),
    )
    yield page
    context.close()
    assert not problems
