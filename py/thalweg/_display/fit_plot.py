"""A fit drawn with matplotlib: the data, the curve and its band, and the residuals."""

from typing import Any

import numpy as np

from .plot import Axes  # type: ignore[attr-defined]

_CURVE, _DATA = "#bd3710", "#3f6f78"
_MANY_POINTS = 300


def draw(picture: dict[str, Any], ax: Axes | None) -> Axes:
    below = None
    if ax is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
        ax, below = figure.subplots(2, sharex=True, height_ratios=[3, 1])
    assert ax
    y, fitted = np.array(picture["y"]), np.array(picture["fitted"])
    across = picture["x"] or fitted
    marks: Any = {"fmt": "o", "color": _DATA, "markersize": 1.5 if len(y) > _MANY_POINTS else 4}
    ax.errorbar(across, y, picture["sigma"], label="data", **marks)
    if picture["x"]:
        places, curve, band = (np.array(picture[key]) for key in ("places", "curve", "band"))
        ax.plot(places, curve, color=_CURVE, label="fit", zorder=3)
        if len(band):
            ax.fill_between(
                places, curve - band, curve + band, color=_CURVE, alpha=0.2, lw=0, label="95% band"
            )
    else:
        ax.plot(np.sort(fitted), np.sort(fitted), color=_CURVE, label="fit")
    if picture["logX"]:
        ax.set_xscale("log")
    ax.set_ylabel(picture["yLabel"], parse_math=False)
    ax.legend()
    if below:
        below.axhline(0, color=_CURVE, linewidth=1)
        below.errorbar(across, y - fitted, picture["sigma"], **marks)
        below.set_ylabel("residual")
    (below or ax).set_xlabel(picture["xLabel"], parse_math=False)
    return ax
