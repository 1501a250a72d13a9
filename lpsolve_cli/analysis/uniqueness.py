"""Is the optimum the only one?"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, TypeVar

from ..exact import ONE, ZERO
from ..model import Model, Row, Variable, is_fixed
from ..result import Optimal, Side, Unbounded, Values
from ..solver import decide

Item = TypeVar("Item", Variable, Row)


class Uniqueness(NamedTuple):
    """Another optimal point, or a direction in which every point is optimal; neither, if it is unique."""

    point: Values | None = None
    direction: Values | None = None

    @property
    def is_unique(self) -> bool:
        return self.point is None and self.direction is None


def optimal_face(model: Model, optimum: Optimal) -> Model:
    """All the optimal points: by complementary slackness, whatever has a price stays where it is."""

    def pinned(item: Item, price: Fraction, value: Fraction) -> Item:
        return replace(item, lower=value, upper=value) if price else item

    return replace(
        model,
        variables=[
            pinned(v, optimum.reduced_costs[v.name], optimum.variables[v.name]) for v in model.variables
        ],
        rows=[pinned(row, optimum.duals[row.name], optimum.activities[row.name]) for row in model.rows],
    )


def decide_uniqueness(model: Model, optimum: Optimal, cold: bool = False) -> Uniqueness:
    """The non-basic variables and rows fix the point, so any other optimum must move one of them.

    A zero reduced cost only says that it may move for free. At a degenerate vertex it may not be
    able to move at all, and only a solve over the optimal face can tell.
    """
    face = optimal_face(model, optimum)
    for objective in _ways_to_leave(face, optimum):
        search = replace(face, objective=objective, constant=ZERO, maximize=True)
        found = decide(search, cold)
        if isinstance(found, Unbounded):
            return Uniqueness(direction=found.ray)
        assert isinstance(found, Optimal), "the face holds the optimum"
        if found.objective > search.objective_at(optimum.variables):
            return Uniqueness(point=found.variables)
    return Uniqueness()


def _ways_to_leave(face: Model, optimum: Optimal) -> Iterator[dict[str, Fraction]]:
    """Objectives that grow when something non-basic moves. One serves all those held at a bound."""
    assert optimum._basis is not None, "the answer comes from an engine"
    held = [
        (variable, {variable.name: ONE}, optimum._basis.variables.get(variable.name))
        for variable in face.variables
    ]
    held_rows = [(row, row.terms, optimum._basis.rows.get(row.name)) for row in face.rows]
    distance: dict[str, Fraction] = {}
    free = []
    for group in held, held_rows:
        for item, terms, side in group:
            if side is Side.ZERO:
                free.append(dict(terms))
            elif side and not is_fixed(item):
                for name, coefficient in terms.items():
                    distance[name] = distance.get(name, ZERO) + (
                        coefficient if side is Side.LOWER else -coefficient
                    )
    if any(distance.values()):
        yield distance
    for terms in free:
        yield terms
        yield {name: -coefficient for name, coefficient in terms.items()}
