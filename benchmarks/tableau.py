"""The tableau engine beside `glpsol --exact`: dense random models, and the small Netlib models.

Times are in seconds. "typed" is lpsolve on the same dense model in the textbook language.
"""

import gzip
import json
import random
import subprocess
import tempfile
from pathlib import Path

from harness import CASES, LPSOLVE, Measure, require, side_by_side

SIZE = 200
# The signs of the entries of A, the range of b, and how many runs to take the median of.
# Uneven sides leave few rows binding, so few pivots are needed and start-up counts most.
FAMILIES = {
    "uneven": ("+", (2_000, 20_000), 5),
    "even": ("+", (5_000, 10_000), 1),
    "signed": ("++-", (2_000, 20_000), 1),
}


def dense_model(seed: int, signs: str, sides: tuple[int, int]) -> str:
    """max cx, Ax <= b, x >= 0 in CPLEX LP format. Every entry of A and c has two digits."""
    rng = random.Random(seed)

    def terms(signs: str) -> str:
        return " ".join(f"{rng.choice(signs)} {rng.randint(10, 99)} x{j}" for j in range(1, SIZE + 1))

    rows = [f" c{i}: {terms(signs)} <= {rng.randint(*sides)}" for i in range(1, SIZE + 1)]
    return "\n".join(["Maximize", f" obj: {terms('+')}", "Subject To", *rows, "End", ""])


def compare(paths: list[Path], peer_format: str, repeats: int) -> list[Measure]:
    """glpsol on the first file, then lpsolve on each. They all hold one model."""
    ours = [[LPSOLVE, path, "--rule", "dantzig", "--json"] for path in paths]
    runs = side_by_side([["glpsol", "--exact", peer_format, paths[0]], *ours], repeats)
    if any(run.code for run in runs):
        raise SystemExit(f"{paths[0].name}: exit codes {[run.code for run in runs]}")
    report(paths[0].stem, [runs])
    return runs


def report(name: str, models: list[list[Measure]]) -> None:
    theirs, *ours = (sum(run.seconds for run in column) for column in zip(*models))
    megabytes = max(run.megabytes for runs in models for run in runs[1:])
    ratios = "".join(f"{seconds:>9.2f}{seconds / theirs:>7.2f}" for seconds in ours)
    print(f"{name:<16}{megabytes:>4.0f}{theirs:>9.2f}{ratios}", flush=True)


def main() -> None:
    require("glpsol")
    print(f"{'model':<16}{'MB':>4}{'glpsol':>9}{'lpsolve':>9}{'ratio':>7}{'typed':>9}{'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        for kind, (signs, sides, repeats) in FAMILIES.items():
            runs = []
            for seed in 1, 2, 3:
                (path := Path(folder, f"{kind}-{seed}.lp")).write_text(dense_model(seed, signs, sides))
                typed = path.with_suffix(".txt")
                subprocess.run([LPSOLVE, "convert", path, "--to", "textbook", "-o", typed], check=True)
                runs.append(compare([path, typed], "--lp", repeats))
            report(f"all {kind}", runs)
        require(small := CASES / "netlib-small")
        runs = []
        for case in json.loads((small / "expected.json").read_text()):
            source = small / case["file"]
            (path := Path(folder, source.stem)).write_bytes(gzip.decompress(source.read_bytes()))
            runs.append(compare([path], "--mps", 3))
        report("all netlib-small", runs)


if __name__ == "__main__":
    main()
