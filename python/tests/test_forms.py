"""Forms and their witnesses, against the identities that define them."""

import itertools
import math

import pytest

import qform
from qform import Form


def test_reduction_keeps_the_values_and_has_a_witness():
    for a, b, c in itertools.product(range(-4, 5), repeat=3):
        form = Form(a, b, c)
        reduction = form.reduce()
        (p, q), (r, s) = reduction.matrix
        assert p * s - q * r == 1 and reduction.verify(form)
        assert reduction.form(2, -3) == form(2 * p - 3 * q, 2 * r - 3 * s)
        assert reduction.form == form.reduced() == form.transform(reduction.matrix)
        assert reduction.form.is_reduced()
        assert (form.discriminant, form.content) == (b * b - 4 * a * c, math.gcd(a, b, c))


def test_a_form_reads_as_a_tuple():
    a, b, c = form = Form(3, 1, 2).reduced()
    assert (a, b, c) == (form.a, form.b, form.c) == (2, -1, 3) == form[:]
    assert (len(form), form[-1], str(form)) == (3, 3, "(2, -1, 3)")
    assert sorted([form.opposite(), form, -form]) == [-form, form, form.opposite()]
    assert Form.parse("2x^2 - xy + 3y^2") == form


def test_composition_multiplies_values():
    for f, g in itertools.product(qform.reduced_forms(-239), repeat=2):
        composition = f.compose(g)
        assert composition.form(*composition.apply((2, 5), (-1, 3))) == f(2, 5) * g(-1, 3)
        assert composition.verify(f, g)
    assert not Form(2, 1, 3).compose("2,1,3").verify((2, 1, 3), (1, 1, 6))


def test_the_reduced_forms_are_those_of_brute_force():
    candidates = itertools.product(range(1, 19), range(-18, 19), range(1, 253))
    forms = (Form(a, b, c) for a, b, c in candidates if b * b - 4 * a * c == -1003)
    assert list(qform.reduced_forms(-1003)) == [f for f in forms if f.reduced() == f]


def test_a_cycle_is_lazy():
    assert len(list(Form(1, 7, -3).cycle())) == 6
    cycle = Form.principal(4 * (10**60 + 7)).cycle()
    assert iter(cycle) is cycle
    assert all(form.is_reduced() for form in itertools.islice(cycle, 1000))


def test_equivalence_has_a_witness():
    found = qform.equivalent((3, 1, 2), (2, 1, 3), proper=False)
    assert found and found.witness.verify((3, 1, 2)) and not found.witness.proper
    assert not qform.equivalent((3, 1, 2), (2, 1, 3))
    with pytest.raises(qform.InvalidError):
        Form.prime(-23, 5)
