"""The vertices and the extreme directions of the feasible region, by a walk over adjacent bases."""

from collections import deque
from dataclasses import replace
from fractions import Fraction
from typing import Literal, NamedTuple

from ..limits import LimitReached, Reason, count_pivot, enter_stage
from ..model import Model, is_crossed
from ..result import Values
from ..tableau import primal
from ..tableau.engine import Engine
from ..tableau.methods import two_phase
from ..tableau.standard_form import StandardForm
from ..tableau.tableau import Tableau, first_tableau

DEFAULT_LIMIT = 1000


class Region(NamedTuple):
    """A region that holds a whole line has no vertex; `line` is then the direction of one."""

    vertices: list[Values]
    directions: list[Values]
    line: Values | None = None
    stopped: Reason | Literal["limit"] | None = None

    @property
    def is_empty(self) -> bool:
        return not self.vertices and self.line is None and not self.stopped


def normalised(direction: Values) -> dict[str, Fraction]:
    """Scaled to 1-norm 1."""
    length = sum(map(abs, direction.values()))
    return {name: value / length for name, value in direction.items()}


def explore(model: Model, limit: int = DEFAULT_LIMIT) -> Region:
    """Stops when there are more than `limit` vertices and directions together."""
    region = Region([], [])
    if any(map(is_crossed, model.variables)) or any(map(is_crossed, model.rows)):
        return region
    try:
        # With the free variables eliminated, points of the standard form and of the model correspond one to one.
        form = StandardForm(replace(model, objective={}), eliminate_free=True)
        [last] = deque(two_phase(Engine(form, first_tableau(form), "dantzig")), maxlen=1)
        if last.kind == "infeasible":
            return region
        for columns in form.columns_of.values():
            if len(columns) == 2:  # a free variable that no row could be solved for: nothing limits it
                return region._replace(
                    line=normalised(form.user_values({columns[0]: Fraction(1)}, is_ray=True))
                )
        enter_stage("stage.vertices")
        return _walk(form, last.tableau._replace(costs={}), region, limit)
    except LimitReached as reached:
        return region._replace(stopped=reached.reason)


def _walk(form: StandardForm, first: Tableau, region: Region, limit: int) -> Region:
    """Ties in the ratio test are broken lexicographically, as if b were nudged out of degeneracy.

    The nudged region has every direction of the true one, and at least one vertex at each true
    vertex. Its edges connect them all, and they are far fewer than a degenerate vertex's bases.
    """
    seen_bases = {frozenset(first.basis)}
    seen: set[tuple[bool, tuple[Fraction, ...]]] = set()
    waiting: deque[tuple[Tableau, tuple[int, int] | None]] = deque([(first, None)])
    while waiting:
        tableau, pivot = waiting.popleft()
        if pivot:
            count_pivot()
            tableau = tableau.pivot(*pivot)
        found = [(False, form.user_values(tableau.point()))]
        basic = frozenset(tableau.basis)
        for column in range(tableau.real_columns):
            if column in basic:
                continue
            row = primal.move_for(tableau, column, "lex", first.basis).leaving_row
            if row is None:
                found.append((True, normalised(form.user_values(tableau.direction(column), is_ray=True))))
            elif (neighbour := basic - {tableau.basis[row]} | {column}) not in seen_bases:
                seen_bases.add(neighbour)
                waiting.append((tableau, (row, column)))
        for is_direction, values in found:
            if (key := (is_direction, tuple(values.values()))) not in seen:
                if len(seen) == limit:
                    return region._replace(stopped="limit")
                seen.add(key)
                (region.directions if is_direction else region.vertices).append(values)
    for points in region.vertices, region.directions:
        points.sort(key=lambda values: list(values.values()))
    return region
