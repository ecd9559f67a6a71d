"""Paste each Python block of some pages into a real prompt, and check that its results appear."""

import doctest
import os
import pty
import re
import select
import sys
import tempfile
from pathlib import Path

HAS_NEW_PROMPT = sys.version_info >= (3, 13)  # which takes a pasted block as a whole


def until_quiet(terminal):
    shown = b""
    while select.select([terminal], [], [], 1)[0]:
        shown += os.read(terminal, 1 << 16)
    return shown


def pasted(terminal, text):
    """Paste as a terminal does, press Enter twice, and return what the prompt then shows."""
    os.write(terminal, (f"\x1b[200~{text}\x1b[201~" if HAS_NEW_PROMPT else text).encode())
    shown = until_quiet(terminal)  # an early Enter would count as pasted text
    if HAS_NEW_PROMPT:  # nothing has run yet, and the echo of the source must not pass for a result
        shown = b""
    os.write(terminal, b"\r\r")
    shown += until_quiet(terminal)
    os.write(terminal, b"'do' + 'ne'\r")
    while b"'done'" not in shown:
        if not select.select([terminal], [], [], 120)[0]:
            sys.exit(f"no answer to:\n{text}")
        shown += os.read(terminal, 1 << 16)
    return shown.decode().replace("\r", "")


def check(page):
    """Paste the blocks of a page into a new prompt, in a folder that has the docs' files."""
    blocks = re.findall(r"(?s)```pycon\n(.*?)```", Path(page).read_text("utf-8"))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "docs").symlink_to(Path("docs").resolve())
        child, terminal = pty.fork()
        if not child:
            os.chdir(folder)
            os.execve(sys.executable, [sys.executable, "-q"], {**os.environ, "TERM": "xterm"})
        greeting = b""
        while b">>>" not in greeting:
            greeting += os.read(terminal, 1 << 16)
        for block in blocks:
            examples = doctest.DocTestParser().get_examples(block)
            shown = pasted(terminal, "".join(example.source for example in examples))
            for example in examples:
                result = ".*".join(map(re.escape, example.want.split("...")))
                if "SyntaxError" in shown or not re.search(result, shown):
                    sys.exit(f"{page}: a reader does not see the result of {example.source}")
        os.close(terminal)
        os.waitpid(child, 0)


if __name__ == "__main__":
    for page in sys.argv[1:]:
        check(page)
