"""What the tests of the readers ask of a text."""

import pytest

from lpsolve_cli import InputError, parse
from lpsolve_cli.language import languages


def shape(model):
    """A model without the names of its rows."""
    rows = [(dict(row.terms), row.lower, row.upper) for row in model.rows]
    return model.maximize, dict(model.objective), model.constant, rows, bounds(model)


def bounds(model):
    return {each.name: (each.lower, each.upper) for each in model.variables}


def codes(notices):
    """The notices' codes. Each must also be sayable in every language."""
    assert all(notice.reason.text(language) for notice in notices for language in languages())
    return [notice.code for notice in notices]


def assert_reads_as(text, clean, *warnings, **options):
    """`clean` is the same model in the plainest spelling of the textbook language."""
    model = parse(text, **options)
    assert shape(model) == shape(parse(clean, format="textbook"))
    assert codes(model.warnings) == list(warnings)
    return model


def error_of(text, **options):
    with pytest.raises(InputError) as caught:
        parse(text, **options)
    assert all(caught.value.reason.text(language) for language in languages())
    return caught.value


def assert_refused(marked, key, **options):
    """`‸` marks the place that the error must point at."""
    error = error_of(marked.replace("‸", ""), **options)
    before = marked[: marked.index("‸")].split("\n")
    assert (error.reason.key, error.line, error.column) == (key, len(before), len(before[-1]) + 1)
