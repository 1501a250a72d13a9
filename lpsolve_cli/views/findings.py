"""Sensitivity, other optima, conflicts and vertices, for people."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from ..analysis.conflict import Conflict
from ..analysis.uniqueness import Uniqueness
from ..exact import ZERO
from ..language import some
from ..model import Model, Origin, Row
from ..result import Optimal, Side
from .document import Block, Cell, Span, Table, Text
from .models import row_text
from .voice import Voice, name, words

if TYPE_CHECKING:
    from ..analysis.ranging import Range, Sensitivity


def slack(row: Row, activity: Fraction) -> Fraction | None:
    """The distance to the nearer side."""
    return min((abs(side - activity) for side in (row.lower, row.upper) if side is not None), default=None)


def _range(voice: Voice, ends: "Range") -> list[Cell]:
    return [Cell(voice.limit(ends[0], "-inf")), Cell(voice.limit(ends[1], "inf"))]


def sensitivity_blocks(voice: Voice, model: Model, result: Optimal, ranges: "Sensitivity") -> Iterator[Block]:
    rows = [voice.header("variable", "value", "reduced_cost", "cost", "from", "to")]
    for each, value in result.variables.items():
        numbers = map(voice.cell, (result.reduced_costs[each], model.objective.get(each, ZERO)))
        rows.append(
            [
                Cell(name(each)),
                Cell(voice.with_decimal(value)),
                *numbers,
                *_range(voice, ranges.cost_ranges[each]),
            ]
        )
    yield Table(rows, bars=[3])
    rows = [voice.header("row", "activity", "slack", "price", "side", "from", "to")]
    for row in model.rows:
        activity = result.activities[row.name]
        values = activity, slack(row, activity), result.duals[row.name], ranges.sides[row.name]
        cells = [Cell(voice.limit(value, "")) for value in values]
        rows.append([Cell(name(row.name)), *cells, *_range(voice, ranges.rhs_ranges[row.name])])
    if model.rows:
        yield Table(rows, bars=[4])
    yield voice.paragraph("sensitivity.meaning")
    if ranges.is_degenerate:
        yield voice.paragraph("sensitivity.degenerate", "notice")


def uniqueness_blocks(voice: Voice, result: Optimal, uniqueness: Uniqueness) -> Iterator[Block]:
    if uniqueness.is_unique:
        yield voice.paragraph("unique.yes")
        return
    values = uniqueness.point or uniqueness.direction or {}
    if voice.is_brief:
        values = {
            each: v for each, v in values.items() if v != (result.variables[each] if uniqueness.point else 0)
        }
    listed = [(*name(each), Span(" = "), *voice.number(value)) for each, value in values.items()]
    key = (
        "unique.direction" if uniqueness.direction else "unique.differs" if voice.is_brief else "unique.point"
    )
    yield voice.paragraph(key, "notice", values=some(listed, 12 if voice.is_brief else len(listed)))


def _member(what: Text, origin: Origin | None, otherwise: Text) -> list[Cell]:
    line = words(str(origin.line)) if origin else ()
    return [Cell(line), Cell(what), Cell(name(origin.text) if origin and origin.text else otherwise)]


def _abridged(voice: Voice, row: Row) -> Text:
    if len(row.terms) <= 4 or not voice.is_brief:
        return row_text(voice, row)
    start = voice.linear(dict(list(row.terms.items())[:2]))
    return voice.relation((*start, Span(" + ...")), row.lower, row.upper)


def conflict_blocks(voice: Voice, conflict: Conflict) -> Iterator[Block]:
    yield voice.paragraph("conflict.intro", "notice")
    rows = [voice.header("line", "member", "as_written")]
    rows += [
        _member(voice.say("the.row", name=row.name), row.origin, _abridged(voice, row))
        for row in conflict.rows
    ]
    unwritten = []
    for variable, sides in conflict.bounds:
        for side in sides:
            is_lower = side is Side.LOWER
            origin = variable.lower_origin if is_lower else variable.upper_origin
            limits = (variable.lower, None) if is_lower else (None, variable.upper)
            text = voice.relation(name(variable.name), *limits)
            if is_lower and origin is None and variable.lower == 0:
                unwritten.append(variable.name)
                text = voice.say("conflict.by_default", bound=text)
            rows.append(_member(voice.say(f"the.{side.value}_bound", name=variable.name), origin, text))
    yield Table(rows, left_aligned=(1, 2))
    if unwritten:
        yield voice.paragraph("conflict.default", names=some(unwritten))
