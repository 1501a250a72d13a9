import re
import subprocess
from dataclasses import replace
from fractions import Fraction
from itertools import count, islice
from random import Random

import pytest

from lpsolve_cli import Model, Row, Variable, parse, solve
from lpsolve_cli.analysis.ranging import find_ranges
from tests.support import SAMPLES, lpsolve, needs, oracle

from .common import every_way, solved, with_row, words

FAR, NEAR = 1000, Fraction(1, 1000)


def ends(value, limits):
    """Both ends of a range, or a long way out where it has none."""
    low, high = limits
    assert (low is None or low <= value) and (high is None or value <= high)
    return value - FAR if low is None else low, value + FAR if high is None else high


def with_cost(model, name, cost):
    return replace(model, objective={**model.objective, name: cost})


def with_side(model, row, old, new):
    return with_row(
        model, row.name, **{side: new for side in ("lower", "upper") if getattr(row, side) == old}
    )


def cost_holds(model, optimum, name, cost):
    changed = with_cost(model, name, cost)
    return getattr(solve(changed), "objective", None) == changed.objective_at(optimum.variables)


def side_holds(model, optimum, row, old, new):
    predicted = optimum.objective + optimum.duals[row.name] * (new - old)
    return getattr(solve(with_side(model, row, old, new)), "objective", None) == predicted


@every_way
def test_solving_again_at_both_ends_of_every_range_gives_the_predicted_value(way):
    for model, first in solved("optimal", way, 40):
        optimum, ranges = find_ranges(model, first)
        assert optimum.variables == first.variables and oracle.proves(model, optimum), model
        assert optimum.duals == first.duals or way.startswith("big-m"), model
        for name, limits in ranges.cost_ranges.items():
            for cost in ends(model.objective.get(name, 0), limits):
                assert cost_holds(model, optimum, name, cost), (model, name)
        for row in model.rows:
            side = ranges.sides[row.name]
            for new in ends(side, ranges.rhs_ranges[row.name]):
                assert side_holds(model, optimum, row, side, new), (model, row.name)


def beyond(limits):
    return [end + step for end, step in zip(limits, (-NEAR, NEAR)) if end is not None]


def has_one_basis(model, optimum):
    """Exactly as many limits are reached as there are variables, and each of them has a price."""
    levels = [*optimum.variables.values(), *optimum.activities.values()]
    prices = [*optimum.reduced_costs.values(), *optimum.duals.values()]
    items = [*model.variables, *model.rows]
    tight = [price for item, at, price in zip(items, levels, prices) if at in (item.lower, item.upper)]
    return len(tight) == len(model.variables) and all(tight)


@every_way
def test_with_one_optimal_basis_the_prediction_fails_just_outside_each_range(way):
    pairs = [pair for pair in solved("optimal", way, 80) if has_one_basis(*pair)]
    assert len(pairs) >= 10
    for model, first in pairs:
        optimum, ranges = find_ranges(model, first)
        assert not ranges.is_degenerate, model
        for name, limits in ranges.cost_ranges.items():
            assert not any(cost_holds(model, optimum, name, cost) for cost in beyond(limits)), (model, name)
        for row in model.rows:
            side, limits = ranges.sides[row.name], ranges.rhs_ranges[row.name]
            assert not any(side_holds(model, optimum, row, side, new) for new in beyond(limits)), model


@every_way
def test_degenerate_means_more_limits_are_reached_than_it_takes_to_fix_the_point(way):
    for model, first in solved("optimal", way, 40):
        optimum, ranges = find_ranges(model, first)
        if optimum.variables in oracle.vertices(model):
            tight = [
                oracle.dot(terms, optimum.variables) in sides for terms, *sides in oracle.constraints(model)
            ]
            assert ranges.is_degenerate or sum(tight) == len(model.variables), model
        if has_one_basis(model, optimum):
            assert not ranges.is_degenerate, model


def generic_model(rng):
    """Every kind of row and bound, with numbers that seldom tie."""

    def limits(kind, centre):
        low, high = centre - rng.randint(1, 20), centre + rng.randint(1, 20)
        return {
            "<": (None, high),
            ">": (low, None),
            "=": (centre, centre),
            "both": (low, high),
            "free": (None, None),
        }[kind]

    point = {f"x{j}": rng.randint(-5, 9) for j in range(1, rng.randint(3, 7))}
    variables = [
        Variable(x, *limits(rng.choice(["<", ">", ">", "=", "both", "both", "free"]), point[x]))
        for x in point
    ]
    rows = []
    for i in range(1, rng.randint(3, 7)):
        terms = {x: rng.randint(-9, 9) for x in point}
        rows.append(
            Row(f"r{i}", terms, *limits(rng.choice(["<", ">", "=", "both"]), oracle.dot(terms, point)))
        )
    return Model(variables, rows, {x: rng.randint(-30, 30) for x in point}, rng.random() < 0.5)


