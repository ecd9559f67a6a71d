"""Any text as LaTeX that prints it, and does nothing else."""

import re
import unicodedata
from collections.abc import Callable

from ..._io.values import some

#: For a character that pdfLaTeX has no glyph for. XeLaTeX and LuaLaTeX take it from their font.
#: A macro with a parameter could not be defined inside a Beamer frame.
FALLBACK = r'\providecommand\unichar{\ifdefined\Umathchar\char"\else U+\fi}'

_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_COMMANDS = {
    "\\": "textbackslash", "^": "textasciicircum", "~": "textasciitilde", "<": "textless",
    ">": "textgreater", "|": "textbar", "`": "textasciigrave", "'": "textquotesingle",
    "–": "textendash", "—": "textemdash", "…": "dots", "ß": "ss",
    "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "ı": "i",
}  # fmt: skip
_MATHS = {
    "·": r"\cdot", "△": r"\triangle", "→": r"\rightarrow",
    "≠": r"\neq", "←": r"\leftarrow", "∅": r"\emptyset", "∉": r"\notin", "∪": r"\cup",
    "∖": r"\setminus", "✕": r"\times", "′": "{}'", "−": "-", "±": r"\pm", "λ": r"\lambda",
    **{chr(0x2080 + digit): f"{{}}_{digit}" for digit in range(10)},
    **{
        letter: "\\" + unicodedata.name(letter).split()[-1].lower()
        for letter in "αβγδεζηθικμνξπρστυφχψω"
    },
}  # fmt: skip


def escaped(text: str) -> str:
    """Return LaTeX that prints the text as it is."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def checked(document: str, say: Callable[[str], None]) -> str:
    """Return a document of ours, after a notice if pdfLaTeX will print a name in it as codes."""
    if codes := sorted(set(re.findall(r"\\unichar ([0-9A-F]+)\{\}", document))):
        say(
            f"pdfLaTeX lacks {some(len(codes), 'character')} of the names, and will print a code "
            f"for each, such as U+{codes[0]} for {chr(int(codes[0], 16))}; XeLaTeX and LuaLaTeX "
            "take them from the document's font"
        )
    return document


def _character(c: str) -> str:
    base, *marks = list(unicodedata.normalize("NFD", c))
    if c in _COMMANDS:
        return f"\\{_COMMANDS[c]}{{}}"
    if c in _MATHS:
        return f"\\ensuremath{{{_MATHS[c]}}}"
    if c in "#$%&_{}":
        return "\\" + c
    if c == '"':
        return r"\texttt{\char34}"
    if c.isascii() and c.isprintable():
        return c + "{}" if c in "-!?" else c  # these three would start ligatures
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"\\unichar {ord(c):04X}{{}}"
