"""A running bound on rounding error (Higham, Accuracy and Stability, section 3.3)."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import isfinite, ulp

from .arithmetic import CAREFUL
from .slopes import Slopes
from .tree import Node, ordered

_UNIT = 2.0**-53
_SMALLEST = ulp(0.0)
# In units of rounding: nothing for exact operations, one for IEEE's own, else the C library's.
_COSTS = dict.fromkeys(("neg", "abs", "min", "max", "sign", "heaviside", "floor", "ceil"), 0)
_COSTS |= {"round": 0, "mul": 1, "div": 1, "sqrt": 1}
_LIBRARY_COST = 2


def error_bound(
    slopes: Slopes, root: Node, inputs: list[Node]
) -> Callable[[Sequence[float]], float]:
    """The point and the constants count as exact: their errors are the same at every call."""
    steps = [(node, slopes.of(node)) for node in ordered([root], constants=False) if node.args]
    nodes = ordered([root, *[slope for _, links in steps for _, slope in links]])
    constants = {node: node.constant for node in nodes if node.constant is not None}
    varying = [node for node in nodes if node.args and node.constant is None]

    def bound(x: Sequence[float]) -> float:
        values = constants | dict(zip(inputs, x, strict=True))
        for node in varying:
            values[node] = CAREFUL[node.op](*[values[arg] for arg in node.args])
        errors: dict[Node, float] = {}
        for node, links in steps:
            if node.op == "add":
                partial_sums = list(accumulate([values[arg] for arg in node.args]))
                error = _UNIT * sum(map(abs, partial_sums[1:]))
            else:
                error = _COSTS.get(node.op, _LIBRARY_COST) * (_UNIT * abs(values[node]) + _SMALLEST)
            for arg, slope in links:
                if inherited := errors.get(arg):
                    error += _passed_on(inherited, abs(values[slope]))
            errors[node] = error
        return errors.get(root, 0.0) if isfinite(values[root]) else abs(values[root])

    return bound


def _passed_on(error: float, slope: float) -> float:
    if not isfinite(error):
        return 0.0  # An overflow that a finite result has swallowed, as in 1/(1 + exp(1000)).
    # At a vertical tangent, as of sqrt at zero, first order says nothing.
    return slope * error if isfinite(slope) else float(error**0.5)
