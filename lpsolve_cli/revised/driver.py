"""From a starting basis to an answer in the model's terms."""

from collections.abc import Container
from dataclasses import replace
from fractions import Fraction

from ..exact import ZERO, ratio, ratios
from ..limits import check_time, enter_stage
from ..model import Model
from ..result import Answer, Infeasible, Optimal, Side, Unbounded
from ..vector import Vector
from . import highs
from .basis import WorkingBasis
from .floats import magnified
from .problem import Problem
from .simplex import dual_simplex, primal_simplex

_REFINEMENTS = 4


def solve_revised(model: Model, cold: bool) -> Answer:
    enter_stage("stage.hint" if not cold else "stage.factor")
    problem = Problem(model)
    hint = None if cold else highs.suggest(problem)
    enter_stage("stage.factor")
    basis = WorkingBasis(problem, hint.held if hint else _slack_basis(problem))
    if hint:
        basis, hint = _refined(basis, hint)
    return replace(finish(basis, hint), warm_start=hint is not None)


def _refined(basis: WorkingBasis, hint: highs.Hint) -> tuple[WorkingBasis, highs.Hint]:
    """Hand back to HiGHS a basis that is optimal only within its tolerances.

    A round costs about as much as one or two exact pivots, and may save hundreds.
    """
    for _ in range(_REFINEMENTS):
        if not hint.claims_optimum or not (program := magnified(basis)):
            break
        enter_stage("stage.hint")
        better = highs.improve(basis.problem, program, basis.held)
        if not better or not (better.claims_optimum or better.suspects) or better.held == hint.held:
            break
        enter_stage("stage.factor")
        basis, hint = WorkingBasis(basis.problem, better.held), better
    return basis, hint


def _slack_basis(problem: Problem) -> dict[int, Side]:
    """Every logical is basic. A variable with two bounds starts at the one that its cost prefers."""
    return {
        j: Side.UPPER if problem.costs.numerator(j) < 0 else Side.LOWER for j in range(problem.structurals)
    }


def finish(basis: WorkingBasis, hint: highs.Hint | None = None) -> Answer:
    """The dual simplex reaches a feasible point, and the primal simplex an optimal one."""
    problem, suspects = basis.problem, hint.suspects if hint else ()
    enter_stage("stage.pivoting")
    if farkas := dual_simplex(basis, suspects):
        # The price of a row is the reduced cost of its logical.
        prices = {problem.logical(i): value for i, value in _fractions(farkas).items()}
        return Infeasible(farkas=_row_prices(problem, prices))
    reduced, ray = primal_simplex(basis, suspects)
    if ray:
        return Unbounded(
            variables=_of_variables(problem, _levels(basis)), ray=_of_variables(problem, _fractions(ray))
        )
    return _optimal(basis, reduced)


def _fractions(vector: Vector, skipped: Container[int] = ()) -> dict[int, Fraction]:
    """The non-zero entries, in lowest terms."""
    # Neighbours in the model tend to have much the same denominator, which `ratios` profits from.
    keys = sorted(key for key in vector.numerators if key not in skipped)
    entries = {}
    for key, value in zip(keys, ratios([vector.numerators[key] for key in keys], vector.denominator)):
        check_time()
        entries[key] = value
    return entries


def _levels(basis: WorkingBasis) -> dict[int, Fraction]:
    """The point. A held variable is at its bound, which is in lowest terms already."""
    return _fractions(basis.point, skipped=basis.held) | basis.problem.values_at(basis.held)


def _of_variables(problem: Problem, values: dict[int, Fraction]) -> dict[str, Fraction]:
    return {variable.name: values.get(j, ZERO) for j, variable in enumerate(problem.model.variables)}


def _row_prices(problem: Problem, values: dict[int, Fraction]) -> dict[str, Fraction]:
    return {
        row.name: values[j] * problem.scale[j] if j in values else ZERO
        for j, row in enumerate(problem.model.rows, problem.structurals)
    }


def _optimal(basis: WorkingBasis, reduced: Vector) -> Optimal:
    problem, model, point = basis.problem, basis.problem.model, basis.point
    total = sum(cost * point.numerator(j) for j, cost in problem.costs.numerators.items())
    levels, prices = _levels(basis), _fractions(-reduced if model.maximize else reduced)
    return Optimal(
        objective=ratio(model.sense * total, problem.costs.denominator * point.denominator) + model.constant,
        variables=_of_variables(problem, levels),
        activities={
            row.name: levels[j] / problem.scale[j] if j in levels else ZERO
            for j, row in enumerate(model.rows, problem.structurals)
        },
        duals=_row_prices(problem, prices),
        reduced_costs=_of_variables(problem, prices),
        _basis=problem.basis_of(basis.held),
    )
