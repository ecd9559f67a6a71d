"""A command whose ``--help`` groups its options by purpose."""

from collections.abc import Callable, Iterator
from itertools import groupby

import click

#: Every option of every command, in the order of the help.
SECTIONS = {
    "The question": """
        --maximal --minimal --induced --connected --count --sizes --summary --orbits --best
        --best-first --sample --estimate --frequencies --show --solution --step --walk
        --exercises --chapters
    """,
    "Conditions and costs": "--include --exclude --same --opposite --weight --invert",
    "Samples and estimates": "--seed --approximate --error --biased",
    "When to stop": "--limit --timeout --max-steps --force",
    "Output": "--to --output --key --layout --width --no-title --no-legend --no-labels "
    "--positions --port --no-browser --quiet --help",
    "Method and resources": "--method --memory --jobs --shard --scheduler",
    "Reading files": """
        --example --from --encoding --header --columns --names --sheet --repeats --negative
        --positive --xor-only
    """,
}
_SECTION_OF = {flag: title for title, flags in SECTIONS.items() for flag in flags.split()}


class SectionedCommand(click.Command):
    def sections(self, context: click.Context) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        """Yield each heading that applies, with the spelling and the help of its options."""
        rows = {}
        for option in self.get_params(context):
            if isinstance(option, click.Option) and (record := option.get_help_record(context)):
                text = f"{option.help}  [required]" if option.required else str(option.help)
                rows[max(option.opts, key=len)] = record[0], text
        ordered = sorted(rows, key=list(_SECTION_OF).index)
        for title, flags in groupby(ordered, _SECTION_OF.__getitem__):
            yield title, [rows[flag] for flag in flags]

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, rows in self.sections(ctx):
            with formatter.section(title):
                formatter.write_dl(rows, col_max=20)


def examples(*lines: str) -> str:
    """Return the examples that end a help text. The backspace stops click from wrapping them."""
    return "\b\nExamples:\n" + "\n".join(f"  redblue {line}" for line in lines)


def command(*example_lines: str) -> Callable[[Callable[..., object]], SectionedCommand]:
    """Return the decorator for a command whose help ends with these examples."""
    return click.command(cls=SectionedCommand, epilog=examples(*example_lines))
