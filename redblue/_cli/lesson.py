"""The command `lesson`: a page to hand out, or the same with an editor."""

import os
import threading
import webbrowser
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from .._io.replacing import replacing, write_all
from ..formula import XorFormula
from .inputs import Input, options
from .sections import command
from .subjects import any_subject, as_listed, ending_in, output_option, positions_of


def _chapter_numbers(
    context: click.Context, option: click.Parameter, text: str | None
) -> list[int] | None:
    """Read the value of ``--chapters``."""
    if text is None:
        return None
    from ..draw._lesson.sheet import CHAPTERS

    names = [name.strip() for name in text.split(",")]
    for name in names:
        if name not in map(str, CHAPTERS):
            raise click.BadParameter(
                f"{name!r} is not a chapter; give numbers from 0 to {CHAPTERS[-1]}, with commas "
                "between them, such as 1,3"
            )
    return list(map(int, names))


@command(
    "lesson -o lesson.html",
    "lesson --example paper -o paper.html",
    "lesson --exercises 8 --seed 2 -o sheet.html",
    "lesson --exercises 4 --chapters 1,3 -o sheet.html --key key.csv",
)
@options(any_subject, output_option(".html", required=False))
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="The editor's port. By default, it is a free one.",
)
@click.option("--no-browser", is_flag=True, help="Only print the editor's address.")
@click.option(
    "--exercises",
    type=click.IntRange(1, 100),
    metavar="N",
    help="Write a sheet of N exercises to print, with its key, in place of the lesson.",
)
@click.option("--seed", type=int, metavar="S", help="The seed of the exercises.  [default: 1]")
@click.option(
    "--chapters",
    metavar="LIST",
    callback=_chapter_numbers,
    help="Take the exercises from these chapters in turn, such as 1,3. By default, from 0 to 7.",
)
@click.option(
    "--key",
    metavar="FILE",
    callback=ending_in(".html", ".csv"),
    help="Leave the key out of the sheet, and write it to this .html or .csv file.",
)
def lesson(
    port: int | None,
    no_browser: bool,
    exercises: int | None,
    seed: int | None,
    chapters: list[int] | None,
    key: str | None,
    **given: Any,
) -> None:
    """Make a lesson on a small graph or 2-XOR formula.

    Without a FILE, the lesson uses an example that shows every case. With -o, it is written to one
    file that needs no network and no Python. Without -o, it is served on 127.0.0.1 until you press
    Ctrl-C, and has a box in which you can type another formula.
    """
    if given["output"] and (port is not None or no_browser):
        raise click.UsageError("--port and --no-browser are for the editor, which runs without -o")
    if exercises:
        return _write_sheet(exercises, 1 if seed is None else seed, chapters, key, given)
    for flag, value in (("--seed", seed), ("--chapters", chapters), ("--key", key)):
        if value is not None:
            raise click.UsageError(f"{flag} goes with --exercises")
    if given["file"] is None and given["example"] is None:
        given["example"] = "lesson"
    source = Input.take(given)
    read = source.either()
    from ..draw._lesson import whole
    from ..draw._lesson.editing import Editing
    from .serving import LessonServer

    page = whole.lesson(as_listed(read), positions_of(given, source, read))
    for note in page._notes:
        source.say(note)
    if given["output"]:
        page.save(given["output"])
        source.say(f"wrote {given['output']}")
        return

    editing = Editing(page, as_clauses=isinstance(read, XorFormula))
    with LessonServer(port or 0, editing.respond) as server:
        server.page = editing.page(
            f"The server has stopped. Run your command again with --port {server.port} "
            "--no-browser, and this page will go on by itself. Your text is still here."
        )
        print(server.address, flush=True)
        source.say("the lesson is at that address; Ctrl-C stops it")
        if not no_browser:  # a browser in the terminal would not return
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.serve_forever()


def _write_sheet(
    exercises: int, seed: int, chapters: list[int] | None, key: str | None, given: dict[str, Any]
) -> None:
    """Check the options for a sheet of exercises, and write the sheet and its key."""
    if not given["output"] or given["file"] or given["example"] or given["positions"]:
        raise click.UsageError(
            "--exercises needs -o, and takes no input, because it generates its own formulas"
        )
    if key and os.path.realpath(key) == os.path.realpath(given["output"]):
        raise click.UsageError("--key and -o name the same file; the key needs one of its own")
    if chapters and exercises < len(set(chapters)):
        raise click.UsageError(
            f"--exercises {exercises} is too few for {len(set(chapters))} chapters"
        )
    from ..draw._lesson.sheet import CHAPTERS, Sheet

    sheet = Sheet(exercises, seed, chapters or CHAPTERS)
    files = {given["output"]: sheet.html(with_key=key is None)}
    if key:
        files[key] = sheet.key_csv() if Path(key).suffix.lower() == ".csv" else sheet.key_html()
    # Both files are opened first, so that a wrong name cannot leave a sheet with an older key.
    with ExitStack() as stack:
        opened = {path: stack.enter_context(replacing(path)) for path in files}
        for path, file in opened.items():
            write_all(file, files[path].encode())
    if not given["quiet"]:
        click.echo(f"redblue: wrote {' and '.join(files)}", err=True)
