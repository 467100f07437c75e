"""Looking all round a point, within the feasible set, for a lower one.

The second-order conditions say where to look. Every conclusion is drawn from values.
"""

import math

from ..._numerics.matrices import conjugate_directions
from ..._numerics.tangent_space import TangentSpace
from ..._numerics.vectors import Vector, dot, norm, times
from ..._problem.objective import Bottomless
from ..sampling import Bottom
from .directions import CriticalCone, unit
from .linearisation import scaled_length
from .local_model import LocalModel
from .probes import NEAR, RADII, Probe, Prober, Ray

# Directions come in order of falling curvature, and this many of the last are tested by values.
_MOST_TESTED = 3
# The descent ends well within this many scales of a pole.
_POLE_WIDTH = 1e-10
# So near a pole, the value is at least this many times the first.
_PLUNGE = 1e6
# Ground that is level for this many scales may be a slope that rounding hides.
_WIDE = 1e-2

_Rays = dict[Vector, Ray]


def survey(model: LocalModel) -> Probe | Bottom:
    if not model.noise < math.inf and model.multipliers:
        return "unclear"
    cone = CriticalCone(model)
    prober, loose = _by_curvature(model, cone)
    rays: _Rays = {}
    searches = [(prober, cone.doubtful)] * bool(model.is_balanced and loose)
    searches += [(Prober(model), cone.all_round)] * (not model.is_regular)
    for scanner, directions in searches:
        for direction in dict.fromkeys(directions(loose)):
            found = scanner.scan(direction)
            if isinstance(found, Probe):
                return found
            rays.setdefault(direction, found)
    if rays and all(ray.has_failed for ray in rays.values()):
        return "unclear"
    _refuse_a_pole(model, list(rays))
    if _is_plateau(prober, rays, bool(cone.weak)):
        return "plateau"
    cliffs = [ray.rise for ray in rays.values() if ray.rise and ray.rise.value == math.inf]
    if cliffs:
        return "edge" if all(_is_fenced(prober, cliff) for cliff in cliffs) else "unclear"
    if any(ray.level_to > NEAR and not ray.rise for ray in rays.values()):
        return "valley"
    return "rough" if loose or not model.is_balanced or model.is_degenerate else "bowl"


def _by_curvature(model: LocalModel, cone: CriticalCone) -> tuple[Prober, list[Vector]]:
    """Sorts the directions along the held rows into the prober's firm ones, and the loose rest."""
    space, prober = TangentSpace(len(model.x), cone.held), Prober(model, cone.pinned)
    curved, rest = conjugate_directions(space.reduce(model.hessian))
    loose = [unit(space.combine(part)) for part in rest if 0 < norm(part) < math.inf]
    for k, (part, curvature) in enumerate(curved):
        whole = space.combine(part)
        direction, bend = unit(whole), curvature / max(map(abs, whole)) ** 2
        is_trusted = k < len(curved) - _MOST_TESTED
        if model.is_balanced and (is_trusted or prober.curves_as_foretold(direction, bend)):
            prober.firm.append((direction, bend))
        else:
            loose.append(direction)
    return prober, loose


def _refuse_a_pole(model: LocalModel, directions: list[Vector]) -> None:
    """Beside a pole the nearest rise is as high as a far one, and the slope is vast.

    Differences step over a pole and miss that slope. Then the depth must tell it from a jump.
    """
    objective = model.objective
    is_hidden = (
        objective.function.gradient is None
        and -model.value > _PLUNGE
        and not -model.value < _PLUNGE * abs(objective.peek(objective.start))
    )
    if not is_hidden and model.size * math.sqrt(_POLE_WIDTH) < abs(model.value):
        return
    prober, noise = Prober(model), objective.noise(model.x, model.value)

    def foretold(direction: Vector) -> float:
        return math.inf if is_hidden else _POLE_WIDTH * model.size * dot(direction, model.gradient)

    for direction in directions:
        near = prober.at(direction, RADII[0]) if foretold(direction) > noise else None
        if not near or scaled_length(near.x, model.x, model.scales) < RADII[0] / 10:
            continue
        # The way back to the feasible set may have turned the probe across the slope.
        height, most = near.value - model.value, foretold(unit(prober.offset(near.x)))
        least = -model.value / 2 if is_hidden else 1e3 * noise
        far = prober.at(direction, NEAR) if least < height < most else None
        if far and height <= far.value - model.value < 2 * height:
            raise Bottomless("the value improves without limit towards a pole")


def _is_plateau(prober: Prober, rays: _Rays, has_weak_rows: bool) -> bool:
    """Level ground that rounding has made, of a slope that goes on for ever."""
    model = prober.model
    if not any(ray.level_to > _WIDE for ray in rays.values()):
        return False
    endless = [direction for direction, ray in rays.items() if ray.level_to > 1 and not ray.rise]
    is_featureless = not prober.firm and norm(model.gradient) * model.size <= model.noise
    trusts = [model.objective.trust, *[model.region.slacks[i].trust for i in model.active]]
    if (endless or is_featureless) and any(trust(model.x).saturated for trust in trusts):
        return True
    # A smooth function that is level for ever one way is level the other way too.
    behind = [rays.get(times(-1.0, direction)) for direction in endless]
    rises = [ray.rise for ray in behind if ray and ray.rise]
    has_sloped = any(not prober.meets_a_boundary(rise.x) for rise in rises)
    # A Python function does not tell whether it is smooth, and its level ground gets the doubt.
    may_be_smooth = model.is_regular or (
        model.is_balanced and any(model.region.slacks[i].is_opaque for i in model.multipliers)
    )
    return has_sloped and may_be_smooth and not has_weak_rows


def _is_fenced(prober: Prober, cliff: Probe) -> bool:
    """Whether the domain ends at a known boundary. Probes cannot slide along any other."""
    model = prober.model
    has_boundary = len(model.touching) > sum(row.least < 0 for row in model.touching)
    return len(model.x) == 1 or has_boundary or prober.meets_a_boundary(cliff.x)
