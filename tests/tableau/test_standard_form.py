"""The names and the order that make a trace agree with a student's own work."""

import pytest

from lpsolve_cli import parse
from lpsolve_cli.tableau.standard_form import StandardForm
from lpsolve_cli.tableau.tableau import RHS, first_tableau


def start(text, all_artificial=False, **how):
    tableau = first_tableau(StandardForm(parse(text), **how), all_artificial)
    return " ".join(tableau.names), " ".join(tableau.names[column] for column in tableau.basis)


@pytest.mark.parametrize(
    ("text", "columns", "basis"),
    [
        ("max x2 + x1\nx1 + x2 <= 4\nx1 - x2 = 1\nx1 + 2x2 >= 1", "x1 x2 x3 x4 y2 y3", "x3 y2 y3"),
        ("max x10 + x2\nx2 + x10 <= 4", "x2 x10 s1", "s1"),
        ("max b + a\n2a + 2b = 4\n2a + b <= 3", "b a s2 y1", "y1 s2"),
        ("max s1 + y1\n2s1 + 2y1 >= 1", "s1 y1 f1 a1", "a1"),
        ("min x + y + w\n2x + 2y + 2w <= 9\nx >= -1\ny <= -2\nw free", "x' y' w+ w- s1", "s1"),
        ("min x + y\nx + 2y = 3\n2y + w = 1", "x y w", "x w"),
        ("min x + y\n2x + 2y >= -3", "x y s1", "s1"),
    ],
)
def test_columns_and_first_basis(text, columns, basis):
    assert start(text) == (columns, basis)


def test_every_row_can_have_an_artificial():
    assert start("max x\nx <= 3", all_artificial=True) == ("x s1 y1", "y1")


def test_lower_sides_then_upper_bounds_follow_the_rows():
    form = StandardForm(parse("max x + y\nr: 1 <= 2x + 2y <= 8\nq: x - y <= 5\n0 <= y <= 6\n0 <= x <= 7"))
    assert [row[RHS] for row in first_tableau(form).rows] == [8, 5, 1, 7, 6]


def test_elimination_uses_the_first_row_that_holds_the_variable():
    form = StandardForm(
        parse("min x + w\na: x <= 5\nb: x + w = 3\nc: x - w <= 1\nw free"), eliminate_free=True
    )
    assert [equation.row for equation in form.equations] == ["a", "c"]
    assert form.user_values({"x": 2}) == {"x": 2, "w": 1}
    assert form.user_values({"x": 2}, is_ray=True) == {"x": 2, "w": -2}
