"""The methods for constraints beside SciPy's SLSQP and trust-constr, or their time by size.

    python -m benchmarks.constraints [FILE... [--all]]

Each FILE holds cases, such as Hock and Schittkowski's, which are not part of the project. Both
sides get the same compiled formulas, their exact derivatives and their own default options.
Without files, it times random programmes up to the largest size that is taken.
"""

import argparse
import json
import math
import warnings
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from random import Random
from statistics import median
from time import process_time
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import NonlinearConstraint, minimize

import thalweg
from thalweg._problem.feasible_set import Slack, as_given
from thalweg._problem.problem import Problem
from thalweg._solving.posing import pose

from .desktop.measuring import duration, heading, row

_TEXTBOOK = ("sqp", "augmented-lagrangian", "penalty", "barrier", "complex")
_WITHIN = 1e-6

Call = Mapping[str, Any]


class Outcome(NamedTuple):
    x: tuple[float, ...]
    success: bool
    evaluations: int
    is_proved: bool = False


Solver = Callable[[Call, Problem], Callable[[], Outcome]]
"""Sets up untimed."""


def _ours(method: str, call: Call, _: Problem) -> Callable[[], Outcome]:
    arguments = dict(call)
    solve = thalweg.maximize if arguments.pop("goal", "min") == "max" else thalweg.minimize

    def work() -> Outcome:
        result = solve(**arguments, method=method)
        evaluations = result.nfev + result.njev + result.nhev
        return Outcome(result.x, result.success, evaluations, result.proof is not None)

    return work


def _for_scipy(slack: Slack, size: int) -> Any:
    at = list(slack.at)

    def gradient(x: Any) -> Any:
        whole = np.zeros(size)
        whole[at] = slack.gradient(tuple(x.tolist()))
        return whole

    def hessian(x: Any, weights: Any) -> Any:
        whole = np.zeros((size, size))
        whole[np.ix_(at, at)] = slack.hessian(tuple(x.tolist()))
        return weights[0] * whole

    most = 0 if slack.is_equality else math.inf
    return NonlinearConstraint(lambda x: slack.value(tuple(x.tolist())), 0, most, gradient, hessian)


def _scipy(method: str, call: Call, problem: Problem) -> Callable[[], Outcome]:
    f, start = problem.function, call["start"]
    slacks = as_given(problem.constraints, problem.box).slacks

    def signed(part: Any) -> Callable[[Any], Any]:
        return lambda x: problem.sign * np.array(part(tuple(x.tolist())))

    arguments = {
        "jac": signed(f.gradient),
        "hess": None if method == "SLSQP" else signed(f.hessian),
        "bounds": problem.box.sides if "bounds" in call else None,
        "constraints": [_for_scipy(slack, len(start)) for slack in slacks],
    }

    def work() -> Outcome:
        try:
            result = minimize(signed(f.value), start, method=method, **arguments)
        except ValueError:
            # trust-constr refuses a value that is not finite, and more equalities than variables.
            return Outcome(tuple(start), False, 0)
        evaluations = sum(result.get(count, 0) for count in ("nfev", "njev", "nhev"))
        return Outcome(tuple(result.x.tolist()), bool(result.success), evaluations)

    return work


def _is_feasible(problem: Problem, x: tuple[float, ...]) -> bool:
    violations = as_given(problem.constraints, problem.box).violations(x)
    sizes = [max(1, *[abs(s(x)) for s in (c.left, c.right) if s]) for c in problem.constraints]
    return math.dist(x, problem.box.clip(x)) <= _WITHIN and all(
        violation <= _WITHIN * size for violation, size in zip(violations, sizes, strict=True)
    )


def _judged(outcome: Outcome, problem: Problem, expect: Call) -> tuple[bool, bool]:
    """Whether it is solved, and whether it is a false success."""
    optima = expect.get("fun_among", [expect["fun"]] if "fun" in expect else [])
    if not optima:
        return not outcome.success, outcome.success
    value, is_feasible = problem.function.value(outcome.x), _is_feasible(problem, outcome.x)
    is_known = any(abs(value - known) <= _WITHIN * max(1, abs(known)) for known in optima)
    is_solved = is_feasible and is_known
    return is_solved, outcome.success and not is_solved


def _score(solver: Solver, cases: list[Any]) -> tuple[list[str], list[str]]:
    """A row's cells, and a line on each false success."""
    solved, false, evaluations, times = 0, [], [], []
    for case in cases:
        call = case["call"]
        problem = pose(**call).problem
        work, began = solver(call, problem), process_time()
        try:
            outcome = work()
        except thalweg.InputError:
            continue
        times.append(process_time() - began)
        evaluations.append(outcome.evaluations)
        is_solved, is_false = _judged(outcome, problem, case["expect"])
        solved += is_solved
        if is_false:
            false.append(case["name"] + " (proved to be another local optimum)" * outcome.is_proved)
    counts = f"{solved} of {len(times)}", str(len(false)), f"{median(evaluations or [0]):g}"
    return [*counts, duration(median(times or [0])), duration(max(times, default=0))], false


def compare(files: list[Path], ours: tuple[str, ...]) -> None:
    solvers: dict[str, Solver] = {name: partial(_ours, name) for name in ours}
    solvers |= {f"SciPy {name}": partial(_scipy, name) for name in ("SLSQP", "trust-constr")}
    print("Solved: feasible and at a known optimum, both to 1e-6; or no success where none exists.")
    print("False: any other success. Thalweg's times include reading the text and the verdict.")
    with warnings.catch_warnings(action="ignore"):
        for path in files:
            cases, doubts = json.loads(path.read_text("utf-8")), []
            heading(path.stem, "solved", "false", "evaluations", "median", "slowest")
            for label, solver in solvers.items():
                cells, false = _score(solver, cases)
                row(label, *cells)
                doubts += [f"False, by {label}: {name}" for name in false if label in ours]
            print(*doubts, sep="\n")


def growth() -> None:
    heading("Variables and constraints", "quadratic", "linear")
    thalweg.minimize("x^2 + y^2 subject to x + y >= 1")  # Pays for the imports.
    for size in (2, 20, 80, 200):
        random, names, cells = Random(size), [f"x{j + 1}" for j in range(size)], []
        rows = [random.sample(names, min(4, size)) for _ in range(5 * size // 2)]
        limits = [" + ".join(f"{random.randint(1, 9)}*{x}" for x in xs) + " <= 60" for xs in rows]
        for term in ("({x} - {c})^2", "-{c}*{x}"):
            f = " + ".join(term.format(x=x, c=random.randint(1, 9)) for x in names)
            began = process_time()
            if not thalweg.minimize(f, constraints=limits, bounds=[(0, 20)] * size).success:
                raise RuntimeError(f"A programme in {size} variables failed.")
            cells.append(duration(process_time() - began))
        row(f"{size} and {len(limits)}", *cells)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--all", action="store_true", help="run the five textbook methods too")
    given = parser.parse_args()
    if given.files:
        compare(given.files, ("auto", *(_TEXTBOOK if given.all else ())))
    else:
        growth()


if __name__ == "__main__":
    main()
