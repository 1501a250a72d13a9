"""Asking HiGHS, in floating point, for a basis to start from. Whatever it says is only a hint."""

import math
import threading
from fractions import Fraction
from heapq import nlargest
from importlib import import_module
from typing import Any, NamedTuple

from ..limits import check_time
from ..result import Side
from .problem import Problem

OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "threads": 1,
    "ipm_iteration_limit": 300,
    # Rule 10, the search for dependent equations, can take minutes on a network that solves in a second.
    "presolve_rule_off": 1 << 10,
    # The tighter the tolerances, the more often the basis is exactly optimal.
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
    # HiGHS drops entries below the first and refuses those above the second.
    "small_matrix_value": 1e-12,
    "large_matrix_value": 1e30,
    # It would otherwise take a bound or a cost of 1e20 for infinite.
    "infinite_bound": 1e100,
    "infinite_cost": 1e100,
}
_LARGEST = 1e25  # larger numbers are cut to this: a poor hint is better than none
# From both these sizes on, the interior point method and its crossover reach a basis sooner than the simplex.
MANY_ROWS, MANY_NONZEROS = 1_000, 25_000


class Hint(NamedTuple):
    held: dict[int, Side]
    # Basic variables whose rows may prove infeasibility, or non-basic ones whose edges may have no end.
    suspects: tuple[int, ...] = ()


def _double(over: int, under: int) -> float:
    try:
        return max(-_LARGEST, min(over / under, _LARGEST))
    except OverflowError:
        return _LARGEST if over > 0 else -_LARGEST


def _limits(values: list[Fraction | None], missing: float) -> list[float]:
    return [missing if value is None else _double(*value.as_integer_ratio()) for value in values]


def _program(highspy: Any, problem: Problem) -> Any:
    model, n = problem.model, problem.structurals
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = n, len(model.rows)
    lp.col_cost_ = [
        _double(int(problem.costs.numerator(j)), int(problem.costs.denominator)) for j in range(n)
    ]
    lp.col_lower_, lp.col_upper_ = _limits(problem.lower[:n], -math.inf), _limits(problem.upper[:n], math.inf)
    lp.row_lower_ = _limits([row.lower for row in model.rows], -math.inf)
    lp.row_upper_ = _limits([row.upper for row in model.rows], math.inf)
    starts, values = [0], []
    indexes: list[int] = []
    scales = problem.scale[n:]
    for column in problem.columns[:n]:
        check_time()
        indexes += column
        if max(map(abs, column.values()), default=0) < _LARGEST:
            values += [entry / scales[row] for row, entry in column.items()]
        else:
            values += [_double(entry, scales[row]) for row, entry in column.items()]
        starts.append(len(indexes))
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = starts, indexes, values
    return lp


def _run(highs: Any, solver: str, presolve: str) -> None:
    """Solve in another thread, so that this one can notice Ctrl-C and the time limit."""
    highs.setOptionValue("solver", solver)
    highs.setOptionValue("presolve", presolve)
    finished = threading.Event()

    def work() -> None:
        try:
            highs.run()
        finally:
            finished.set()

    try:
        threading.Thread(target=work, daemon=True).start()
        while not finished.wait(0.05):
            check_time()
    except BaseException:
        # HiGHS stops at its next iteration. It cannot be stopped in presolve, and is then left behind.
        highs.cancelSolve()
        finished.wait(0.5)
        raise


def suggest(problem: Problem) -> Hint | None:
    """None if HiGHS is not installed, refuses the model, or ends without a basis."""
    try:
        highspy = import_module("highspy")
    except ImportError:
        return None
    highs = highspy.Highs()
    highs.HandleUserInterrupt = True
    for option, value in OPTIONS.items():
        highs.setOptionValue(option, value)
    # Floating point can cycle too. No sound run takes this long.
    highs.setOptionValue("simplex_iteration_limit", min(1000 + 100 * len(problem.columns), 2**31 - 1))
    if highs.passModel(_program(highspy, problem)) == highspy.HighsStatus.kError:
        return None
    is_large = len(problem.rows) >= MANY_ROWS and problem.model.nonzeros >= MANY_NONZEROS
    _run(highs, "ipm" if is_large else "simplex", presolve="on")
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal and not any(_rays_held(highs)):
        # Presolve and the interior point method often say "infeasible" or "unbounded" with no basis or ray.
        _run(highs, "simplex", presolve="off")
    basis = highs.getBasis()
    if not basis.valid:
        return None
    sides = {int(highspy.HighsBasisStatus.kBasic): None, int(highspy.HighsBasisStatus.kUpper): Side.UPPER}
    statuses = map(int, [*basis.col_status, *basis.row_status])
    held = {j: side for j, status in enumerate(statuses) if (side := sides.get(status, Side.LOWER))}
    has_dual_ray, has_primal_ray = _rays_held(highs)
    if not has_dual_ray and not has_primal_ray:
        return Hint(held)
    sizes = (_along_dual_ray if has_dual_ray else _along_primal_ray)(highs, problem, held)
    return Hint(held, tuple(nlargest(1, sizes, key=lambda j: abs(sizes[j]))))


def _rays_held(highs: Any) -> tuple[bool, bool]:
    """Asked for a ray that it does not hold, HiGHS would solve another LP, and could not be stopped."""
    return highs.getDualRayExist()[1], highs.getPrimalRayExist()[1]


def _along_primal_ray(highs: Any, problem: Problem, held: dict[int, Side]) -> dict[int, float]:
    """The primal ray is an edge, so it singles out one non-basic variable: the one that moves."""
    *_, ray = highs.getPrimalRay()
    changes = ray.tolist()
    for row, scale in zip(problem.rows, problem.scale[problem.structurals :]):
        changes.append(sum(_double(entry, scale) * changes[j] for j, entry in row.items() if j < len(ray)))
    return {j: changes[j] for j in held}


def _along_dual_ray(highs: Any, problem: Problem, held: dict[int, Side]) -> dict[int, float]:
    """The dual ray is a row of B⁻¹, so it singles out one basic column: the one that it does not annul."""
    *_, ray = highs.getDualRay()
    scales = problem.scale[problem.structurals :]
    weights = [value * _double(1, scale) for value, scale in zip(ray.tolist(), scales)]
    return {
        j: sum(weights[row] * _double(entry * problem.scale[j], 1) for row, entry in column.items())
        for j, column in enumerate(problem.columns)
        if j not in held
    }
