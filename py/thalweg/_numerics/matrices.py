"""The linear algebra that the methods need, since the browser has no NumPy."""

import math
from collections.abc import Sequence
from itertools import compress
from operator import mul

from .vectors import EPSILON, Matrix, Vector, dot, is_finite, norm, product

# A pivot below this share of its diagonal entry is rounding error.
_MARGIN = 1e-14


class Cholesky:
    """L with L L' = a matrix. A row is kept from its first nonzero entry, so bands are cheap."""

    def __init__(self, rows: list[tuple[int, list[float]]], diagonal: list[float]) -> None:
        self._rows = rows
        self.diagonal = diagonal

    def forward(self, right: Sequence[float]) -> list[float]:
        """Solves L y = right."""
        y: list[float] = []
        for (first, row), pivot, value in zip(self._rows, self.diagonal, right, strict=True):
            y.append((value - (row[0] * y[-1] if len(row) == 1 else dot(row, y[first:]))) / pivot)
        return y

    def solve(self, right: Sequence[float]) -> Vector:
        x = self.forward(right)
        for i in reversed(range(len(x))):
            first, row = self._rows[i]
            x[i] = known = x[i] / self.diagonal[i]
            if len(row) == 1:
                x[first] -= known * row[0] if known else 0.0
            elif row:
                x[first:i] = _eliminate(x[first:i], known, row)
        return tuple(x)


class Envelope:
    """A symmetric matrix's lower triangle, each row from its first nonzero entry.

    Cholesky's factor has the same shape, so work on a banded matrix grows only as its size does.
    """

    def __init__(self, matrix: Matrix) -> None:
        firsts = [next(compress(range(i), row), i) for i, row in enumerate(matrix)]
        self._rows = [(k, matrix[i][k:i], matrix[i][i]) for i, k in enumerate(firsts)]

    def largest_entry(self) -> float:
        return max([max(map(abs, (own, *row))) for _, row, own in self._rows], default=0.0)

    def magnitude(self) -> float:
        """Of the entries together. Unlike a maximum, it is nan if any of them is."""
        return sum([math.hypot(own, *row) for _, row, own in self._rows])

    def quadratic_form(self, v: Sequence[float]) -> float:
        parts = zip(self._rows, v, strict=True)
        return sum([c * (own * c + 2 * sum(map(mul, row, v[k:]))) for (k, row, own), c in parts])

    def cholesky(self, shift: float = 0.0, margin: float = _MARGIN) -> Cholesky | None:
        """The factor of the matrix + shift I.

        None unless every pivot keeps `margin` of its diagonal entry: a test of positive
        definiteness that does not depend on the variables' units.
        """
        rows: list[tuple[int, list[float]]] = []
        roots: list[float] = []
        for first, row, own in self._rows:
            diagonal = own + shift
            new = [row[0] / roots[first]] if row else []
            if len(row) == 1:
                pivot = diagonal - new[0] * new[0]
            else:
                for j, entry in enumerate(row[1:], first + 1):
                    begins, other = rows[j]
                    if begins > first:
                        known = dot(new[begins - first :], other)
                    else:
                        known = dot(new, other[first - begins :])
                    new.append((entry - known) / roots[j])
                pivot = diagonal - dot(new, new)
            if not 0 <= margin * diagonal < pivot < math.inf:
                return None
            rows.append((first, new))
            roots.append(math.sqrt(pivot))
        return Cholesky(rows, roots)


def cholesky(matrix: Matrix, shift: float = 0.0, margin: float = _MARGIN) -> Cholesky | None:
    return Envelope(matrix).cholesky(shift, margin)


def solve(matrix: Matrix, right: Sequence[float]) -> Vector | None:
    """Gaussian elimination with scaled partial pivoting. None if the matrix is singular."""
    rows = []
    for row, value in zip(matrix, right, strict=True):
        largest = max(map(abs, row))
        if not 0 < largest < math.inf:
            return None
        rows.append([entry / largest for entry in (*row, value)])
    upper = []
    while rows:
        pivot = rows.pop(max(range(len(rows)), key=lambda i: abs(rows[i][0])))
        if pivot[0] == 0:
            return None
        tail = [entry / pivot[0] for entry in pivot[1:]]
        upper.append(tail)
        rows = [_eliminate(row[1:], row[0], tail) for row in rows]
    x: list[float] = []
    for tail in reversed(upper):
        x.insert(0, tail[-1] - dot(tail, x))
    return tuple(x) if is_finite(x) else None


