"""An irreducible set of rows and bounds that clash."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..exact import ZERO
from ..limits import check_time
from ..model import Model, Row, Variable
from ..result import Infeasible, Side, Values
from ..solver import SMALL_TABLEAU, decide, tableau_cells


class Conflict(NamedTuple):
    rows: list[Row]
    bounds: list[tuple[Variable, tuple[Side, ...]]]  # each with the sides that take part


def combination(model: Model, multipliers: Values) -> dict[str, Fraction]:
    """Aᵀy: the left side of the rows' sum, in the order of the variables and without zeros."""
    total = {variable.name: ZERO for variable in model.variables}
    for row in model.rows:
        if multiplier := multipliers[row.name]:
            check_time()
            for name, coefficient in row.terms.items():
                total[name] += multiplier * coefficient
    return {name: value for name, value in total.items() if value}


def members(model: Model, farkas: Values) -> Conflict:
    """The rows and the bounds that a Farkas proof uses."""
    total = combination(model, farkas)
    return Conflict(
        [row for row in model.rows if farkas[row.name]],
        [(v, (Side.UPPER if total[v.name] > 0 else Side.LOWER,)) for v in model.variables if v.name in total],
    )


def find_conflict(model: Model, proof: Infeasible, cold: bool = False) -> Conflict:
    """Shrink the proof to one row of a tableau, which is how the revised engine always ends.

    Such a row ties one basic variable to some non-basic ones. The non-basic ones are independent
    and can be put anywhere. So with any one member dropped, all the others can be satisfied.
    """
    for variable in model.variables:
        if variable.name in proof.crossed_variables:
            return Conflict([], [(variable, (Side.LOWER, Side.UPPER))])
    for row in model.rows:
        if row.name in proof.crossed_rows:
            return Conflict([row], [])
    suspects = members(model, proof.farkas)
    if proof.engine == "revised":
        return suspects
    bounded = {variable.name for variable, _ in suspects.bounds}
    variables = [v if v.name in bounded else Variable(v.name, None) for v in model.variables]
    part = replace(model, variables=variables, rows=suspects.rows, objective={})
    smaller = decide(part, cold or tableau_cells(part) <= SMALL_TABLEAU, "revised")
    assert isinstance(smaller, Infeasible), "the first proof holds for this part too"
    return members(part, smaller.farkas)
