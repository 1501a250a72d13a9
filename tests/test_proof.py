"""The checker accepts a proof exactly when it holds."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lpsolve_cli import Infeasible, Model, Optimal, ProofError, Row, Unbounded, Variable, parse, solve
from lpsolve_cli.limits import Budget, LimitReached
from lpsolve_cli.proof import check

from .support import oracle
from .support.strategies import NUMBERS, models

HAIR = Fraction(1, 10**600)  # too small for a double, and long enough to go through GMP


def values(**numbers):
    return {name: Fraction(number) for name, number in numbers.items()}


PLAN = parse("max 3x + 2y + 1\n a: x + y <= 4\n b: x + 3y <= 6\n c: x - y >= -2")
BEST = Optimal(
    objective=Fraction(13),
    variables=values(x=4, y=0),
    activities=values(a=4, b=4, c=4),
    duals=values(a=3, b=0, c=0),
    reduced_costs=values(x=0, y=-1),
)
OPEN = parse("max x - z\n a: x - y <= 1\n b: x + z >= 1\n 0 <= z <= 9")
RAY = Unbounded(variables=values(x=1, y=0, z=0), ray=values(x=1, y=1, z=0))
CLASH = parse("min x\n a: x + y >= 5\n b: y <= 3\n c: x - w <= 8\n 0 <= x <= 1")
FARKAS = Infeasible(farkas=values(a=1, b=-1, c=0))
CROSSED = Model([Variable("x", 2, 1), Variable("y", 1, 1)], [Row("a", {}, 1, 0), Row("b", {}, 0, 0)], {})
PAIRS = {"optimal": (PLAN, BEST), "unbounded": (OPEN, RAY), "infeasible": (CLASH, FARKAS)}


def fault(model, answer):
    """Why the proof fails, or None."""
    try:
        check(model, answer)
    except ProofError as error:
        assert error.message
        return error.reason.key.removeprefix("proof.")
    return None


def tampered(answer, **parts):
    changed = {
        part: getattr(answer, part) | values(**change) if isinstance(change, dict) else Fraction(change)
        for part, change in parts.items()
    }
    return replace(answer, **changed)


@pytest.mark.parametrize("status", PAIRS)
def test_a_true_proof_passes(status):
    assert fault(*PAIRS[status]) is None


@pytest.mark.parametrize(
    ("status", "change", "expected"),
    [
        ("optimal", {"variables": {"y": -HAIR}}, "below"),
        ("optimal", {"variables": {"x": 4 + HAIR}}, "above"),
        ("optimal", {"objective": 13 + HAIR}, "misstated"),
        ("optimal", {"objective": 12}, "misstated"),
        ("optimal", {"activities": {"b": 4 - HAIR}}, "misstated"),
        ("optimal", {"reduced_costs": {"y": 0}}, "misstated"),
        ("optimal", {"duals": {"a": 3 + HAIR}}, "misstated"),
        # These are consistent in themselves, and only not optimal.
        ("optimal", {"duals": {"a": 4}, "reduced_costs": {"x": -1, "y": -2}}, "not_tight"),
        ("optimal", {"duals": {"a": 2}, "reduced_costs": {"x": 1, "y": 0}}, "not_tight"),
        ("optimal", {"duals": {"a": 2, "b": 1}, "reduced_costs": {"y": -3}}, "not_tight"),
        ("optimal", {"duals": {"a": 4, "b": -1}, "reduced_costs": {"y": 1}}, "not_tight"),
        (
            "optimal",
            {"objective": 10, "variables": {"x": 3}, "activities": {"a": 3, "b": 3, "c": 3}},
            "not_tight",
        ),
        ("unbounded", {"variables": {"x": 1 - HAIR}}, "below"),
        ("unbounded", {"variables": {"z": 10}}, "above"),
        ("unbounded", {"ray": {"y": 1 - HAIR}}, "ray_blocked"),
        ("unbounded", {"ray": {"z": HAIR}}, "ray_blocked"),
        ("unbounded", {"ray": {"z": -HAIR}}, "ray_blocked"),
        ("unbounded", {"ray": {"x": 0}}, "ray_flat"),
        ("unbounded", {"ray": {"x": 0, "y": 0}}, "ray_flat"),
        ("infeasible", {"farkas": {"a": -1}}, "no_side"),
        ("infeasible", {"farkas": {"c": HAIR}}, "no_side"),
        ("infeasible", {"farkas": {"b": HAIR - 1}}, "no_bound"),
        ("infeasible", {"farkas": {"c": -HAIR}}, "no_bound"),
        ("infeasible", {"farkas": {"b": "-4/3"}}, "no_contradiction"),
        ("infeasible", {"farkas": {"b": HAIR - Fraction(4, 3)}}, None),
        ("infeasible", {"farkas": {"a": 0, "b": 0}}, "no_contradiction"),
    ],
)
def test_each_way_of_tampering_is_named(status, change, expected):
    model, answer = PAIRS[status]
    assert fault(model, tampered(answer, **change)) == expected


@pytest.mark.parametrize(
    ("status", "part"),
    [
        *[("optimal", part) for part in ("variables", "activities", "duals", "reduced_costs")],
        ("unbounded", "variables"),
        ("unbounded", "ray"),
        ("infeasible", "farkas"),
    ],
)
def test_every_name_must_be_there_and_no_other(status, part):
    model, answer = PAIRS[status]
    _, *rest = getattr(answer, part).items()
    assert fault(model, replace(answer, **{part: dict(rest)})) == "missing"
    assert fault(model, tampered(answer, **{part: {"stranger": 0}})) == "unknown"


def test_a_proof_does_not_serve_the_opposite_sense():
    assert fault(replace(PLAN, maximize=False), BEST) == "not_tight"
    assert fault(replace(OPEN, maximize=False), RAY) == "ray_flat"


def test_an_empty_proof_shows_nothing():
    assert fault(PLAN, Infeasible()) == "missing"
    assert fault(Model([Variable("x")], [], {}), Infeasible()) == "no_contradiction"


@pytest.mark.parametrize(
    ("variables", "rows", "expected"),
    [("x", "", None), ("", "a", None), ("x", "a", None)]
    + [(*names, "not_crossed") for names in [("y", ""), ("", "b"), ("xy", "a"), ("a", ""), ("", "x")]],
)
def test_only_limits_that_cross_count_as_crossed(variables, rows, expected):
    assert (
        fault(CROSSED, Infeasible(crossed_variables=tuple(variables), crossed_rows=tuple(rows))) == expected
    )


def restated(model, answer):
    """An optimal answer with the numbers that follow from its point and its duals."""
    point, duals = answer.variables, answer.duals
    return replace(
        answer,
        objective=model.constant + oracle.dot(model.objective, point),
        activities={row.name: oracle.dot(row.terms, point) for row in model.rows},
        reduced_costs={
            name: model.objective.get(name, Fraction(0))
            - sum(duals[row.name] * row.terms.get(name, 0) for row in model.rows)
            for name in point
        },
    )


@settings(max_examples=250)
@given(models(), st.randoms(use_true_random=True))
def test_agrees_with_weak_duality_on_proofs_changed_at_random(model, rng):
    answer = solve(model, engine="tableau")
    for part in "variables", "duals", "ray", "farkas":
        for name, value in getattr(answer, part, {}).items():
            changed = tampered(answer, **{part: {name: value + rng.choice([*NUMBERS, HAIR, -HAIR, -value])}})
            if isinstance(changed, Optimal):
                changed = restated(model, changed)
            assert (fault(model, changed) is None) == oracle.proves(model, changed)


@pytest.mark.parametrize("status", PAIRS)
def test_the_time_limit_is_heeded(status):
    with Budget(seconds=0), pytest.raises(LimitReached):
        check(*PAIRS[status])
