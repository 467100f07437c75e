"""The map of which optimum each start leads to."""

from array import array
from collections.abc import Callable, Iterator
from time import perf_counter
from typing import NamedTuple

from .._formula import compiled
from .._solving.run import Run
from .inputs import formula_of, plan_of
from .job import SLICE_SECONDS, Reply, Request, Work
from .landscape import Grid, Point

NO_OPTIMUM = -1
NOT_RUN = -2
# Each start could find an optimum of its own, and labels have 16 bits.
MAX_STARTS = 32767
ITERATION_BUDGET = 2000
PROGRESS_SECONDS = 0.1

# Distances, as shares of the map's width. An end this near a known optimum needs no verdict.
SAME_POINT = 1e-3
# A loose tolerance or a flat floor scatters the ends of one valley as far as this.
SAME_VALLEY = 0.1
# Where to look for a ridge between two optima. A shallow one's rim is close to it.
RIDGE_PROBES = (0.5, 0.27, 0.73, 0.11, 0.89, 0.02, 0.98)


class Optima(NamedTuple):
    """The distinct optima so far. `height` is the function, turned so that lower is better."""

    height: Callable[[Point], float]
    widths: list[float]
    points: list[Point]

    def nearest(self, x: Point) -> tuple[float, int]:
        distances = (
            max(abs(a - b) / width for a, b, width in zip(x, known, self.widths, strict=True))
            for known in self.points
        )
        return min(zip(distances, range(len(self.points)), strict=True), default=(1.0, NO_OPTIMUM))

    def label(self, run: Run, wanted: str) -> int:
        # The verdict may yet find that a run stalled only because it could not do better.
        if run.stop not in ("converged", "stalled"):
            return NO_OPTIMUM
        x = run.steps[-1].x
        distance, label = self.nearest(x)
        if distance <= SAME_POINT and not self._ridge_between(x, self.points[label], probes=1):
            return label
        if run.result().verdict != wanted:
            return NO_OPTIMUM
        if distance > SAME_VALLEY or self._ridge_between(x, self.points[label]):
            self.points.append(x)
            return len(self.points) - 1
        self.points[label] = min(self.points[label], x, key=self.height)
        return label

    def _ridge_between(self, a: Point, b: Point, probes: int = len(RIDGE_PROBES)) -> bool:
        top = max(self.height(a), self.height(b))
        top += 1e-9 * (1 + abs(top))
        between = (
            tuple(p + t * (q - p) for p, q in zip(a, b, strict=True)) for t in RIDGE_PROBES[:probes]
        )
        return not all(self.height(point) <= top for point in between)


def coarse_to_fine(width: int, height: int) -> Iterator[int]:
    """Every index of a grid once, halving the gap between rows and columns at each pass."""
    yield 0
    stride = 1 << max(width, height).bit_length()
    while stride:
        for row in range(0, height, stride):
            for column in range(0, width, stride):
                if (row | column) & stride:
                    yield row * width + column
        stride //= 2


def basins(request: Request) -> Work:
    problem, spec = request["problem"], request["run"]
    formula = formula_of(problem)
    value = compiled(formula).value
    grid = Grid(request, len(formula.variables), MAX_STARTS)
    maximising = problem.get("goal") == "max"

    spans = {axis["variable"]: abs(axis["high"] - axis["low"]) or 1.0 for axis in request["axes"]}
    widths = [spans.get(i, max(spans.values())) for i in range(len(formula.variables))]
    optima = Optima((lambda x: -value(x)) if maximising else value, widths, [])
    labels = array("h", [NOT_RUN]) * grid.size

    def reply() -> Reply:
        return Reply([{"x": x, "fun": value(x)} for x in optima.points], (labels,))

    # A simplex that was given would take the place of every start.
    options = {name: given for name, given in spec.get("options", {}).items() if name != "simplex"}
    own = plan_of(problem, {**spec, "start": grid[0], "interval": None, "options": options})

    began = shown = perf_counter()
    for index in coarse_to_fine(grid.width, grid.size // grid.width):
        start = grid[index]
        labels[index] = NO_OPTIMUM
        if own.problem.box.clip(start) == start:
            run = Run(own._replace(start=start, asked_start=start, warnings=()), ITERATION_BUDGET)
            while not run.advance(SLICE_SECONDS):
                yield None
            labels[index] = optima.label(run, "maximum" if maximising else "minimum")
        if (now := perf_counter()) - began >= SLICE_SECONDS:
            due = now - shown >= PROGRESS_SECONDS
            shown = now if due else shown
            yield reply() if due else None
            began = perf_counter()
    return reply()
