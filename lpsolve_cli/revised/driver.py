"""From a starting basis to an answer in the model's terms."""

from dataclasses import replace
from fractions import Fraction

from ..exact import ratio
from ..limits import check_time, enter_stage
from ..model import Model
from ..result import Answer, Infeasible, Optimal, Side, Unbounded
from ..vector import Vector
from . import highs
from .basis import WorkingBasis
from .problem import Problem
from .simplex import dual_simplex, primal_simplex


def solve_revised(model: Model, cold: bool) -> Answer:
    enter_stage("stage.hint" if not cold else "stage.factor")
    problem = Problem(model)
    hint = None if cold else highs.suggest(problem)
    enter_stage("stage.factor")
    basis = WorkingBasis(problem, hint.held if hint else _slack_basis(problem))
    return replace(finish(basis, hint), warm_start=hint is not None)


def _slack_basis(problem: Problem) -> dict[int, Side]:
    """Every logical is basic. A variable with two bounds starts at the one that its cost prefers."""
    return {
        j: Side.UPPER if problem.costs.numerator(j) < 0 else Side.LOWER for j in range(problem.structurals)
    }


def finish(basis: WorkingBasis, hint: highs.Hint | None = None) -> Answer:
    """The dual simplex reaches a feasible point, and the primal simplex an optimal one."""
    problem = basis.problem
    enter_stage("stage.pivoting")
    if farkas := dual_simplex(basis, problem.costs, hint.suspects if hint else ()):
        multipliers = {
            row.name: _entry(farkas, i, times=problem.scale[problem.logical(i)])
            for i, row in enumerate(problem.model.rows)
        }
        return Infeasible(farkas=multipliers)
    reduced, ray = primal_simplex(basis)
    if ray:
        return Unbounded(variables=_of_variables(problem, basis.point), ray=_of_variables(problem, ray))
    return _optimal(basis, reduced)


def _entry(vector: Vector, index: int, times: int = 1, over: int = 1) -> Fraction:
    check_time()
    return ratio(vector.numerator(index) * times, vector.denominator * over)


def _of_variables(problem: Problem, vector: Vector, times: int = 1) -> dict[str, Fraction]:
    return {variable.name: _entry(vector, j, times) for j, variable in enumerate(problem.model.variables)}


def _optimal(basis: WorkingBasis, reduced: Vector) -> Optimal:
    problem, model, point = basis.problem, basis.problem.model, basis.point
    total = sum(cost * point.numerator(j) for j, cost in problem.costs.numerators.items())
    logicals = {row.name: problem.logical(i) for i, row in enumerate(model.rows)}
    return Optimal(
        objective=ratio(model.sense * total, problem.costs.denominator * point.denominator) + model.constant,
        variables=_of_variables(problem, point),
        activities={name: _entry(point, j, over=problem.scale[j]) for name, j in logicals.items()},
        duals={
            name: _entry(reduced, j, times=model.sense * problem.scale[j]) for name, j in logicals.items()
        },
        reduced_costs=_of_variables(problem, reduced, model.sense),
        _basis=problem.basis_of(basis.held),
    )
