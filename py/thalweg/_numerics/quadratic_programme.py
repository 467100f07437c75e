"""Convex quadratic programmes, by the dual active-set method of Goldfarb and Idnani (1983).

Each row's multiplier is confined to a range. That one idea covers an inequality (0 to infinity),
an equality (any), and a row that may be broken at a price (a finite range).
"""

import math
from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from .vectors import Matrix, Vector, dot, norm

# A row is a mixture of the active ones if no more than this share of it is left beside them.
_DEPENDENT = 1e-11
# The rounding error of a residual, as a share of the longest step that led to it.
_ROUNDING = 2e-14
# The method is finite, but rounding could make it swap two rows for ever.
_CHANGES_A_ROW = 6


class Row(NamedTuple):
    """normal . d + offset >= 0, or = 0 if `least` is negative. `at` indexes the normal."""

    at: Sequence[int]
    normal: Sequence[float]
    offset: float
    least: float = 0.0
    most: float = math.inf

    def slope(self, d: Sequence[float]) -> float:
        total: float = sum(map(mul, self.normal, map(d.__getitem__, self.at)))
        return total


class Solution(NamedTuple):
    step: Vector
    multipliers: list[float]
    """gradient + B step is the sum of these times the normals."""
    active: list[int]
    """Rows that hold with equality, and whose normals are independent."""
    is_feasible: bool
    """False if some row that may not be broken contradicts the others."""


def solve_programme(
    gradient: Vector, rows: Sequence[Row], root: Matrix | None = None, likely: Sequence[int] = ()
) -> Solution:
    """Minimises gradient . d + d . B d / 2, where root root' is the inverse of B (by default I).

    Normals should be about 1 long. The rows `likely` to be active are tried first, to save swaps.
    """
    state = _ActiveSet(gradient, rows, root)
    contradicted: set[int] = set()
    passes: list[Sequence[int]] = [range(len(rows))]
    if likely:
        equalities = [i for i, row in enumerate(rows) if row.least < 0]
        passes.insert(0, [*equalities, *likely])
    for among in passes:
        for _ in range(_CHANGES_A_ROW * (len(among) + len(gradient))):
            broken = state.most_broken(among, contradicted)
            if broken is None:
                break
            if not state.enforce(broken):
                contradicted.add(broken)
    state.refine()
    return Solution(tuple(state.step), state.multipliers, state.active, not contradicted)


