"""Making a workbook, and reading any file into a line of text that a test can compare."""

import io
import warnings

import openpyxl

import redblue as rb


def read(file, **options):
    """The edges, as ``a+b``, ``a-b*2.5`` or ``a~b``, and the notices."""
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        G = rb.read_graph(io.StringIO(file) if isinstance(file, str) else file, **options)
    words = []
    for u, v, data in G.edges(data=True):
        weight = abs(data.get("weight", 1))
        words.append(f"{u}{'~+-'[data.get('sign', 0)]}{v}" + f"*{weight:g}" * (weight != 1))
    return " ".join(words), " ".join(str(warning.message) for warning in told)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return io.BytesIO(file.getvalue())