def glpk_problem(model):
    """The model in GLPK's own format, which needs none of our writers."""

    def limits(item):
        if item.lower is None:
            return "f" if item.upper is None else f"u {item.upper}"
        if item.upper is None:
            return f"l {item.lower}"
        return f"s {item.lower}" if item.lower == item.upper else f"d {item.lower} {item.upper}"

    column = {variable.name: j for j, variable in enumerate(model.variables, 1)}
    lines = [f"p lp {'max' if model.maximize else 'min'} {len(model.rows)} {len(column)} {model.nonzeros}"]
    for letter, items in ("i", model.rows), ("j", model.variables):
        for k, item in enumerate(items, 1):
            lines += [f"{letter} {k} {limits(item)}", f"n {letter} {k} {item.name}"]
    for i, terms in enumerate([model.objective, *(row.terms for row in model.rows)]):
        lines += [f"a {i} {column[name]} {value}" for name, value in terms.items()]
    return "\n".join([*lines, "e\n"])


def glpk_ranges(model, folder):
    """For each name: the range of its activity, and the range of its cost."""
    (folder / "model").write_text(glpk_problem(model))
    command = ["glpsol", "--glp", "model", "--nopresol", "--ranges", "report"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)

    def number(line, column):
        text = line[column : column + 14].strip()
        return 0.0 if text == "." else float(text)

    pairs = re.findall(r"^( +\d+ ([rx]\d+) .*)\n(.*)$", (folder / "report").read_text(), re.MULTILINE)
    return {name: [[number(low, at), number(high, at)] for at in (65, 79)] for low, name, high in pairs}


def as_floats(limits):
    return [infinity if end is None else float(end) for end, infinity in zip(limits, (-1e999, 1e999))]


@needs("glpsol")
@pytest.mark.parametrize("engine", ["tableau", "revised"])
def test_ranges_agree_with_glpsol_on_models_with_one_optimal_basis(engine, tmp_path):
    models = (generic_model(Random(f"{engine} {seed}")) for seed in count())
    pairs = ((model, solve(model, engine=engine)) for model in models)
    for model, first in islice((p for p in pairs if p[1].status == "optimal" and has_one_basis(*p)), 50):
        optimum, ranges = find_ranges(model, first)
        theirs = glpk_ranges(model, tmp_path)
        for name, limits in ranges.cost_ranges.items():
            assert as_floats(limits) == pytest.approx(theirs[name][1], abs=1e-5, rel=1e-5), (model, name)
        for row in model.rows:
            if optimum.duals[row.name]:
                low, high = theirs[row.name][0]
                if row.lower != row.upper:  # glpsol lets one side of a range pass the other
                    floor, ceiling = as_floats((row.lower, row.upper))
                    is_upper = optimum.activities[row.name] == row.upper
                    low, high = (max(low, floor), high) if is_upper else (low, min(high, ceiling))
                ours = as_floats(ranges.rhs_ranges[row.name])
                assert ours == pytest.approx([low, high], abs=1e-5, rel=1e-5), (model, row.name)


def test_the_side_that_moves_is_the_binding_one_or_the_only_one_or_the_upper():
    model = parse("min x + y\nlow: 2 <= x <= 9\nloose: 1 <= x + y <= 8\nfloor: x - y >= -4\nceiling: y <= 3")
    _, ranges = find_ranges(model, solve(model))
    assert ranges.sides == {"low": 2, "loose": 8, "floor": -4, "ceiling": 3}
    assert ranges.rhs_ranges == {"low": (1, 8), "loose": (2, None), "floor": (None, 2), "ceiling": (0, None)}


def test_a_row_with_no_side_and_a_fixed_variable_have_no_limits():
    model = Model([Variable("x", 2, 2)], [Row("note", {"x": 1})], {"x": 1})
    _, ranges = find_ranges(model, solve(model))
    assert (ranges.cost_ranges, ranges.rhs_ranges) == ({"x": (None, None)}, {"note": (None, None)})


def test_the_report_of_a_sample():
    run = lpsolve(SAMPLES / "production.lp", "--sensitivity")
    assert "tables 20 0 | 30 20 40" in words(run.out)
    assert "demand 20 20 0 | 40 20 inf" in words(run.out)
    assert "degenerate" not in run.out


@pytest.mark.parametrize(("language", "word"), [("en", "is degenerate"), ("pt", "é degenerado")])
def test_no_side_of_a_dependent_set_of_rows_can_move_alone(language, word):
    exact = lpsolve(SAMPLES / "transport.lp", "--sensitivity", "--json").json["exact"]
    assert exact["rhs_ranges"] == {name: [side, side] for name, side in exact["activities"].items()}
    assert word in lpsolve(SAMPLES / "transport.lp", "--sensitivity", "--lang", language).out
