"""Newton steps in a trust region, taken for as long as they achieve something."""

import math
from collections.abc import Generator

from .._objective import Objective
from .._region import BoundedModel, Model
from .._vectors import Vector, norm
from .humps import jumps_a_hump
from .stride import Stride, slide, stretch

# A kink refuses Newton's steps again and again, and another method suits it better.
_PATIENCE_AT_KINKS = 12
_MOST_MINUTE_STEPS = 25
_HUGE = 1e290


def newton_strides(
    objective: Objective, x: Vector, value: float, radius: float, held: int | None = None
) -> Generator[Stride, None, bool]:
    """Returns whether it ran out of slope, rather than out of trust in the derivatives."""
    exact = bool(objective.function.gradient and objective.function.hessian)
    first_value, checkpoint = value, 1e6 * max(1.0, norm(x))
    refusals = minute_steps = undershoots = 0
    last_blind_step = last_gain = noise = math.inf
    noise_at: Vector | None = None
    while model := _model(objective, x, held):
        scale = min(objective.scales(x))
        narrowed = False
        while True:
            trial, predicted, proposal = model.propose(radius, follow_curvature=False)
            trial = objective.box.clip(_without_residue(x, trial))
            length = math.dist(x, trial)
            # The bound on rounding is dear, and an earlier one will do while gains dwarf it.
            if noise_at is not x and not predicted > max(1e9 * noise, 1e-6 * abs(value)):
                noise_at, noise = x, objective.noise(x, value)
            blind = 0 <= predicted <= 4 * noise
            if blind and proposal.on_boundary and not narrowed and radius < 1e6 * scale:
                radius *= 16
                continue
            if not 0 < length < math.inf:
                return not narrowed
            found = objective.value(trial)
            gain = value - found
            if not objective.function.gradient and proposal.is_newton and length < 1e-7 * scale:
                # Finite differences can place the bottom no more exactly than this.
                if gain > noise:
                    yield Stride("newton", trial, found)
                return True
            if gain > noise and gain >= 0.1 * predicted:
                foretold = length < 0.01 * scale or abs(gain - predicted) < 1e-9 * gain
                if foretold or not jumps_a_hump(objective, x, value, trial, found, noise):
                    break
            if blind:
                # Values can no longer tell, but exact derivatives can, while they converge.
                trusted = exact and proposal.is_newton and _is_firm(model.whole)
                if not (trusted and gain >= -noise and length < 0.95 * last_blind_step):
                    return not narrowed
                last_blind_step = length
                break
            radius, narrowed = min(radius, length) / 4, True
            refusals += 1
            if radius < 1e-14 * scale or (refusals > _PATIENCE_AT_KINKS and not objective.smooth):
                return False
        ratio = 1.0 if blind or predicted <= 0 else gain / predicted
        if ratio < 0.25:
            radius = length / 2
        elif ratio > 0.75 and proposal.on_boundary:
            radius *= 4 if ratio > 0.95 else 2
        origin, x, value = x, trial, found
        yield Stride("newton" if proposal.is_newton else "trust-region", x, value)

        short = not proposal.on_boundary and ratio > (1.1 if proposal.is_newton else 0.9)
        undershoots = undershoots + 1 if short else 0
        if undershoots >= 4 or norm(x) > checkpoint:
            if gain < last_gain and norm(x) <= checkpoint:
                further, lower = stretch(objective, origin, x, value + gain, value)
            else:
                further, lower = slide(objective, origin, x, value, 1e-4)
            checkpoint = max(checkpoint, 1e3 * norm(further))
            worthwhile = lower < value - noise
            if worthwhile and not jumps_a_hump(objective, x, value, further, lower, noise):
                x, value = further, lower
                yield Stride("stretch", x, value)
        last_gain = gain
        if proposal.is_newton and length < 1e-8 * scale and abs(ratio - 1) < 1e-3 and not blind:
            # The model has proved exact, so this step has landed on the bottom.
            break
        if length < 1e-11 * scale:
            minute_steps += 1
            if gain <= 1e-18 * (first_value - value) or minute_steps > _MOST_MINUTE_STEPS:
                break
    return True


def _without_residue(x: Vector, trial: Vector) -> Vector:
    """A step that cancels a coordinate but for rounding was meant to reach zero."""
    return tuple([0.0 if abs(t) < 1e-14 * abs(c) else t for c, t in zip(x, trial, strict=True)])


def _model(objective: Objective, x: Vector, held: int | None) -> BoundedModel | None:
    """In the variables that are free and have finite derivatives, if any of them has a slope."""
    gradient = objective.gradient(x)
    free = [i for i in objective.box.free(x, gradient) if math.isfinite(gradient[i]) and i != held]
    if not any(gradient[i] for i in free):
        return None
    hessian = objective.hessian(x)
    if not all(norm(row) < _HUGE for row in hessian):
        free = [i for i in free if abs(hessian[i][i]) < _HUGE]
        free = [i for i in free if all(abs(hessian[i][j]) < _HUGE for j in free)]
    if not any(gradient[i] for i in free):
        return None
    return BoundedModel(objective.box, x, gradient, hessian, free)


def _is_firm(model: Model) -> bool:
    factor = model.factor
    return factor is not None and all(
        root * root > 1e-10 * model.hessian[i][i] for i, root in enumerate(factor.diagonal)
    )
