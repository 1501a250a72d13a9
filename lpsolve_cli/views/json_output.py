"""Results as JSON, schema 1. `result.schema.json`, beside the package's code, is the contract."""

import json
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ..analysis.findings import Findings
from ..errors import Failure, InputError
from ..exact import fraction_text, to_double
from ..model import Model, Notice, evaluate
from ..result import SCHEMA, Infeasible, Optimal, Stopped, Unbounded
from ..tableau.steps import BIG_M, Step
from ..tableau.tableau import RHS
from .findings import slack

if TYPE_CHECKING:
    from ..analysis.vertices import Region

Json = dict[str, Any]


def _plain_number(value: Fraction) -> int | float | None:
    return value.numerator if value.denominator == 1 and abs(value.numerator) <= 2**53 else to_double(value)


def _converted(value: Any, number: Callable[[Fraction], object]) -> Any:
    if type(value) is Fraction:
        return number(value)
    if isinstance(value, Mapping):
        return {key: _converted(each, number) for key, each in value.items()}
    return [_converted(each, number) for each in value] if isinstance(value, list | tuple) else value


def _twice(numbers: Json) -> Json:
    """The numbers as doubles at the top, and again as strings under `exact`."""
    return {**_converted(numbers, _plain_number), "exact": _converted(numbers, fraction_text)}


def _warnings(notices: Iterable[Notice], language: str) -> list[Json]:
    return [
        {"code": notice.code, "message": notice.reason.text(language)}
        | ({"line": notice.line} if notice.line else {})
        for notice in notices
    ]


def to_line(document: Json) -> str:
    return json.dumps(document, allow_nan=False) + "\n"


def result_json(
    file: str, model: Model, findings: Findings, notices: Iterable[Notice], language: str
) -> Json:
    result = findings.result
    document: Json = {"schema": SCHEMA, "file": file, "format": model.format, "engine": result.engine}
    document |= {
        "warm_start": "highs" if result.warm_start else None,
        "status": result.status,
        "pivots": result.pivots,
    }
    numbers: Json = {}
    if isinstance(result, Stopped):
        document["reason"] = result.reason
    elif isinstance(result, Optimal):
        numbers = {
            part: getattr(result, part)
            for part in ("objective", "variables", "activities", "duals", "reduced_costs")
        }
        if ranges := findings.sensitivity:
            slacks = {row.name: slack(row, result.activities[row.name]) for row in model.rows}
            numbers |= {"slacks": slacks, "cost_ranges": ranges.cost_ranges, "rhs_ranges": ranges.rhs_ranges}
            document["degenerate"] = ranges.is_degenerate
        if uniqueness := findings.uniqueness:
            document["unique"] = uniqueness.is_unique
            if not uniqueness.is_unique:
                point, ray = uniqueness
                numbers["alternative"] = {"variables": point} if ray is None else {"ray": ray}
    elif isinstance(result, Unbounded):
        numbers = {"variables": result.variables, "ray": result.ray}
    elif isinstance(result, Infeasible):
        crossed = {"variables": result.crossed_variables, "rows": result.crossed_rows}
        numbers = {"crossed": crossed} if any(crossed.values()) else {"farkas": result.farkas}
        if conflict := findings.conflict:
            names = {
                "rows": [row.name for row in conflict.rows],
                "bounds": [v.name for v, _ in conflict.bounds],
            }
            document["conflict"] = names
    return document | (_twice(numbers) if numbers else {}) | {"warnings": _warnings(notices, language)}


def error_json(file: str, error: Failure, language: str) -> Json:
    details: Json = {"message": error.reason.text(language)}
    if isinstance(error, InputError) and error.line is not None:
        details |= {"line": error.line, "column": error.column}
    return {"schema": SCHEMA, "file": file, "status": "error", "error": details, "warnings": []}


def step_json(step: Step) -> Json:
    tableau, columns = step.tableau, step.columns
    objective = step.stage.objectives[-1]
    document: Json = {
        "kind": step.kind,
        "phase": step.stage.phase,
        "stage": step.stage.name,
        "basis": [tableau.names[column] for column in tableau.basis],
        "rhs": [row[RHS] for row in tableau.rows],
        "columns": [tableau.names[column] for column in columns],
        "rows": [[row[column] for column in columns] for row in tableau.rows],
        "costs": [tableau.costs[objective][column] for column in columns],
        "value": tableau.value(objective),
    }
    if step.stage is BIG_M:
        document |= {
            "costs_m": [tableau.costs["w"][column] for column in columns],
            "value_m": tableau.value("w"),
        }
    choice = {"entering": step.entering, "leaving": step.leaving, "theta": step.theta}
    document |= {key: value for key, value in choice.items() if value is not None}
    return {key: _converted(value, fraction_text) for key, value in document.items()}


def region_json(
    file: str, model: Model, region: "Region", status: str, best: list[int], language: str
) -> Json:
    numbers: Json = {
        "vertices": region.vertices,
        "directions": region.directions,
        "objectives": [model.objective_at(vertex) for vertex in region.vertices],
        "changes": [evaluate(model.objective, direction) for direction in region.directions],
    }
    if region.line is not None:
        numbers["line"] = region.line
    document: Json = {"schema": SCHEMA, "file": file, "format": model.format, "status": status, "best": best}
    if region.stopped:
        document["reason"] = region.stopped
    return document | _twice(numbers) | {"warnings": _warnings(model.warnings, language)}
