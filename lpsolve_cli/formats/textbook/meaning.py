"""What the clauses say: which are rows, which are bounds, and of which variables."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...exact import ONE, ZERO
from ...language import some
from ...model import in_natural_order
from ..draft import MIRRORED, Draft, Sides, add_up, reaches_below_zero
from ..numerals import INFINITY, Limit
from .lists import DOTS, Lists
from .names import Names
from .syntax import Clause, Linear
from .words import ALL, Word

_SIGNS = {
    "free": Sides(-INFINITY, INFINITY),
    "non_negative": Sides(lower=ZERO),
    "non_positive": Sides(upper=ZERO),
}


class _Group:
    """One thing that a statement says: of a list of bare names, or else of the sum `terms`."""

    def __init__(self, start: int, end: int, label: str | None = None) -> None:
        self.start, self.end, self.label = start, end, label
        self.remark: str | None = None
        self.items: list[str] = []
        self.terms: dict[str, Fraction] | None = None
        self.sides = Sides()
        self.is_range = False
        self.opens_left = False  # as in "0 <= x", which a list may follow
        self.properties: list[Word] = []


class _Sentence(NamedTuple):
    groups: list[_Group]
    indexes: list[Word]
    is_bound: bool


class Meaning:
    def __init__(self, draft: Draft, names: Names) -> None:
        self.draft = draft
        self.source = draft.source
        self.names = names
        self.right_sides: set[int] = set()
        self.sign_place: int | None = None  # of the first statement that gives a sign
        self.kept_positive: set[str] = set()
        self.labels: set[str | None] = set()

    def take(self, objective: Linear, statements: list[tuple[list[Clause], bool]]) -> None:
        draft = self.draft
        if ALL in objective.terms:
            raise self.source.error(objective.start, "syntax.unexpected", text=ALL)
        draft.objective, draft.constant = objective.terms, objective.constant
        draft.variables.update(objective.terms)
        self.labels = {clause.label for clauses, _ in statements for clause in clauses}
        sentences = [
            _Sentence(
                list(self._groups(clauses)),
                [c.mark for c in clauses if c.mark and c.mark.type == "INDEX"],
                bound,
            )
            for clauses, bound in statements
        ]
        used = [name for each in sentences for group in each.groups for name in group.terms or ()]
        lists = Lists(draft, self.names, [*objective.terms, *used])
        for sentence in sentences:
            for group in sentence.groups:
                self._apply(group, sentence, lists)
            for index in sentence.indexes:
                if index not in lists.indexes_used:
                    raise self.source.error(index.start, "syntax.index")
        self.names.check(self.right_sides)
        self._warn_of_slips(lists)
        draft.warn_of_default_signs(in_labelled_rows=True)
        known = [name for name in self.names.places if name in draft.variables]
        draft.variables = dict.fromkeys(in_natural_order(dict.fromkeys([*known, *draft.variables])))

    # From clauses to groups

    def _groups(self, clauses: list[Clause]) -> Iterator[_Group]:
        """Bare names wait for the relation that follows them, as in `x, y >= 0`."""
        waiting: list[Clause] = []
        last: _Group | None = None
        for clause in clauses:
            if clause.mark and clause.mark.type == "INDEX":
                continue
            if not clause.relations and not clause.properties:
                waiting.append(clause)
            elif not clause.sides and last and not waiting:  # ... and integer
                last.properties += clause.properties
            else:
                if waiting and not clause.sides and not waiting[-1].mark:  # x, y, free
                    clause = waiting.pop()._replace(properties=clause.properties, end=clause.end)
                group = self._group(clause)
                if waiting:
                    if group.terms is not None or group.label or group.opens_left or group.is_range:
                        self._give_to_last(last, waiting)
                    else:
                        group.items[:0] = map(self._item, waiting)
                        group.start, group.label = waiting[0].start, waiting[0].label
                if last and self._share_a_range(last, group):
                    waiting = []
                    continue
                if last:
                    yield last
                last, waiting = group, []
        if waiting:
            self._give_to_last(last, waiting)
        if last:
            yield last

    def _item(self, clause: Clause) -> str:
        if clause.mark:
            return DOTS
        [side] = clause.sides
        if isinstance(side, float) or side.name is None:
            raise self.source.error(clause.end, "syntax.no_relation")
        return side.name

    def _give_to_last(self, last: _Group | None, waiting: list[Clause]) -> None:
        """`0 <= x, y`: the names belong to the relation before them."""
        if last is None or not last.opens_left or last.terms is not None:
            raise self.source.error(waiting[-1].end, "syntax.no_relation")
        last.items += map(self._item, waiting)
        last.end = waiting[-1].end

    def _share_a_range(self, left: _Group, right: _Group) -> bool:
        """`0 <= x, y <= 5` gives both variables both sides."""
        if not left.opens_left or right.opens_left or right.is_range or right.label or not right.items:
            return False
        if left.terms is not None or self.source.text[left.end : right.start].strip(" \t&\\") != ",":
            return False
        if any((a is None) == (b is None) for a, b in zip(left.sides, right.sides)) or set(left.items) & set(
            right.items
        ):
            return False
        if len(right.items) == 1:
            self.draft.warn(left.start, "warn.shared_range", names=left.items + right.items)
        left.sides = Sides(*(b if a is None else a for a, b in zip(left.sides, right.sides)))
        left.items += right.items
        left.properties += right.properties
        left.end, left.is_range, left.opens_left = right.end, True, False
        return True

    def _group(self, clause: Clause) -> _Group:
        """Bring the variables to the left of the relation and the numbers to the right."""
        group = _Group(clause.start, clause.end, clause.label)
        group.remark, group.properties = clause.remark, list(clause.properties)
        if not clause.sides:  # a property with no names at all
            if clause.properties[0].text in ("free", "non_positive"):
                raise self.source.error(clause.start, "syntax.no_names")
            group.items = [ALL]
            return group
        left, *others = clause.sides
        if len(others) > 1:
            if len(others) > 2 or any(_terms(side) for side in (left, others[1])):
                raise self.source.error(clause.start, "syntax.range_ends")
            first, second = clause.relations
            group.sides = self.draft.between(_limit(left), first, second, _limit(others[1]), clause.start)
            left, others, group.is_range = others[0], [], True
        elif others:
            relation = clause.relations[0]
            if _terms(left) and len(_terms(others[0])) == 1:
                self.right_sides.update([clause.end] if not _is_name(others[0]) else [])
            elif not _terms(left) and (_terms(others[0]) or isinstance(left, float)):
                left, others, relation, group.opens_left = others[0], [left], MIRRORED[relation], True
            group.sides = Sides.of(relation, _limit(others[0]))
        if isinstance(left, float):
            raise self.source.error(clause.start, "syntax.misplaced_infinity")
        moved = [(name, -value) for side in others for name, value in _terms(side).items()]
        if left.name and not moved:
            group.items = [left.name]
        elif not clause.relations:
            raise self.source.error(clause.start, "syntax.property_of_sum")
        else:
            group.terms = add_up([*left.terms.items(), *moved]) if moved else left.terms
            group.sides = group.sides.minus(left.constant)
            if ALL in group.terms:
                raise self.source.error(clause.start, "syntax.property_of_sum")
        return group

    # From groups to rows and bounds

    def _apply(self, group: _Group, sentence: _Sentence, lists: Lists) -> None:
        if group.terms is not None:
            names = list(group.terms)
            if not sentence.is_bound or group.label:
                self._row(group.label, group.terms, group)
            elif len(names) == 1 and group.terms[names[0]]:
                self._bound(names[0], group.sides.divided(group.terms[names[0]]), group)
            else:
                raise self.source.error(group.start, "syntax.row_under_bounds")
        else:
            # The nearest index after the list counts first.
            indexes = sorted(sentence.indexes, key=lambda index: (index.start < group.start, index.start))
            names = lists.expand(group.items, indexes, group.start)
            is_guess = len(group.items) == 1 and not indexes and group.items not in (names, [ALL])
            if is_guess and group.sides != Sides(ZERO):
                self.draft.warn(group.start, "warn.family", name=group.items[0], names=some(names))
            if group.sides != Sides():
                self._relate(names, group, sentence.is_bound)
        for word in group.properties:
            for name in names:
                if word.text in _SIGNS:
                    self._bound(name, _SIGNS[word.text], group)
                else:
                    self.draft.make_integer(name, word.start, binary=word.text == "binary")

    def _relate(self, names: list[str], group: _Group, under_bounds: bool) -> None:
        """On a bare variable, `x <= 3` is a row with its own slack, as on a blackboard."""
        sides, label = group.sides, group.label
        is_sign = sides in (Sides(lower=ZERO), Sides(upper=ZERO))
        if label and len(names) > 1 and is_sign:  # "signs: x, y >= 0" is a heading rather than a row
            label = None
        is_bound = (
            under_bounds or is_sign or group.is_range or reaches_below_zero(sides) or sides.upper == INFINITY
        )
        for name in names:
            if is_bound and not label:
                self._bound(name, sides, group)
                continue
            row = f"{label}_{name}" if label and len(names) > 1 else label
            self._row(row, {name: ONE}, group)
            if sides.lower is not None and sides.lower >= 0:
                self.kept_positive.add(name)

    def _row(self, label: str | None, terms: dict[str, Fraction], group: _Group) -> None:
        if not label and group.remark and group.remark not in self.labels:
            self.labels.add(label := group.remark)
        self.draft.add_row(label, terms, group.sides, group.start, group.end)

    def _bound(self, name: str, sides: Sides, group: _Group) -> None:
        if self.sign_place is None and sides in _SIGNS.values():
            self.sign_place = group.start
        if sides.lower is None and reaches_below_zero(sides):
            sides = sides._replace(lower=-INFINITY)  # written bounds intersect, so only the default goes
        self.draft.set_bounds(name, sides, group.start, group.end, tighten=True)

    def _warn_of_slips(self, lists: Lists) -> None:
        draft = self.draft
        in_rows = set().union(*(row.terms for row in draft.rows))
        if unused := [name for name in draft.variables if name not in lists.used and name not in in_rows]:
            draft.warn(self.names.places.get(unused[0]), "warn.unused_variable", names=some(unused))
        left_out = [
            name for name in draft.variables if name not in draft.lower and name not in self.kept_positive
        ]
        if left_out and self.sign_place is not None:
            draft.warn(self.sign_place, "warn.signs_left_out", names=some(left_out))
        name = draft.objective_name
        if name in in_rows and name not in draft.objective:
            draft.warn(self.names.places.get(name), "warn.objective_name_reused", name=name)


def _terms(side: Linear | float) -> dict[str, Fraction]:
    return {} if isinstance(side, float) else side.terms


def _is_name(side: Linear | float) -> bool:
    return isinstance(side, Linear) and side.name is not None


def _limit(side: Linear | float) -> Limit:
    return side if isinstance(side, float) else side.constant
