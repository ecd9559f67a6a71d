"""Rewording messages about files for Python: they are written with the command's options."""

import re

_COMMANDS = {
    "use `redblue bipartite` or `redblue balanced`": "use read_graph",
    "`redblue bipartite`": "signed=False",
    "`redblue balanced`": "signed=True",
    "`redblue signatures`": "read_formula",
    "`redblue circuits`": "the command `redblue circuits`",
    "--no-header": "header=False",
    "--header": "header=True",
    "--xor-only": "xor_only=True",
}
_VALUES = {  # each option that takes a value, and the values that messages suggest for it
    "from": "edgelist|matrix|adjlist|sif|rudy|metis|text|augmented",
    "columns": r"[^,;'\s][^,;']*?(?<! and)(?:,[^,;\s)]+)+",
    "negative": r"\d",
    "positive": r"\d",
    "names": "label|name",
    "sheet": "$^",
    "encoding": "$^",
}
_MENTION = re.compile(
    "|".join(
        [
            r"""(?<!\w)(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")""",  # quoted from the file
            *map(re.escape, _COMMANDS),
            *(rf"--{name}\b(?: (?:{values})(?!\w))?" for name, values in _VALUES.items()),
        ]
    )
)


def with_keywords(message: str) -> str:
    """
    >>> with_keywords("found '--from'; give --from sif, --columns 2,3 or --negative")
    'found \\'--from\\'; give format="sif", columns=[2, 3] or negative='
    """
    return _MENTION.sub(lambda found: _COMMANDS.get(found[0]) or _keyword(found[0]), message)


def _keyword(mention: str) -> str:
    if not mention.startswith("--"):
        return mention
    name, _, value = mention[2:].partition(" ")
    items = [item if item.isdigit() else f'"{item}"' for item in value.split(",") if item]
    written = f"[{', '.join(items)}]" if len(items) > 1 else "".join(items)
    return f"{'format' if name == 'from' else name}={written}"
