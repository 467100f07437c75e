"""The frequencies that stand out in a series, as numbers of cycles over its whole span."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from .._numerics.qr import triangulate

_PEAKS = 4
# The transform is taken over this many spans, so a peak is placed to an eighth of a cycle.
_PADDING = 4
_MOST_BINS = 1 << 17
# Gaps within this share of whole multiples of the usual one alias as if they were even.
_EVEN = 0.1
# Uneven samples tell apart frequencies beyond the limit that even ones would set.
_BEYOND_NYQUIST = 2


def most_cycles(times: Sequence[float]) -> float:
    """Above this, a frequency fits the samples as well as a lower alias does."""
    ordered = sorted(set(times))
    gaps = sorted(b - a for a, b in pairwise(ordered))
    if not gaps:
        return 1.0
    usual = gaps[len(gaps) // 2]
    is_even = all(abs(gap / usual - max(round(gap / usual), 1)) < _EVEN for gap in gaps[:1000])
    return min((ordered[-1] - ordered[0]) / usual / 2, 20.0 * len(gaps)) * (
        1 if is_even else _BEYOND_NYQUIST
    )


def strongest(times: Sequence[float], values: Sequence[float], most: float) -> list[float]:
    """The peaks of the periodogram up to `most` cycles, highest first, once the trend is out."""
    low, span = min(times), max(times) - min(times)
    if not 0 < span < math.inf:
        return []
    shares = [(time - low) / span for time in times]
    level, slope = triangulate([[1.0] * len(shares), shares], values).solve()
    size = min(1 << math.ceil(math.log2(4 * _PADDING * max(most, 2))), _MOST_BINS)
    bins = [0j] * size
    for share, value in zip(shares, values, strict=True):
        bins[round(share * size / _PADDING)] += value - level - slope * share
    power = [abs(term) for term in _transform(bins)[: min(int(_PADDING * most) + 2, size // 2)]]
    peaks = [k for k in range(1, len(power) - 1) if power[k - 1] < power[k] >= power[k + 1]]
    return [k / _PADDING for k in sorted(peaks, key=power.__getitem__, reverse=True)[:_PEAKS]]


def _transform(terms: list[complex]) -> list[complex]:
    """The fast Fourier transform in Stockham's order, whose passes are whole-list operations."""
    size = len(terms)
    half = size // 2
    roots = [cmath.rect(1.0, -math.pi * k / half) for k in range(half)]
    done = 1
    while done < size:
        stride = half // done
        twiddles = roots[::stride] * stride
        first = terms[:half]
        second = [a * b for a, b in zip(terms[half:], twiddles, strict=True)]
        sums = [a + b for a, b in zip(first, second, strict=True)]
        differences = [a - b for a, b in zip(first, second, strict=True)]
        terms = []
        for start in range(0, half, done):
            terms += sums[start : start + done] + differences[start : start + done]
        done *= 2
    return terms
