"""What ten times the formula, or ten times the steps, costs in time and in memory."""

import random
import sys
from collections.abc import Callable
from functools import partial

import thalweg

from .measuring import duration, heading, judged, medians, peak_bytes, row

MOST_GROWTH = 13
TERMS = 300
STEPS = {2: 10_000, 20: 3_000, 200: 1_000}
REPEATS = 7


def squares(variables: int, terms: int, serial: int) -> str:
    """A least-squares problem with one minimum, each of whose terms is new."""
    draw = random.Random(serial).uniform
    return " + ".join(
        f"(x{k % variables + 1} - {draw(0.1, 0.4):.5f}*x{(k + 1) % variables + 1}"
        f" - {draw(1, 2):.5f})^2"
        for k in range(terms)
    )


def long_formula(variables: int, terms: int, serial: int) -> Callable[[], int]:
    """Newton's method takes one step whatever the length, and needs every derivative."""
    text = squares(variables, terms, serial)

    def work() -> int:
        result = thalweg.minimize(text, [0] * variables, method="newton", tol=1e-6)
        if not result.success:
            raise AssertionError(result.message)
        return 1

    return work


def long_run(variables: int, steps: int, serial: int) -> Callable[[], int]:
    text = squares(variables, variables, serial)

    def work() -> int:
        start = [0] * variables
        result = thalweg.minimize(text, start, method="gradient-descent", step=1e-6, max_iter=steps)
        if result.nit != steps:
            raise AssertionError(result.message)
        return 1

    return work


def compare(
    problem: Callable[[int, int, int], Callable[[], int]], variables: int, size: int, unit: str
) -> None:
    def report(measure: str, before: float, after: float, shown: Callable[[float], str]) -> None:
        label, ratio = f"{size:,} {unit}, {variables} variables: {measure}", after / before
        target = f"<= {MOST_GROWTH}x", judged(ratio <= MOST_GROWTH)
        row(label, shown(before), shown(after), f"{ratio:.1f}x", *target)

    trials = [partial(problem, variables, length) for length in (size, 10 * size)]
    before, after = medians(trials, REPEATS)
    report("time", before, after, duration)
    if sys.platform == "win32":
        row("NOT MEASURED: memory, which needs Unix")
        return
    before, after = (peak_bytes(trial, warm_up=partial(problem, 2, 4)) for trial in trials)
    report("memory", before, after, lambda size: f"{size / 1e6:.1f} MB")


def main() -> None:
    heading("Growth", "Once", "Ten times", "Grows by", "Target", "")
    for variables in STEPS:
        compare(long_formula, variables, TERMS, "terms")
    for variables, steps in STEPS.items():
        compare(long_run, variables, steps, "steps")
    print("\nWith 200 variables the verdict's fixed cost is a large part of both times.")
