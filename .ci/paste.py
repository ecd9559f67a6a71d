"""Paste each Python block of some pages into a real prompt, and check that its results appear."""

import doctest
import os
import pty
import re
import select
import sys
import tempfile
from pathlib import Path


def pasted(terminal, text):
    """Paste as a terminal does, press Enter twice, and return what the block prints."""
    os.write(terminal, f"\x1b[200~{text}print('do' + 'ne')\x1b[201~".encode())
    while select.select([terminal], [], [], 1)[0]:  # an early Enter would count as pasted text
        os.read(terminal, 1 << 16)
    os.write(terminal, b"\r\r")
    shown = b""
    while b"done" not in shown:
        if not select.select([terminal], [], [], 120)[0]:
            sys.exit(f"no answer to:\n{text}")
        shown += os.read(terminal, 1 << 16)
    return shown.decode().replace("\r", "")


def main(pages):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "docs").symlink_to(Path("docs").resolve())
        child, terminal = pty.fork()
        if not child:
            os.chdir(folder)
            os.execve(sys.executable, [sys.executable, "-q"], {**os.environ, "TERM": "xterm"})
        while b">>>" not in os.read(terminal, 1 << 16):
            pass
        for page in pages:
            for block in re.findall(r"(?s)```pycon\n(.*?)```", Path(page).read_text("utf-8")):
                examples = doctest.DocTestParser().get_examples(block)
                shown = pasted(terminal, "".join(example.source for example in examples))
                if lost := [example for example in examples if example.want not in shown]:
                    sys.exit(f"{page}: a reader does not see the result of {lost[0].source}")
        os.close(terminal)


if __name__ == "__main__":
    main(sys.argv[1:])
