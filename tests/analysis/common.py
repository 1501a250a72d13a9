"""Every way to a final basis, seeded models of a given verdict, and small edits."""

from dataclasses import replace
from itertools import count, islice
from random import Random

import pytest

from lpsolve_cli import solve
from tests.support.strategies import random_model

WAYS = {
    "two-phase": {},
    "all-artificial": {"artificials": "all"},
    "big-m": {"method": "big-m"},
    "big-m-all": {"method": "big-m", "artificials": "all", "rule": "bland"},
    "dual": {"method": "dual"},
    "eliminate": {"free": "eliminate", "rule": "lex"},
    "cold": {"cold": True},
    "highs": {"engine": "revised"},
}
every_way = pytest.mark.parametrize("way", WAYS)


def solved(status, way, how_many, **sizes):
    """(model, answer) pairs. Each way has its own models, and pytest shows the one that fails."""
    models = (random_model(Random(f"{way} {seed}"), **sizes) for seed in count())
    pairs = ((model, solve(model, **WAYS[way])) for model in models)
    return list(islice((pair for pair in pairs if pair[1].status == status), how_many))


def with_row(model, name, **changes):
    return replace(model, rows=[replace(row, **changes) if row.name == name else row for row in model.rows])


def words(text):
    """The text with its line breaks and padding taken out."""
    return " ".join(text.split())


def edit(document, path, value):
    """Set what a path such as "steps.0.theta" leads to. The value ... deletes it."""
    *outer, last = (int(key) if key.isdigit() else key for key in path.split("."))
    for key in outer:
        document = document[key]
    if value is ...:
        del document[last]
    else:
        document[last] = value
