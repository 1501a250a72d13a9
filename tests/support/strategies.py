"""Random small models. Small whole numbers make ties, degenerate vertices and dependent rows common."""

from fractions import Fraction

from hypothesis import strategies as st

from lpsolve_cli import Model, Row, Variable

NUMBERS = [Fraction(text) for text in ["1", "0", "0", "-1", "1", "2", "-2", "3", "-3", "5", "1/2", "-2/3"]]


def _limits(rng, kind, centre):
    low, high = centre - rng.choice([0, 0, 1, 2]), centre + rng.choice([0, 0, 1, 3])
    return {
        "sign": (0, None),
        "lower": (low, None),
        "upper": (None, high),
        "both": (low, high),
        "fixed": (centre, centre),
        "free": (None, None),
    }[kind]


def random_model(rng, most_variables=4, most_rows=4, least_variables=1):
    """Most are built around a point that is feasible, so that all three verdicts are common."""
    stem = rng.choice(["x{}", "v{}_"])
    variables, point = [], {}
    for j in range(1, rng.randint(least_variables, most_variables) + 1):
        kind = rng.choice(["sign"] * 6 + ["lower", "upper", "both", "both", "fixed", "free"])
        value = rng.choice(NUMBERS)
        point[stem.format(j)] = abs(value) if kind == "sign" else value
        variables.append(Variable(stem.format(j), *_limits(rng, kind, value)))
    rows, is_feasible = [], rng.random() < 0.65
    for i in range(1, rng.randint(0, most_rows) + 1):
        if rows and rng.random() < 0.15:
            first, second = rng.choice(rows).terms, rng.choice(rows).terms
            terms = {name: first.get(name, 0) + second.get(name, 0) for name in point}
        else:
            terms = {name: rng.choice(NUMBERS) for name in point}
        level = sum(terms[name] * point[name] for name in point) if is_feasible else rng.choice(NUMBERS)
        kind = rng.choice(["upper"] * 4 + ["lower"] * 3 + ["fixed"] * 3 + ["both"])
        rows.append(Row(f"c{i}", terms, *_limits(rng, kind, level)))
    objective = {name: rng.choice(NUMBERS) for name in point}
    return Model(variables, rows, objective, rng.random() < 0.5, rng.choice([0, 0, 0, 7]))


def models(most_variables=4, most_rows=4, least_variables=1):
    return st.randoms(use_true_random=True).map(
        lambda rng: random_model(rng, most_variables, most_rows, least_variables)
    )


def klee_minty(size):
    """A squashed cube, all of whose 2^size vertices Dantzig's rule visits."""
    lines = ["max " + " + ".join(f"{2 ** (size - j)} x{j}" for j in range(1, size + 1)), "subject to"]
    for i in range(1, size + 1):
        terms = [f"{2 ** (i - j + 1)} x{j}" for j in range(1, i)]
        lines.append(f"r{i}: {' + '.join([*terms, f'x{i}'])} <= {5**i}")
    return "\n".join(lines)
