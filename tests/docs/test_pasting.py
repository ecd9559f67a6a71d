"""Each Python example of the manual and the reference has a form that can be pasted at a prompt.

These tests look only at the form, and run nothing. `.ci/paste.py` pastes into real prompts.
"""

import ast
import codeop
import doctest

import pytest
from manual import PAGES, blocks, public_objects


def examples_in(text):
    """Split a docstring or a pycon block into the runs of examples that one button copies."""
    runs = (doctest.DocTestParser().get_examples(part) for part in text.split("\n\n"))
    return [examples for examples in runs if examples]


def needs_a_blank_line(source):
    """Whether the prompt of Python 3.11, which takes a line at a time, rejects the source."""
    statement = []
    for line in source.splitlines():
        statement.append(line)
        try:
            if codeop.compile_command("\n".join(statement)):
                statement = []
        except SyntaxError:
            return True
    return False


def loses_a_result(examples):
    """Whether the prompt of Python 3.13, which echoes only the last value, hides a result."""
    for example in examples[:-1]:
        statement = ast.parse(example.source).body[-1]
        echoes = isinstance(statement, ast.Expr) and not example.source.startswith("print(")
        if example.want and echoes:
            return True
    return False


def cannot_be_pasted(examples):
    source = "".join(example.source for example in examples)
    # The site's copy button takes the message of a traceback along, as if it were code.
    has_traceback = any(example.exc_msg for example in examples)
    return has_traceback or needs_a_blank_line(source) or loses_a_result(examples)


@pytest.mark.parametrize("page", PAGES)
def test_the_blocks_of_a_page_can_be_pasted(page):
    for block in blocks(page, "pycon"):
        assert not cannot_be_pasted(doctest.DocTestParser().get_examples(block)), block
    for block in blocks(page, "python"):
        assert not needs_a_blank_line(block), block


def test_the_examples_of_the_reference_can_be_pasted():
    faulty = [
        name
        for name, found in public_objects().items()
        if any(map(cannot_be_pasted, examples_in(found.__doc__)))
    ]
    assert faulty == []


@pytest.mark.parametrize(
    ("block", "is_faulty"),
    [
        (">>> for i in (1, 2):\n...     j = i\n>>> j\n2", True),
        (">>> def f():\n...     return 1\n>>> print(f())\n1", True),
        (">>> 1 + 1\n2\n>>> 2 + 2\n4", True),
        (">>> 1 + 1\n2\n>>> x = 1", True),
        (">>> 1 / 0\nTraceback (most recent call last):\nZeroDivisionError: by zero", True),
        (">>> print(1 + 1)\n2\n>>> 2 + 2\n4", False),
        (">>> x = [1,\n...      2]\n>>> for i in x:\n...     print(i)\n1\n2", False),
    ],
)
def test_each_fault_is_recognised(block, is_faulty):
    (examples,) = examples_in(block)
    assert cannot_be_pasted(examples) == is_faulty
