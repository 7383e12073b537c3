"""`solve`, with its history, beside HiGHS's interior-point solver: python -m benchmarks.netlib"""

import json
import os
import sys
from pathlib import Path
from statistics import geometric_mean, median
from time import perf_counter

import highspy

import ipmlib as ipm

REPEATS = 5  # the best of these counts, and the solvers take turns


def time_highs(path: Path, crossover: str) -> float:
    highs = highspy.Highs()
    for option, value in (("output_flag", False), ("solver", "ipm"), ("run_crossover", crossover)):
        highs.setOptionValue(option, value)
    highs.readModel(str(path))
    start = perf_counter()
    highs.run()
    return perf_counter() - start


def main(folder: Path) -> None:
    rows, wrong = [], []
    models = json.loads((folder / "expected.json").read_text())
    for name, expected in models.items():
        lp, times = ipm.read(folder / name), []
        for _ in range(REPEATS if expected["status"] == "optimal" else 1):
            start = perf_counter()
            run = ipm.solve(lp)
            ours = perf_counter() - start
            times.append((ours, time_highs(folder / name, "on"), time_highs(folder / name, "off")))
        error = abs(run.objective / expected["objective"] - 1) if "objective" in expected else 0.0
        if run.status != expected["status"] or error > 1e-6:
            wrong.append(name)
        if expected["status"] == "optimal":
            ours, default, bare = map(min, zip(*times, strict=True))
            rows.append(
                [Path(name).name, run.iterations, 1e3 * ours, ours / default, ours / bare, error]
            )
    headings = ["model", "iterations", "ms", "÷ HiGHS", "÷ HiGHS, no crossover", "error"]
    print(ipm.Table(headings, rows).text())
    _, iterations, _, to_default, to_bare, errors = zip(*rows, strict=True)
    print(f"\nright: {len(models) - len(wrong)} of {len(models)}", *wrong)
    print(f"largest relative error: {max(errors):.1e}\nmedian iterations: {median(iterations)}")
    print(f"time ÷ HiGHS, geometric mean: {geometric_mean(to_default):.2f}")
    print(f"time ÷ HiGHS without crossover: {geometric_mean(to_bare):.2f}")


if __name__ == "__main__":
    main(
        Path(os.environ.get("IPMLIB_NETLIB") or sys.exit("Set IPMLIB_NETLIB to the Netlib folder."))
    )
