"""The dual of a model."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from ..exact import ONE, ZERO
from ..language import Message
from ..model import Model, Row, Variable, fresh_stem, is_fixed


class _Constraint(NamedTuple):
    meaning: Message
    terms: Mapping[str, Fraction]
    direction: int  # 1 for >=, -1 for <=, 0 for =
    side: Fraction


def _sign(variable: Variable) -> int:
    """1 for x >= 0, -1 for x <= 0, and 0 for neither. Any other bound is a constraint like a row."""
    return 1 if variable.lower == 0 else -1 if variable.upper == 0 else 0


def _constraints(model: Model) -> Iterator[_Constraint]:
    for row in model.rows:
        is_range = row.lower is not None and row.upper is not None and not is_fixed(row)
        if row.lower is not None:
            meaning = Message("the.lower_side" if is_range else "the.row", name=row.name)
            yield _Constraint(meaning, row.terms, 0 if is_fixed(row) else 1, row.lower)
        if row.upper is not None and not is_fixed(row):
            yield _Constraint(
                Message("the.upper_side" if is_range else "the.row", name=row.name), row.terms, -1, row.upper
            )
    for variable in model.variables:
        name = variable.name
        if variable.lower is not None and _sign(variable) != 1:
            yield _Constraint(Message("the.lower_bound", name=name), {name: ONE}, 1, variable.lower)
        if variable.upper is not None and _sign(variable) != -1:
            yield _Constraint(Message("the.upper_bound", name=name), {name: ONE}, -1, variable.upper)


def dual_of(model: Model) -> tuple[Model, dict[str, Message]]:
    """The dual, and the constraint that each of its variables prices.

    The dual of a minimum has y >= 0 for a row with >=, y <= 0 for <=, and y free for =. It has a
    row with <= for x >= 0, >= for x <= 0, and = for a free x. For a maximum each of these turns round.
    """
    stem = fresh_stem("yxuv", (variable.name for variable in model.variables))
    constraints = {f"{stem}{number}": each for number, each in enumerate(_constraints(model), 1)}
    columns: dict[str, dict[str, Fraction]] = {variable.name: {} for variable in model.variables}
    prices = []
    for price, constraint in constraints.items():
        sign = constraint.direction * model.sense
        prices.append(Variable(price, ZERO if sign > 0 else None, ZERO if sign < 0 else None))
        for name, coefficient in constraint.terms.items():
            columns[name][price] = coefficient
    rows = []
    for variable in model.variables:
        cost, sign = model.objective.get(variable.name, ZERO), _sign(variable) * model.sense
        rows.append(
            Row(variable.name, columns[variable.name], None if sign > 0 else cost, None if sign < 0 else cost)
        )
    objective = {price: constraint.side for price, constraint in constraints.items()}
    dual = Model(prices, rows, objective, not model.maximize, model.constant, objective_name="w")
    return dual, {price: constraint.meaning for price, constraint in constraints.items()}
