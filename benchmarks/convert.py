"""Converting large models, as whole processes.

CPLEX LP to free MPS beside `glpsol --check` on the same job; then how each reader grows with the size.
"""

import random
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness import LPSOLVE, Measure, require, side_by_side

TERMS = 1_000_000
TERMS_IN_A_ROW = 20
REPEATS = 3
MOST_RATIO, MOST_MEGABYTES, MOST_GROWTH = 6, 1000, 13

Numbers = Callable[[random.Random], str]
NUMBERS: dict[str, Numbers] = {
    "few distinct numbers": lambda rng: str(rng.randint(1, 999) / 10),
    "all numbers distinct": lambda rng: f"{rng.uniform(1, 100):.10g}",
}


def write_model(path: Path, terms: int, number: Numbers, ending: str = "End\n") -> Path:
    """A sparse model that reads as CPLEX LP, and without its last line as the textbook language."""
    rng = random.Random(1)
    columns = range(terms // 10)

    def total(chosen: list[int] | range) -> str:
        pieces = [f" {rng.choice('+-')} {number(rng)} x{column}" for column in chosen]
        return "\n".join("".join(pieces[start : start + 5]) for start in range(0, len(pieces), 5))

    with path.open("w", encoding="ascii") as file:
        file.write(f"Minimize\n obj:{total(columns)}\nSubject To\n")
        for row in range((terms - len(columns)) // TERMS_IN_A_ROW):
            file.write(f" r{row}:{total(rng.sample(columns, TERMS_IN_A_ROW))} <= {number(rng)}\n")
        file.write("Bounds\n")
        file.writelines(f" 0 <= x{column} <= {number(rng)}\n" for column in columns[::4])
        file.write(ending)
    return path


def run(*commands: list[str | Path]) -> list[Measure]:
    runs = side_by_side(commands, REPEATS)
    for command, each in zip(commands, runs):
        if each.code:
            sys.exit(f"exit code {each.code}: {' '.join(map(str, command))}")
    return runs


def convert(model: Path, to: str = "free-mps") -> list[str | Path]:
    return [LPSOLVE, "convert", model, "--to", to, "-o", model.with_suffix(f".{to}")]


def figures(each: Measure) -> str:
    return f"{each.seconds:.2f} s (CPU {each.cpu_seconds:.2f} s, {each.megabytes:.0f} MB)"


def growth(title: str, small: Measure, large: Measure) -> bool:
    factor = large.seconds / small.seconds
    print(f"  {title}: {figures(small)}, then {figures(large)}: {factor:.1f} times", flush=True)
    return factor <= MOST_GROWTH


def beside_glpsol(folder: Path, title: str, number: Numbers) -> bool:
    small, large = (write_model(folder / f"{terms}.lp", terms, number) for terms in (TERMS // 10, TERMS))
    glpsol = ["glpsol", "--check", "--lp", large, "--wfreemps", folder / "glpsol.mps"]
    theirs, ours, tenth = run(glpsol, convert(large), convert(small))
    ratio = ours.seconds / theirs.seconds
    print(f"CPLEX LP to free MPS, {TERMS:,} terms, {title}")
    print(f"  glpsol {figures(theirs)}, lpsolve {figures(ours)}: {ratio:.1f} times")
    return growth("tenfold size", tenth, ours) and ratio <= MOST_RATIO and ours.megabytes < MOST_MEGABYTES


def other_readers(folder: Path) -> bool:
    sizes = TERMS // 50, TERMS // 5
    print(f"To free MPS, {sizes[0]:,} terms and {sizes[1]:,}")
    number = NUMBERS["few distinct numbers"]
    typed = [write_model(folder / f"typed{terms}.lp", terms, number, ending="") for terms in sizes]
    results = [growth("textbook", *run(*map(convert, typed)))]
    for format in "lpsolve", "mps":
        run(*(convert(model, format) for model in typed))
        results.append(growth(format, *run(*(convert(model.with_suffix(f".{format}")) for model in typed))))
    return all(results)


def main() -> None:
    require("glpsol")
    with tempfile.TemporaryDirectory() as name:
        results = [beside_glpsol(Path(name), *kind) for kind in NUMBERS.items()]
        results.append(other_readers(Path(name)))
    sys.exit(0 if all(results) else "a target was missed")


if __name__ == "__main__":
    main()
