"""Class groups, against Gauss's composition and counting."""

import itertools
import random
from decimal import Decimal

import pytest

import qform

LARGE = qform.ClassGroup.from_label("tests", 512)


def test_the_names_that_are_promised():
    group = qform.ClassGroup(-23)
    x = group.prime_class(2) ** 10**50
    assert x * x**-1 == group.identity
    assert qform.structure(-3299).invariants == [9, 3]


def test_products_are_those_of_gauss():
    group = qform.ClassGroup(-3299)
    for f, g in itertools.product(qform.reduced_forms(-3299), repeat=2):
        product = group(f) * group(g)
        assert product.form == f.compose(g).form.reduced()
        assert product / group(g) == group(f) and product in group


def test_batches_are_their_loops():
    rng = random.Random(1)
    xs = [LARGE.hash_to_class(str(i)) for i in range(40)]
    exponents = [rng.getrandbits(200) - 2**199 for _ in xs]
    powers = [x**e for x, e in zip(xs, exponents, strict=True)]
    assert LARGE.pow_many(iter(xs), exponents) == powers
    assert LARGE.compose_many(xs, powers) == [x * y for x, y in zip(xs, powers, strict=True)]
    assert LARGE.square_many(xs, 300) == [x ** (2**300) for x in xs] == [x.square(300) for x in xs]
    product = LARGE.identity
    for power in powers:
        product *= power
    assert LARGE.multi_pow(xs, exponents) == product
    assert qform.FixedBase(xs[0], 200).pow(exponents[0]) == powers[0]
    assert LARGE.multi_pow([], []) == LARGE.identity and LARGE.square_many([], 5) == []


def test_classes_are_encoded():
    x = LARGE.random_class()
    assert x != LARGE.random_class()
    for name in ["native", "chia"]:
        assert LARGE.decode(bytearray(LARGE.encode(x, format=name)), format=name) == x


def test_the_structure_answers_by_powering():
    d = -(10**30) - 99
    structure, group = qform.structure(d), qform.ClassGroup(d)
    assert (structure.class_number, structure.assumes) == (155785295082261, "GRH")  # From PARI.
    g = group(structure.generators[0])
    assert structure.order_of(g) == structure.invariants[0]
    assert structure.log(g, g**123456789) == 123456789
    assert structure.form_at(structure.coordinates(g**77)) == (g**77).form


def test_a_real_order_has_a_regulator():
    narrow = qform.structure(12)
    assert (narrow.class_number, narrow.wide().class_number, narrow.unit_norm()) == (2, 1, 1)
    assert abs(narrow.regulator(25) - (2 + Decimal(3).sqrt()).ln()) < Decimal("1e-24")
    assert qform.structure(12, wide=True).narrow() == narrow != narrow.wide()


def test_tables_count_the_forms():
    expected = [(d, len(list(qform.reduced_forms(d)))) for d in range(-300, 0) if d % 4 < 2]
    assert list(qform.class_numbers(-300, 0)) == expected
    assert list(qform.class_numbers(-300, 0, assume_grh=True)) == expected
    assert list(qform.class_numbers(5, 5)) == []


def test_a_long_discriminant_needs_a_higher_limit(tmp_path):
    with pytest.raises(qform.TooLargeError, match=r"the limit is 240.*discriminant_bits"):
        qform.structure(-(2**260) - 3)
    with pytest.raises(qform.TooLargeError, match="the limit is 240"):
        qform.sieve_shard(-(2**260) - 3, 1, 2, tmp_path / "1")
    with pytest.raises(qform.TooLargeError, match="the limit is 11"):
        qform.structure(-3299, limits=qform.Limits(discriminant_bits=11))
    assert qform.structure(-3299, limits=qform.Limits(discriminant_bits=12)).class_number == 27


def test_a_wrong_divisor_is_refused():
    for call in [qform.structure, qform.processor_time, qform.factor]:
        with pytest.raises(qform.InvalidError, match="5 does not divide -84"):
            call(-84, divisors=[5])


def test_shards_are_merged(tmp_path):
    d, paths = -(10**40) - 3, [tmp_path / "1", tmp_path / "2"]
    assert all(qform.sieve_shard(d, k + 1, 2, path) > 0 for k, path in enumerate(paths))
    merged = qform.structure(d, merge=paths, relations=str(tmp_path / "rest"))
    assert merged.generators == qform.structure(d).generators
    with pytest.raises(qform.MismatchError):
        qform.structure(d - 4, merge=paths)
    assert qform.processor_time(-23) is None
    assert qform.processor_time(d) < qform.processor_time(-(2**260) - 3)


@pytest.mark.parametrize(("d", "narrow", "wide"), [(12, 2, 1), (229, 3, 3), (-23, 3, 3)])
def test_a_structure_says_which_group_it_is(d, narrow, wide):
    groups = [qform.structure(d), qform.structure(d, wide=True)]
    assert [(g.sense, g.class_number) for g in groups] == [("narrow", narrow), ("wide", wide)]
    for group in groups:
        assert (group.narrow_class_number, group.wide_class_number) == (narrow, wide)
        assert qform.Structure.from_bytes(group.to_bytes()).sense == group.sense
