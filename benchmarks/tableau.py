"""The tableau engine beside `glpsol --exact`: dense random models, and the small Netlib models."""

import gzip
import json
import random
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


def compare(path: Path, peer_format: str, repeats: int) -> list[Measure]:
    commands = [[LPSOLVE, path, "--rule", "dantzig", "--json"], ["glpsol", "--exact", peer_format, path]]
    ours, theirs = side_by_side(commands, repeats)
    if ours.code or theirs.code:
        raise SystemExit(f"{path.name}: exit codes {ours.code} and {theirs.code}")
    print(line(path.stem, ours.seconds, theirs.seconds, ours.megabytes), flush=True)
    return [ours, theirs]


def line(name: str, ours: float, theirs: float, megabytes: float) -> str:
    return f"{name:<16}{ours:>9.2f}{theirs:>9.2f}{ours / theirs:>8.2f}{megabytes:>7.0f}"


def total(name: str, runs: list[list[Measure]]) -> None:
    ours, theirs = (sum(run.seconds for run in side) for side in zip(*runs))
    print(line(name, ours, theirs, max(run.megabytes for run, _ in runs)), end="\n\n")


def main() -> None:
    require("glpsol")
    print(f"{'model':<16}{'ours, s':>9}{'glpsol':>9}{'ratio':>8}{'MB':>7}")
    with tempfile.TemporaryDirectory() as folder:
        for kind, (signs, sides, repeats) in FAMILIES.items():
            runs = []
            for seed in 1, 2, 3:
                (path := Path(folder, f"{kind}-{seed}.lp")).write_text(dense_model(seed, signs, sides))
                runs.append(compare(path, "--lp", repeats))
            total(f"dense, {kind}", runs)
        require(small := CASES / "netlib-small")
        runs = []
        for case in json.loads((small / "expected.json").read_text()):
            source = small / case["file"]
            (path := Path(folder, source.stem)).write_bytes(gzip.decompress(source.read_bytes()))
            runs.append(compare(path, "--mps", 3))
        total("netlib-small", runs)


if __name__ == "__main__":
    main()
