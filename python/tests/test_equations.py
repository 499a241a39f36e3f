"""Equations, cubes and cubic fields, against brute force and their identities."""

import itertools
import math
import random
from decimal import Decimal

import pytest

import qform


def test_solutions_are_those_of_brute_force():
    rng, box = random.Random(2), list(itertools.product(range(-12, 13), repeat=2))
    for _ in range(150):
        a, b, c, d, e, f = coefficients = [rng.randint(-4, 4) for _ in range(6)]
        found = [
            (x, y) for x, y in box if a * x * x + b * x * y + c * y * y + d * x + e * y + f == 0
        ]
        assert qform.solve_within(coefficients, 12) == found
        solutions = qform.solve(coefficients)
        assert all(point in solutions for point in [*found, *itertools.islice(solutions, 5)])
        assert (solutions or not found) and solutions.is_finite() == (solutions.rule is None)


def test_pell_and_units():
    assert qform.pell(61).witness == (1766319049, 226153980)
    assert qform.pell(61, -1).witness == (29718, 3805) and not qform.pell(3, -1)
    assert qform.fundamental_unit(61).witness == (39, 5)
    long = qform.pell(10**20 + 39, limits=qform.Limits(cycle_steps=1000))
    assert long and long.witness is None and long.digits > 1000


def test_the_parts_of_a_continued_fraction_are_named():
    assert qform.continued_fraction(p=0, d=7, q=1) == ([2], [1, 1, 1, 4])
    assert qform.continued_fraction(p=1, q=2, d=5) == ([], [1])
    with pytest.raises(TypeError, match="positional"):
        qform.continued_fraction(1, 2, 5)


def test_conics():
    found = qform.rational_points("x^2 + y^2 = 2z^2")
    for x, y, z in [found.point, [form(3, 7) for form in found.parametrisation]]:
        assert x * x + y * y == 2 * z * z != 0
    assert qform.rational_points("x^2 + y^2 = 3").obstruction == 3
    assert qform.rational_points([1, 1, 1, 0, 0, 0]).obstruction == -1


def test_an_equation_in_two_letters_has_no_points_at_infinity():
    assert not qform.rational_points("x^2 + 1 = 0")
    assert qform.rational_points("x^2 + z^2 = 0").point == (0, 1, 0)
    x, y, z = qform.rational_points("y = 7x^2 + 5").point
    assert z != 0 and y * z == 7 * x * x + 5 * z * z


def test_factoring_and_its_limit():
    p, q = 2**89 - 1, 2**107 - 1
    with pytest.raises(qform.TooLargeError, match="factoring_steps"):
        qform.factor(p * q, limits=qform.Limits(factoring_steps=10**5))
    assert qform.factor(12 * p * q, divisors=[p]) == [(2, 2), (3, 1), (p, 1), (q, 1)]


def test_the_forms_of_a_cube_multiply_to_the_identity():
    group = qform.ClassGroup(-239)
    f, g = list(qform.reduced_forms(-239))[3:5]
    cube = qform.Cube.from_forms(f, g)
    first, second, third = cube.forms()
    assert (second, third) == (f, g) and group(first) * group(f) * group(g) == group.identity
    square = cube.compose(cube)
    assert square.verify(cube, cube) and group(square.cube.forms()[1]) == group(f) ** 2
    same = square.cube.equivalence_to(cube.pow(2))
    assert same.verify(square.cube) and square.cube.transform(same.matrices) == cube.pow(2)
    assert cube.reduce().verify(cube) and cube.equivalence_to(cube.inverse()) is None


def test_the_wedge_map_and_three_squares():
    u, v = [1, 2, 3, 4], [5, 6, 7, 10**30]
    minors = [u[i] * v[j] - u[j] * v[i] for i, j in itertools.combinations(range(4), 2)]
    assert qform.wedge([u, v]) == minors == qform.wedge(qform.unwedge(minors, 4, 2))
    with pytest.raises(qform.InvalidError):
        qform.unwedge([1, 0, 0, 0, 0, 1], 4, 2)
    sums = [p for p in itertools.product(range(-9, 10), repeat=3) if sum(x * x for x in p) == 81]
    assert list(qform.three_squares(81)) == sums
    assert list(qform.three_squares(81, primitive=True)) == [p for p in sums if math.gcd(*p) == 1]


def test_cubic_fields():
    assert sorted(ring.discriminant for ring in qform.cubic_fields(-50, 82)) == [
        -44,
        -31,
        -23,
        49,
        81,
    ]
    order = qform.CubicRing.parse("x^3 - 17")
    assert not order.is_maximal() and order.maximal_order().discriminant == -867

    ring = qform.CubicRing(1, 0, 0, -2)
    root, one = ring.element([0, 1, 0]), ring.element([1, 0, 0])
    assert root**3 == one + one and (root - one).norm() == 1 and (one / root).denominator == 2
    structure = ring.structure(unconditional=True)
    assert abs(structure.regulator() + (2 ** (Decimal(1) / 3) - 1).ln()) < Decimal("1e-19")
    assert abs(structure.units()[0].norm()) == 1 and structure.assumes == "nothing"


def test_a_unit_of_the_field_in_the_given_x():
    ring = qform.CubicRing.parse("x^3 - 10")
    [unit] = ring.maximal_order().structure().units()
    a, b, c = ring.preimage(unit).in_x()
    assert [3 * a, 3 * b, 3 * c] == [23, 11, 5]
    assert a**3 + 10 * b**3 + 100 * c**3 - 30 * a * b * c == 1


def test_a_cubic_class_group():
    ring = qform.CubicRing(1, 0, 0, -7)
    structure = ring.structure()
    [(prime, multiplicity)] = ring.split(3)
    assert (structure.invariants, multiplicity, prime.norm()) == ([3], 3, 3)
    assert structure.generator(prime) is None and structure.coordinates(prime) != [0]
    generator = ring.element([1, 0, 0])
    for element, exponent in structure.generator(prime * prime * prime):
        generator *= element**exponent
    assert ring.ideal([generator]) == ring.ideal([ring.element([3, 0, 0])])
