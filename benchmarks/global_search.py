"""`global` beside `multistart` and SciPy's dual_annealing and differential_evolution.

    python -m benchmarks.global_search FOLDER

FOLDER holds global.json, a case file of standard test functions that is not part of the project.
All four get the same compiled formula and their default options, and SciPy's a fixed seed.
"""

import json
import sys
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from time import process_time
from typing import Any

from scipy.optimize import differential_evolution, dual_annealing

import thalweg

from .desktop.measuring import duration, heading, row

_GAP = 1e-6

Searcher = Callable[[thalweg.Formula, Any], tuple[float, bool]]
"""Gives the lowest value found in the bounds, and whether it is proved to be the lowest."""


def _ours(method: str, f: thalweg.Formula, bounds: Any) -> tuple[float, bool]:
    result = thalweg.minimize(f, bounds=bounds, method=method)
    return result.fun, bool(result.proof and result.proof.scope == "global")


def _scipy(search: Any, f: thalweg.Formula, bounds: Any) -> tuple[float, bool]:
    with warnings.catch_warnings(action="ignore"):
        return float(search(lambda x: f(x.tolist()), bounds, seed=0).fun), False


def _score(searcher: Searcher, cases: list[Any]) -> tuple[str, ...]:
    found, proved, times = 0, 0, []
    for case in cases:
        call, best = case["call"], case["expect"]["best"]
        f = thalweg.parse(call["f"], call["variables"])
        began = process_time()
        value, is_proved = searcher(f, call["bounds"])
        times.append(process_time() - began)
        is_found = abs(value - best) <= _GAP * max(1, abs(best))
        if is_proved and not is_found:
            raise AssertionError(f"{case['name']}: {value} is proved, but the lowest is {best}.")
        found, proved = found + is_found, proved + is_proved
    return f"{found} of {len(cases)}", str(proved), duration(median(times)), duration(max(times))


def main(folder: Path) -> None:
    cases = json.loads((folder / "global.json").read_text("utf-8"))
    print("Global minima. Found: within 1e-6 max(1, |f|). Times are of the processor.")
    heading("Method", "found", "proved", "median", "slowest")
    for method in ("global", "multistart"):
        row(method, *_score(partial(_ours, method), cases))
    for search in (dual_annealing, differential_evolution):
        row(search.__name__, *_score(partial(_scipy, search), cases))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
