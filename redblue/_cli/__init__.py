"""The `redblue` command."""

import gc
import os
import sys
from collections.abc import Sequence

import click

from .. import __version__
from .._util.errors import InputError, MissingLibraryError, OutOfReachError, message_of
from . import circuits, lesson, listing, pictures, steps
from .output import ending_as_on_ctrl_c
from .sections import examples
from .wording import for_the_command


@click.group(
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples("bipartite --example petersen", "balanced --count --example rivals"),
)
@click.version_option(__version__, prog_name="redblue")
def redblue() -> None:
    """List, count, sample and rank maximal bipartite subgraphs and their relatives."""


for _command in (
    *listing.COMMANDS,
    *circuits.COMMANDS,
    pictures.draw,
    steps.steps,
    pictures.figures,
    lesson.lesson,
):
    redblue.add_command(_command)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code.

    The code is 0 on success, 1 for bad input or a job out of reach, 2 for bad usage, and 130 after
    Ctrl-C.
    """
    gc.set_threshold(200_000)  # a large input is millions of objects, with no cycle to collect
    with ending_as_on_ctrl_c() as received:
        code = _run(arguments)
    return 128 + received[0] if received and code == 130 else code


def _run(arguments: Sequence[str] | None) -> int:
    """Run the command, and turn each error that a user can cause into a message and a code."""
    try:
        return int(redblue.main(arguments, "redblue", standalone_mode=False) or 0)
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except (click.Abort, KeyboardInterrupt):
        return 130
    except (InputError, MissingLibraryError, OutOfReachError) as error:
        message = for_the_command(message_of(error))
    except MemoryError:
        message = "out of memory"
    except OSError as error:
        place = f"{os.fsdecode(error.filename)}: " if error.filename else ""
        message = f"cannot write the output: {place}{error.strerror or error}"
    print(f"redblue: error: {message}", file=sys.stderr)
    return 1
