"""How much of the plane shows a problem's constraints."""

import math
from collections.abc import Sequence
from itertools import product

from ..._numerics.vectors import Vector
from ..._problem.problem import Problem

Range = tuple[float, float]
Cell = tuple[int, ...]

CELLS = 24
# With more, a picture shades what they rule out, but neither seeks nor names each.
MOST_DRAWN = 12


class Lattice:
    """A coarse look at the constraints, over a box on one or two axes."""

    def __init__(self, problem: Problem, through: Vector, axes: Sequence[int], box: list[Range]):
        self.box = box
        self.cells = list(product(range(CELLS), repeat=len(axes)))
        points = {}
        for node in product(range(CELLS + 1), repeat=len(axes)):
            point = list(through)
            for axis, variable in enumerate(axes):
                point[variable] = self.place(axis, node[axis])
            points[node] = tuple(point)
        corners = {cell: list(product(*((k, k + 1) for k in cell))) for cell in self.cells}

        def touching(nodes: set[Cell]) -> set[Cell]:
            return {cell for cell, around in corners.items() if not nodes.isdisjoint(around)}

        sides = problem.box.sides
        self.feasible = touching(
            {n for n, x in points.items() if all(sides[i][0] <= x[i] <= sides[i][1] for i in axes)}
        )
        self.curves: list[set[Cell]] = []
        for constraint in problem.constraints:
            value, sign = constraint.function.value, constraint.sign
            slacks = {node: sign * value(x) for node, x in points.items()}
            holds = touching({node for node, slack in slacks.items() if slack >= 0})
            curve = holds & touching({node for node, slack in slacks.items() if slack < 0})
            self.curves.append(curve)
            self.feasible &= curve if constraint.relation == "=" else holds

    def place(self, axis: int, index: float) -> float:
        low, high = self.box[axis]
        return low + (high - low) * index / CELLS

    def around(self, cells: set[Cell], inset: float = 0) -> list[Range]:
        return [
            (self.place(axis, min(indices) + inset), self.place(axis, max(indices) + 1 - inset))
            for axis, indices in enumerate(zip(*cells, strict=True))
        ]


def _is_enclosed(cells: set[Cell]) -> bool:
    return bool(cells) and not any(0 in cell or CELLS - 1 in cell for cell in cells)


def constraints_box(
    problem: Problem, through: Vector, axes: Sequence[int], reaches: Sequence[float]
) -> list[Range] | None:
    """The feasible region if it ends within reach, or else the nearest part of each constraint."""
    if len(problem.constraints) > MOST_DRAWN:
        return None
    box = [(through[i] - reach, through[i] + reach) for i, reach in zip(axes, reaches, strict=True)]
    lattice = Lattice(problem, through, axes, box)
    if _is_enclosed(lattice.feasible):
        closer = Lattice(problem, through, axes, lattice.around(lattice.feasible))
        return closer.around(closer.feasible, inset=1) if closer.feasible else None
    centre = (CELLS / 2 - 0.5,) * len(axes)
    shown: set[Cell] = set()
    for curve in filter(None, lattice.curves):
        is_loop = len(axes) > 1 and _is_enclosed(curve)
        shown |= curve if is_loop else {min(curve, key=lambda cell: math.dist(cell, centre))}
    return lattice.around(shown) if shown else None
