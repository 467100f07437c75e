"""A result's constraints drawn with matplotlib: what they rule out, their curves and gradients."""

from typing import TYPE_CHECKING, Any

import numpy as np

from .._problem.constraints import Constraint
from .._solving.result import Result
from .framing import MOST_DRAWN

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CURVE, _SHADE = "#5a3596", "#dedbe4"
# Arrows' lengths in points. Only directions compare, and parallel arrows must not hide each other.
_FUNCTION_ARROW, _CONSTRAINT_ARROW = 48, 30
# The step of a difference, as a share of the picture. Only a direction is wanted of it.
_STEP = 1e-6


def _slacks(result: Result, points: list[tuple[float, ...]]) -> list[tuple[Constraint, Any]]:
    problem = result._problem
    constraints = problem.constraints if problem.is_constrained else ()
    return [(c, c.sign * np.array(list(map(c.function.value, points)))) for c in constraints]


def _least(slacks: list[tuple[Constraint, Any]]) -> Any:
    """Negative where some inequality is broken or has no value. None without inequalities."""
    scaled = []
    for constraint, slack in slacks:
        if constraint.relation != "=":
            size = np.abs(slack[np.isfinite(slack)]).max(initial=0) or 1
            scaled.append(np.nan_to_num(slack / size, nan=-1, posinf=1, neginf=-1))
    return np.min(scaled, axis=0) if scaled else None


def _name(ax: "Axes", text: str, at: Any, **how: Any) -> None:
    box = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 1}
    ax.annotate(text, at, color=_CURVE, fontsize="small", bbox=box, parse_math=False, **how)


def on_line(ax: "Axes", result: Result, xs: Any) -> None:
    slacks = _slacks(result, [(x,) for x in xs.tolist()])
    full_height = ax.get_xaxis_transform()
    if (least := _least(slacks)) is not None and (least < 0).any():
        ax.fill_between(
            xs, 0, 1, least < 0, transform=full_height, color=_SHADE, zorder=0, label="infeasible"
        )
    for constraint, slack in slacks[:MOST_DRAWN]:
        before, after = slack[:-1], slack[1:]
        for i in np.flatnonzero(((before < 0) != (after < 0)) & np.isfinite(before + after)):
            x = xs[i] + (xs[i + 1] - xs[i]) * before[i] / (before[i] - after[i])
            ax.axvline(x, color=_CURVE, linewidth=1.2)
            _name(ax, constraint.text, (x, 0.97), xycoords=full_height, rotation=90, va="top")


def on_plane(ax: "Axes", result: Result, xs: list[float], ys: list[float]) -> None:
    slacks = _slacks(result, [(x, y) for y in ys for x in xs])
    shape = (len(ys), len(xs))
    if (least := _least(slacks)) is not None and (least < 0).any():
        shading = ax.contourf(xs, ys, least.reshape(shape), [-2, 0], colors=[_SHADE], alpha=0.75)
        shading.set(zorder=1.5, gid="infeasible")
        ax.fill([], [], color=_SHADE, label="infeasible")
    for constraint, slack in slacks[:MOST_DRAWN]:
        known = slack[np.isfinite(slack)]
        if not known.min(initial=0) < 0 < known.max(initial=0):
            continue
        width = 2 if constraint.relation == "=" else 1.3
        curve = ax.contour(xs, ys, slack.reshape(shape), [0], colors=_CURVE, linewidths=width)
        if len(longest := max(curve.allsegs[0], key=len, default=())):
            places = np.asarray(longest)[[len(longest) * k // 10 for k in (3, 5, 7)]]
            clearest = np.hypot(*((places - result.x) / np.ptp([xs, ys], axis=1)).T).argmax()
            _name(ax, constraint.text, places[clearest], ha="center", va="center")
    if slacks and result.success:
        _gradients(ax, result)


def _gradients(ax: "Axes", result: Result) -> None:
    """Square to their own contours on the page, whatever the scales of the axes."""
    problem = result._problem
    active = [
        (f"∇({c.text})", c.function, _CURVE, _CONSTRAINT_ARROW)
        for c, price in zip(problem.constraints, result.multipliers, strict=True)
        if price != 0
    ]
    spans = np.ptp([ax.get_xlim(), ax.get_ylim()], axis=1)
    arrows = [("∇f", problem.function, "black", _FUNCTION_ARROW), *active[:MOST_DRAWN]]
    for label, function, colour, length in arrows if active else ():
        rises = [
            function.value(problem.box.clip(tuple((result.x + step).tolist())))
            - function.value(problem.box.clip(tuple((result.x - step).tolist())))
            for step in np.diag(_STEP * spans)
        ]
        direction = np.divide(rises, ax.bbox.size)
        if not 0 < (size := np.hypot(*direction)) < np.inf:
            continue
        ax.annotate(
            label if function is problem.function else "",
            (result.x[0], result.x[1]),
            tuple(length * direction / size),
            textcoords="offset points",
            ha="center",
            va="center",
            arrowprops={"arrowstyle": "<|-", "color": colour, "shrinkB": 0},
            gid=label,
        )
