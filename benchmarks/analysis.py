"""Time --sensitivity, --conflict and verify on the Netlib models, as whole processes.

python benchmarks/analysis.py [sensitivity] [conflict] [verify] [--recheck SECONDS]
"""

import argparse
import json
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from harness import CASES, LPSOLVE, Measure, measure, require

from lpsolve_cli import Model, Row, Variable, read, solve


def cases(folder: str, status: str | None = None) -> Iterator[Path]:
    for case in json.loads((CASES / folder / "expected.json").read_text(encoding="utf-8")):
        if status in (None, case["status"]):
            yield CASES / folder / case["file"]


def report(model: Path, run: Measure, note: str = "") -> None:
    name = model.name.partition(".")[0]
    print(f"  {name:10} {run.seconds:6.2f} s  (CPU {run.cpu_seconds:6.2f} s)  {note}".rstrip(), flush=True)


def conclude(title: str, runs: list[Measure], passed: int, needed: int) -> bool:
    slowest, total = max(run.seconds for run in runs), sum(run.seconds for run in runs)
    print(f"{title}: {passed} of {len(runs)} (target {needed}); slowest {slowest:.1f} s, all {total:.1f} s\n")
    return passed >= needed


def sensitivity(saved: Path) -> bool:
    runs, passed = [], 0
    for model in cases("netlib-small"):
        runs.append(run := measure([LPSOLVE, model, "--sensitivity", "--json"], 10, saved))
        is_done = run.code == 0 and {"cost_ranges", "unique"} <= json.loads(saved.read_bytes()).keys()
        passed += is_done
        report(model, run, "" if is_done else "FAILED")
    return conclude("--sensitivity under 10 s", runs, passed, len(runs))


def is_feasible(rows: list[Row], bounded: list[Variable]) -> bool:
    variables = {name: Variable(name, None) for row in rows for name in row.terms}
    variables |= {variable.name: variable for variable in bounded}
    return solve(Model(list(variables.values()), rows, {})).status != "infeasible"


def recheck(model: Model, conflict: dict[str, list[str]], seconds: float) -> str:
    """Solve the conflict alone, then without each member in turn for as long as the time lasts."""
    rows = [row for row in model.rows if row.name in conflict["rows"]]
    bounded = [variable for variable in model.variables if variable.name in conflict["bounds"]]
    if is_feasible(rows, bounded):
        sys.exit("WRONG: the conflict is feasible")
    deadline, dropped = time.monotonic() + seconds, 0
    for member in [*rows, *bounded]:
        if time.monotonic() > deadline:
            break
        if not is_feasible([r for r in rows if r is not member], [v for v in bounded if v is not member]):
            sys.exit(f"WRONG: {member.name} is not needed")
        dropped += 1
    return f"; infeasible, and {dropped} members shown to be needed"


def conflict(saved: Path, recheck_seconds: float | None) -> bool:
    runs, passed = [], 0
    for model in cases("netlib-no-optimum", "infeasible"):
        runs.append(run := measure([LPSOLVE, model, "--conflict", "--json"], 60, saved))
        note = "FAILED"
        if run.code == 3:
            found = json.loads(saved.read_bytes())["conflict"]
            passed += 1
            note = f"{len(found['rows'])} rows, {len(found['bounds'])} bounds"
            if recheck_seconds is not None:
                note += recheck(read(model), found, recheck_seconds)
        report(model, run, note)
    return conclude("--conflict under 60 s", runs, passed, 25)


def verify(saved: Path) -> bool:
    """Only the check is timed, not the solve that writes the result."""
    runs = []
    for model in [*cases("netlib"), *cases("netlib-no-optimum")]:
        measure([LPSOLVE, model, "--json"], output=saved)
        runs.append(run := measure([LPSOLVE, "verify", model, saved]))
        report(model, run, "FAILED" if run.code else "")
    return conclude("verify accepts", runs, sum(run.code == 0 for run in runs), len(runs))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", help="by default, all three")
    parser.add_argument(
        "--recheck", type=float, metavar="SECONDS", help="spend this long on solving each conflict's subsets"
    )
    arguments = parser.parse_args()
    parts = {
        "sensitivity": sensitivity,
        "conflict": lambda saved: conflict(saved, arguments.recheck),
        "verify": verify,
    }
    if not parts.keys() >= set(arguments.parts):
        parser.error(f"the parts are {', '.join(parts)}")
    require(CASES, LPSOLVE)
    with tempfile.TemporaryDirectory() as folder:
        met = [parts[part](Path(folder) / "result.json") for part in arguments.parts or parts]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
