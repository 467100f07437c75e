"""Random convex problems, each built around a chosen KKT point, which is so the only one."""

from random import Random

import pytest

import thalweg


def built(seed, size):
    """The problem, its point and its multipliers."""
    random, names = Random(seed), [f"x{j + 1}" for j in range(size)]
    point = [round(random.uniform(-3, 3), 2) for _ in names]
    offsets = [f"({name} - ({c}))" for name, c in zip(names, point, strict=True)]

    def plane(slopes):
        return " + ".join(f"({s!r})*{d}" for s, d in zip(slopes, offsets, strict=True))

    def bowl():
        return " + ".join(f"{random.uniform(0.1, 1):.2f}*{d}^2" for d in offsets)

    gradient, constraints, multipliers = [0.0] * size, [], []
    active = random.randint(1, size)
    for i in range(active + random.randint(0, 3)):
        # A heavy diagonal keeps the active normals independent.
        normal = [random.uniform(-1, 1) + size * (i == j) for j in range(size)]
        relation = random.choice(["<=", ">=", "="][: 3 if i < active else 2])
        sign = {"<=": -1, ">=": 1, "=": random.choice([-1, 1])}[relation]
        bend = "" if relation == "=" else f" - ({sign})*({bowl()})"
        room = 0 if i < active else -sign * random.uniform(0.5, 2)
        multiplier = sign * random.uniform(0.2, 3) * (i < active)
        constraints.append(f"{plane(normal)}{bend} {relation} {room!r}")
        multipliers.append(multiplier)
        gradient = [g + multiplier * entry for g, entry in zip(gradient, normal, strict=True)]
    twist = plane([random.uniform(-0.3, 0.3) for _ in names])
    problem = {
        "f": f"{plane(gradient)} + {bowl()} + cosh({twist})",
        "start": [random.uniform(-6, 6) for _ in names],
        "constraints": constraints,
        "variables": names,
    }
    return problem, point, multipliers


def assert_recovered(result, point, multipliers):
    assert result.success
    assert result.x == pytest.approx(point, abs=1e-6)
    assert result.multipliers == pytest.approx(multipliers, rel=1e-6, abs=0)


@pytest.mark.parametrize("seed", range(20))
def test_auto_recovers_the_point_and_its_multipliers(seed):
    problem, point, multipliers = built(seed, 2 + seed % 4)
    result = thalweg.minimize(**problem)
    assert_recovered(result, point, multipliers)
    for c, (low, high) in zip(point, result.proof.box, strict=True):
        assert low <= c <= high


def test_auto_recovers_them_among_many_variables():
    problem, point, multipliers = built(4, 22)
    assert_recovered(thalweg.minimize(**problem), point, multipliers)


@pytest.mark.parametrize("seed", range(100, 103))
@pytest.mark.parametrize("name", ["sqp", "penalty", "barrier", "augmented-lagrangian"])
def test_the_textbook_methods_recover_them(name, seed):
    problem, point, multipliers = built(seed, 2 + seed % 2)
    assert_recovered(thalweg.minimize(**problem, method=name), point, multipliers)


@pytest.mark.parametrize("seed", range(200, 204))
def test_maximising_the_negative_turns_the_multipliers_round(seed):
    problem, point, multipliers = built(seed, 3)
    result = thalweg.maximize(**problem | {"f": f"-({problem['f']})"})
    assert_recovered(result, point, [-multiplier for multiplier in multipliers])


@pytest.mark.parametrize("seed", range(300, 306))
def test_a_constraints_scale_changes_only_its_multiplier(seed):
    problem, point, multipliers = built(seed, 3)
    scales = [10.0 ** Random(seed + i).randint(-9, 9) for i in range(len(multipliers))]
    parts = [text.rsplit(" ", 2) for text in problem["constraints"]]
    problem["constraints"] = [
        f"{scale}*({left}) {relation} {scale}*({right})"
        for scale, (left, relation, right) in zip(scales, parts, strict=True)
    ]
    scaled = [multiplier / scale for multiplier, scale in zip(multipliers, scales, strict=True)]
    assert_recovered(thalweg.minimize(**problem), point, scaled)
