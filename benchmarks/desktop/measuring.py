"""Timing, weighing and printing."""

import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import count
from multiprocessing import get_context
from statistics import median
from time import perf_counter

Trial = Callable[[int], Callable[[], int]]
"""Given a number never used before, sets up untimed, and gives the work to be measured.
The work returns how many units it did, such as iterations."""

_serials = count(1)


def medians(trials: Sequence[Trial], repeats: int) -> list[float]:
    """Seconds a unit. The trials take turns, so that a busy moment slows them all alike."""
    times: list[list[float]] = [[] for _ in trials]
    # The first round pays for lazy imports, and is dropped.
    for _ in range(repeats + 1):
        serial = next(_serials)
        for trial, taken in zip(trials, times, strict=True):
            work = trial(serial)
            began = perf_counter()
            units = work()
            taken.append((perf_counter() - began) / units)
    return [median(taken[1:]) for taken in times]


def peak_bytes(trial: Trial, warm_up: Trial) -> int:
    """How far the work raises the peak resident memory of a new process. It needs Unix.

    tracemalloc would take minutes: at each allocation it searches the generated code for a line.
    """
    with ProcessPoolExecutor(1, mp_context=get_context("forkserver")) as pool:
        return pool.submit(_rise_in_peak, trial, warm_up).result()


def _rise_in_peak(trial: Trial, warm_up: Trial) -> int:
    from resource import RUSAGE_SELF, getrusage

    warm_up(1)()
    work = trial(2)
    before = getrusage(RUSAGE_SELF).ru_maxrss
    work()
    return (getrusage(RUSAGE_SELF).ru_maxrss - before) * (1 if sys.platform == "darwin" else 1024)


def duration(seconds: float) -> str:
    return f"{seconds * 1e6:.1f} us" if seconds < 1e-3 else f"{seconds * 1e3:,.2f} ms"


def judged(met: bool) -> str:
    return "met" if met else "MISSED"


def row(label: str, *cells: str) -> None:
    print(f"| {label:<42} | {' | '.join(f'{cell:>11}' for cell in cells)} |", flush=True)


def heading(label: str, *cells: str) -> None:
    """Of a Markdown table."""
    print()
    row(label, *cells)
    print(f"|{'-' * 44}|{('-' * 12 + ':|') * len(cells)}")
