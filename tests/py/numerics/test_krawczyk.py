from fractions import Fraction
from itertools import product
from random import Random

from thalweg._numerics import intervals as iv
from thalweg._numerics.krawczyk import is_positive_definite, krawczyk


def image_for_a_circle_and_a_line(box):
    def equations(x, y):
        return [iv.sub(iv.add(iv.square(x), iv.square(y)), (4, 4)), iv.sub(x, y)]

    center = [iv.midpoint(side) for side in box]
    jacobian = [[iv.scale(2.0, side) for side in box], [(1.0, 1.0), (-1.0, -1.0)]]
    return krawczyk(center, equations(*map(iv.thin, center)), jacobian, box)


def test_a_zero_is_proved_and_enclosed_to_rounding():
    box = [(1.3, 1.5)] * 2
    image = image_for_a_circle_and_a_line(box)
    assert all(map(iv.is_interior, image, box))
    for _ in range(6):
        image = image_for_a_circle_and_a_line(image)
    for low, high in image:
        assert Fraction(low) ** 2 < 2 < Fraction(high) ** 2
        assert high - low < 1e-14


def test_a_box_without_a_zero_is_left():
    box = [(1.6, 1.8)] * 2
    assert None in map(iv.intersection, image_for_a_circle_and_a_line(box), box)


def test_a_singular_midpoint_proves_nothing():
    assert image_for_a_circle_and_a_line([(-2.0, 2.0)] * 2) is None


def test_only_matrices_that_are_all_positive_definite_are_proved_so():
    random, proved = Random(0), 0
    for _ in range(500):
        a, b = random.uniform(0.1, 3), random.uniform(-2, 2)
        c = b * b / a + random.choice([1, -1]) * 10 ** random.uniform(-17, 0)
        radius = random.choice([0, 10 ** random.uniform(-16, -1)])
        sides = [iv.around(entry, radius) for entry in (a, b, c)]
        if is_positive_definite([sides[:2], sides[1:]]):
            proved += 1
            for corner in product(*sides):
                p, q, r = map(Fraction, corner)
                assert p * r > q * q
    assert proved > 120