class _ActiveSet:
    """In coordinates that make B the identity, the active normals are kept as Q R."""

    def __init__(self, gradient: Vector, rows: Sequence[Row], root: Matrix | None) -> None:
        self._rows, self._root, self._size = rows, root, len(gradient)
        downhill = Row(range(len(gradient)), [-g for g in gradient], 0.0)
        self.step = self._outward(self._inward(downhill))
        self._longest = max(map(abs, self.step))
        self.multipliers = [0.0] * len(rows)
        self.active: list[int] = []
        self._q: list[list[float]] = []
        self._r_columns: list[list[float]] = []

    def most_broken(self, among: Sequence[int], ignored: set[int]) -> int | None:
        """Equalities come first, since they never have to leave again."""
        step, found, worst = self.step, None, (False, 0.0)
        tolerance, skipped = _ROUNDING * self._longest, ignored.union(self.active)
        for i in among:
            if i not in skipped:
                row, multiplier = self._rows[i], self.multipliers[i]
                residual = row.slope(step) + row.offset
                can_yield = multiplier < row.most if residual < 0 else multiplier > row.least
                if can_yield and abs(residual) > tolerance:
                    rank = row.least < 0, abs(residual)
                    if rank > worst:
                        found, worst = i, rank
        return found

    def enforce(self, p: int) -> bool:
        """Moves row p's multiplier until the row holds or the multiplier ends its range."""
        row, multipliers = self._rows[p], self.multipliers
        normal = self._inward(row)
        way = 1.0 if row.slope(self.step) + row.offset < 0 else -1.0
        parts, rest = self._split(normal)
        while True:
            length = norm(rest)
            shortfall = max(0.0, -way * (row.slope(self.step) + row.offset))
            whole = shortfall / length / length if length > _DEPENDENT * norm(normal) else math.inf
            rates = [-way * rate for rate in self._back_substitute(parts)]
            room, blocker, end = self._first_to_end([*self.active, p], [*rates, way])
            t = min(whole, room)
            if t == math.inf:
                return False
            if whole < math.inf:
                self._move(way * t, rest)
            for i, rate in zip([*self.active, p], [*rates, way], strict=True):
                multipliers[i] += t * rate
            if whole <= room:
                self.active.append(p)
                self._q.append([c / length for c in rest])
                self._r_columns.append([*parts, length])
                return True
            multipliers[blocker] = end
            if blocker == p:
                return True
            rest = self._release(self.active.index(blocker), parts, rest)

    def refine(self) -> None:
        """The step began far out, so bring the active rows back to its own rounding error."""
        change, known = [0.0] * self._size, list[float]()
        for i, column, q in zip(self.active, self._r_columns, self._q, strict=True):
            residual = self._rows[i].slope(self.step) + self._rows[i].offset
            known.append((-residual - sum(map(mul, column, known))) / column[-1])
            change = _plus(change, known[-1], q)
        self._move(1.0, change)

    def _first_to_end(self, rows: list[int], rates: list[float]) -> tuple[float, int, float]:
        first, negligible = (math.inf, -1, 0.0), _ROUNDING * max(map(abs, rates))
        for i, rate in zip(rows, rates, strict=True):
            if abs(rate) > negligible or i == rows[-1]:
                end = self._rows[i].most if rate > 0 else self._rows[i].least
                first = min(first, (max(0.0, (end - self.multipliers[i]) / rate), i, end))
        return first

    def _move(self, t: float, direction: list[float]) -> None:
        self.step = _plus(self.step, t, self._outward(direction))
        self._longest = max(self._longest, *map(abs, self.step))

    def _inward(self, row: Row) -> list[float]:
        found = [0.0] * self._size
        for j, entry in zip(row.at, row.normal, strict=True):
            if self._root is None:
                found[j] = entry
            else:
                found = _plus(found, entry, self._root[j])
        return found

    def _outward(self, y: list[float]) -> list[float]:
        return y if self._root is None else [dot(line, y) for line in self._root]

    def _split(self, normal: list[float]) -> tuple[list[float], list[float]]:
        """Its parts along Q, and the rest. A second pass mends what cancellation spoilt."""
        if len(self._q) == self._size:
            return [dot(q, normal) for q in self._q], [0.0] * self._size
        parts, rest = [0.0] * len(self._q), normal
        for _ in range(2):
            before = norm(rest)
            for k, q in enumerate(self._q):
                if part := dot(q, rest):
                    parts[k] += part
                    rest = _plus(rest, -part, q)
            if norm(rest) > before / 10:
                break
        return parts, rest

    def _back_substitute(self, parts: list[float]) -> list[float]:
        rates = parts.copy()
        for k in reversed(range(len(rates))):
            column = self._r_columns[k]
            rates[k] /= column[k]
            if rate := rates[k]:
                rates[:k] = [a - rate * b for a, b in zip(rates, column[:k], strict=False)]
        return rates

    def _release(self, place: int, parts: list[float], rest: list[float]) -> list[float]:
        """Rotations make R triangular again without that column.

        The `parts` of the entering normal turn with them. Returns its new `rest`.
        """
        columns, q = self._r_columns, self._q
        del self.active[place], columns[place]
        for k in range(place, len(columns)):
            length = math.hypot(columns[k][k], columns[k][k + 1])
            c, s = columns[k][k] / length, columns[k][k + 1] / length
            for column in (*columns[k:], parts):
                a, b = column[k], column[k + 1]
                column[k], column[k + 1] = c * a + s * b, c * b - s * a
            columns[k].pop()
            pairs = list(zip(q[k], q[k + 1], strict=True))
            q[k], q[k + 1] = [c * a + s * b for a, b in pairs], [c * b - s * a for a, b in pairs]
        return _plus(rest, parts.pop(), q.pop())


def _plus(u: list[float], t: float, v: Sequence[float]) -> list[float]:
    return [a + t * b for a, b in zip(u, v, strict=True)] if t else u
