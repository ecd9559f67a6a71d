"""One message, as Python, the command and the editor word it."""

import io
import pickle

import pytest

import redblue as rb
from redblue._cli.wording import for_the_command
from redblue._util.errors import message_of
from redblue.draw._lesson import editor

ODD = "{0}--from"  # what a user writes is neither a template nor an option
TEXT = f"a b -\nb c {ODD}\n"


def test_a_readers_error_has_a_cause_a_place_and_a_remedy_even_after_pickling():
    with pytest.raises(rb.InputError) as caught:
        rb.read_graph(io.StringIO(TEXT), "edgelist", signed=True)
    message = message_of(pickle.loads(pickle.dumps(caught.value)))
    assert message == str(caught.value) == f"input, line 2: {message.cause}. {message.remedy}"
    assert (message.about.line, message.about.found) == (2, ODD) and ODD in message.cause
    assert "negative= and positive=" in message
    assert for_the_command(message) == message.replace("negative=", "--negative").replace(
        "positive=", "--positive"
    )


@pytest.mark.parametrize("text", [TEXT, "a b - 3 x\nb c + 4 y\n", "a b 0\nb c 1\n"])
def test_the_editor_names_no_option(text):
    with pytest.raises(rb.InputError, match=r"^line \d, column \d: .*\. Write each edge") as caught:
        editor.subject_of(text)
    assert for_the_command(message_of(caught.value)) == str(caught.value)


def test_a_column_with_a_comma_or_a_quote_is_suggested_as_python_takes_it():
    text = 'p,"x, y",b"c\n' + "".join(f"{i + 100},{i},{(i + 1) % 9}\n" for i in range(9))
    with pytest.raises(rb.InputError) as caught:
        rb.read_graph(io.StringIO(text))
    assert r'columns=["x, y", "b\"c"]' in str(caught.value)
