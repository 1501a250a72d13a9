"""Matrices and models for the tests of the revised engine."""

from fractions import Fraction

from lpsolve_cli import Model, Row, Variable, solve
from lpsolve_cli.revised.problem import Problem


def problem_of(matrix):
    """A problem whose first columns are those of the matrix."""
    names = [f"x{j}" for j in range(len(matrix[0]))]
    rows = [Row(f"c{i}", dict(zip(names, entries)), 0, 0) for i, entries in enumerate(matrix)]
    return Problem(Model([Variable(name) for name in names], rows, {}))


def sparse_matrix(rng, height, width, bits=3):
    density = rng.choice([0.2, 0.4, 1])
    return [
        [rng.randint(-(2**bits), 2**bits) if i == j or rng.random() < density else 0 for j in range(width)]
        for i in range(height)
    ]


def rank(matrix):
    rows, found = [list(map(Fraction, row)) for row in matrix], 0
    while rows:
        pivot = rows.pop()
        if (j := next((j for j, entry in enumerate(pivot) if entry), None)) is not None:
            found += 1
            rows = [[a - row[j] / pivot[j] * b for a, b in zip(row, pivot)] for row in rows]
    return found


def verdict(result):
    return result.status, getattr(result, "objective", None)


def by_tableau(model):
    return verdict(solve(model, engine="tableau"))