def _eliminate(row: list[float], multiple: float, pivot: Sequence[float]) -> list[float]:
    if not multiple:
        return row
    return [a - multiple * b for a, b in zip(row, pivot, strict=True)]


def conjugate_directions(matrix: Matrix) -> tuple[list[tuple[Vector, float]], list[Vector]]:
    """A basis in which a symmetric matrix is diagonal as far as it is positive.

    Gives the directions of positive curvature, each with that curvature, and directions that
    span the rest. If a combination of the rest curves downwards, it comes first among them.
    """
    size = len(matrix)
    rest = [list(row) for row in matrix]
    basis = [[float(i == j) for j in range(size)] for i in range(size)]
    floors = [1e-11 * abs(matrix[i][i]) for i in range(size)]
    curved = []
    while usable := [i for i in range(len(rest)) if rest[i][i] > floors[i]]:
        k = max(usable, key=lambda i: rest[i][i])
        pivot, direction = rest.pop(k), basis.pop(k)
        curvature = pivot.pop(k)
        del floors[k]
        for i, row in enumerate(rest):
            multiple = row.pop(k) / curvature
            rest[i] = _eliminate(row, multiple, pivot)
            basis[i] = _eliminate(basis[i], multiple, direction)
        curved.append((tuple(direction), curvature))
    others = [tuple(direction) for direction in basis]
    pairs = [(i, j) for i in range(len(rest)) for j in range(i) if rest[i][j]]
    if pairs:
        i, j = max(pairs, key=lambda pair: abs(rest[pair[0]][pair[1]]))
        others.insert(0, tuple(_eliminate(basis[i], math.copysign(1, rest[i][j]), basis[j])))
    return curved, others


def largest_entry(matrix: Matrix) -> float:
    return max((max(map(abs, row)) for row in matrix), default=0.0)


def eigenvalues(matrix: Matrix) -> Vector:
    """Of a finite symmetric matrix, in ascending order (Golub and Van Loan, section 8.3)."""
    scale = largest_entry(matrix)
    if scale == 0:
        return (0.0,) * len(matrix)
    diagonal, beside = _tridiagonal([[entry / scale for entry in row] for row in matrix])
    for end in reversed(range(1, len(diagonal))):
        for _ in range(60):
            begin = end
            while begin and not _negligible(diagonal, beside, begin - 1):
                begin -= 1
            if begin == end:
                break
            _qr_sweep(diagonal, beside, begin, end)
    return tuple(sorted(value * scale for value in diagonal))


def _negligible(diagonal: list[float], beside: list[float], i: int) -> bool:
    return abs(beside[i]) <= EPSILON * (abs(diagonal[i]) + abs(diagonal[i + 1])) + 1e-150


def _tridiagonal(rest: list[list[float]]) -> tuple[list[float], list[float]]:
    diagonal, beside = [], []
    while len(rest) > 1:
        head, *column = rest[0]
        diagonal.append(head)
        rest = [row[1:] for row in rest[1:]]
        if norm(column[1:]) < 1e-150:
            beside.append(column[0])
            continue
        length = math.copysign(norm(column), column[0])
        beside.append(-length)
        column[0] += length
        size = norm(column)
        v = [entry / size for entry in column]
        p = product(rest, v)
        along_v = dot(p, v)
        w = [2 * (pi - along_v * vi) for pi, vi in zip(p, v, strict=True)]
        rest = [
            [a - vi * wj - wi * vj for a, vj, wj in zip(row, v, w, strict=True)]
            for row, vi, wi in zip(rest, v, w, strict=True)
        ]
    return [*diagonal, rest[0][0]], beside


def _qr_sweep(d: list[float], e: list[float], begin: int, end: int) -> None:
    """One implicit QR step with Wilkinson's shift, on rows begin to end."""
    half = (d[end - 1] - d[end]) / 2
    last = e[end - 1]
    shift = d[end] - last * last / (half + math.copysign(math.hypot(half, last), half))
    x, bulge = d[begin] - shift, e[begin]
    for k in range(begin, end):
        r = math.hypot(x, bulge)
        c, s = (x / r, bulge / r) if r else (1.0, 0.0)
        if k > begin:
            e[k - 1] = r
        a, b, mixed = d[k], d[k + 1], e[k]
        d[k] = c * c * a + 2 * c * s * mixed + s * s * b
        d[k + 1] = s * s * a - 2 * c * s * mixed + c * c * b
        x = e[k] = c * s * (b - a) + (c * c - s * s) * mixed
        if k + 1 < end:
            bulge = s * e[k + 1]
            e[k + 1] *= c
