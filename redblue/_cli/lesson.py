"""The command `lesson`: a page to hand out, or the same with an editor."""

import threading
import webbrowser
from typing import Any

import click

from .._io.replacing import write_whole
from ..formula import XorFormula
from .inputs import Input, options
from .sections import command
from .subjects import any_subject, as_listed, output_option, positions_of


@command(
    "lesson -o lesson.html",
    "lesson --example paper -o paper.html",
    "lesson --exercises 7 --seed 2 -o sheet.html",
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
def lesson(
    port: int | None, no_browser: bool, exercises: int | None, seed: int | None, **given: Any
) -> None:
    """Make a lesson on a small graph or 2-XOR formula.

    Without a FILE, the lesson uses an example that shows every case. With -o, it is written to one
    file that needs no network and no Python. Without -o, it is served on 127.0.0.1 until you press
    Ctrl-C, and has a box in which you can type another formula.
    """
    if given["output"] and (port is not None or no_browser):
        raise click.UsageError("--port and --no-browser are for the editor, which runs without -o")
    if seed is not None and not exercises:
        raise click.UsageError("--seed goes with --exercises")
    if exercises:
        return _write_sheet(exercises, 1 if seed is None else seed, given)
    if given["file"] is None and given["example"] is None:
        given["example"] = "lesson"
    source = Input.take(given)
    read = source.either()
    from ..draw._lesson import whole
    from ..draw._lesson.editing import Editing
    from .serving import LessonServer

    made = whole.lesson(as_listed(read), positions_of(given, source, read))
    for note in made._notes:
        source.say(note)
    if given["output"]:
        made.save(given["output"])
        source.say(f"wrote {given['output']}")
        return

    editing = Editing(made, as_clauses=isinstance(read, XorFormula))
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


def _write_sheet(exercises: int, seed: int, given: dict[str, Any]) -> None:
    if not given["output"] or given["file"] or given["example"] or given["positions"]:
        raise click.UsageError(
            "--exercises needs -o, and takes no input, because it generates its own formulas"
        )
    from ..draw._lesson.sheet import sheet

    write_whole(given["output"], sheet(exercises, seed).encode())
    if not given["quiet"]:
        click.echo(f"redblue: wrote {given['output']}", err=True)
