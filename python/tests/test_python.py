"""What makes it read as Python: integers, errors, repr, pickling and docstrings."""

import copy
import inspect
import itertools
import pickle
from pathlib import Path

import gmpy2
import numpy
import pytest

import qform

HUGE = 7**20_000
GROUP = qform.ClassGroup(-3299)
VDF = qform.Vdf.from_label("tests", 128, toy=True)
CL = qform.Cl.setup(65537, "tests", 200, toy=True)
SECRET, PUBLIC = CL.generate_keys()
LOCK = qform.TimeLock.setup(VDF, 100)
CUBE = qform.Cube.from_forms((2, 1, 3), (2, -1, 3))
RING = qform.CubicRing(1, 0, 0, -7)

VALUES = [
    qform.Form(1, -HUGE, 3),
    qform.Form(3, 1, 2).reduce(),
    qform.Form(3, 1, 2).compose((2, 1, 3)),
    GROUP,
    GROUP.prime_class(5),
    qform.ClassGroup(1 - 8 * HUGE).prime_class(2),
    qform.structure(-(10**20) - 39),
    qform.structure(12, wide=True),
    qform.Limits(digits=5),
    qform.pell(2000000000 + 33),
    qform.equivalent((3, 1, 2), (2, 1, 3), proper=False),
    qform.rational_points("x^2 + y^2 = 2"),
    CUBE,
    CUBE.reduce(),
    CUBE.compose(CUBE),
    RING,
    RING.element([1, 2, 3], 5),
    RING.split(2)[0][0],
    VDF,
    CL,
    PUBLIC,
    PUBLIC.encrypt(5),
    qform.Accumulator.from_label("tests", 128, toy=True),
    LOCK,
    qform.Sealed(LOCK.seal(b"text")),
    qform.Puzzles.setup(CL, 100),
    qform.FixedBase(GROUP.prime_class(5), 64),
    qform.solve("x^2 - 2y^2 = 7"),
    RING.structure(),
]

SET = qform.Accumulator.from_label("tests", 128, toy=True).accumulate(["a", b"\xff'"])


def name_of(value):
    return type(value).__name__


@pytest.mark.parametrize("value", VALUES, ids=name_of)
def test_a_value_is_pasted_pickled_and_hashed(value):
    pasted = eval(repr(value), {"qform": qform})
    for again in [pasted, pickle.loads(pickle.dumps(value)), copy.deepcopy(value)]:
        assert again == value and hash(again) == hash(value)
    assert value != "something else"


def test_a_set_equals_its_copies_until_one_changes():
    for again in [eval(repr(SET), {"qform": qform}), pickle.loads(pickle.dumps(SET))]:
        assert again == SET
        again.add(["b"])
        assert again != SET
    with pytest.raises(TypeError):
        hash(SET)


def test_different_values_are_unequal():
    assert qform.solve("x = y") != qform.solve("x = 2y")
    assert qform.FixedBase(GROUP.prime_class(5), 64) != qform.FixedBase(GROUP.prime_class(3), 64)
    assert RING.structure() != qform.CubicRing(1, 0, 0, -2).structure()


def test_a_secret_key_is_pickled_but_not_shown():
    assert pickle.loads(pickle.dumps(SECRET)).decrypt(PUBLIC.encrypt(5)) == 5
    assert repr(SECRET) == "<qform.SecretKey>"


def test_the_first_pickles_are_read():
    stored = pickle.loads((Path(__file__).parent / "stored" / "values-1.pickle").read_bytes())
    assert stored[:3] == [qform.Form(3, 1, 2), GROUP, GROUP.prime_class(5)]
    structure, secret, ciphertext = stored[3:6]
    assert structure.invariants == [17196247] and secret.decrypt(ciphertext) == 42
    assert {type(value) for value in [*VALUES, SET]} <= {type(value) for value in stored}


def test_integers_of_every_length_and_kind_come_back():
    edges = [2**bits + step for bits in range(200) for step in (-1, 0, 1)]
    for n in [*edges, 3**1_000_000]:
        assert tuple(qform.Form(n, -n, gmpy2.mpz(n))) == (n, -n, n)
    form = qform.Form(numpy.int8(-2), numpy.uint64(2**64 - 1), True)
    assert [(type(n), n) for n in form] == [(int, -2), (int, 2**64 - 1), (int, 1)]
    assert qform.wedge(numpy.array([[1, 2], [3, 4]])) == [-2]
    assert GROUP.prime_class(5) ** gmpy2.mpz(9) == GROUP.identity


@pytest.mark.parametrize(
    ("call", "kind", "cause"),
    [
        (lambda: qform.ClassGroup(-5), ValueError, "3 mod 4"),
        (lambda: qform.ClassGroup(5), ValueError, "qform.structure"),
        (lambda: qform.ClassGroup(-23.0), TypeError, "not float"),
        (lambda: qform.ClassGroup("-23"), TypeError, "not str"),
        (lambda: qform.Form.parse("x^3"), ValueError, "degree"),
        (lambda: GROUP(None), TypeError, "a form"),
        (lambda: GROUP(itertools.count()), ValueError, "not more"),
        (lambda: GROUP.identity * qform.Class(2, 1, 3), ValueError, "group"),
        (lambda: GROUP.identity.square(-1), ValueError, "not -1"),
        (lambda: GROUP.identity.square(HUGE), ValueError, "from 0"),
        (lambda: GROUP.identity.square(progress=5), TypeError, "function"),
        (lambda: pow(GROUP.identity, 2, 5), TypeError, "modulus"),
        (lambda: GROUP.pow_many([GROUP.identity], []), ValueError, "0 exponents"),
        (lambda: GROUP.pow_many([GROUP.identity], itertools.repeat(3)), ValueError, "more exp"),
        (lambda: GROUP.multi_pow(itertools.repeat(GROUP.identity), [3]), ValueError, "more bases"),
        (lambda: GROUP.compose_many([], itertools.repeat(GROUP.identity)), ValueError, "more ys"),
        (lambda: qform.structure(-23).form_at(itertools.count()), ValueError, "not more"),
        (lambda: qform.Form(1, 1, 6).transform(itertools.repeat([1, 0])), ValueError, "not more"),
        (lambda: CUBE.transform(itertools.repeat([[1, 0], [0, 1]])), ValueError, "not more"),
        (lambda: SET.add(itertools.repeat(bytes(1 << 24))), ValueError, "may take"),
        (lambda: qform.structure(-23, wide="yes"), TypeError, "bool"),
        (lambda: qform.structure(-23, relations=5), TypeError, "int"),
        (lambda: qform.Form.parse("\ud800"), ValueError, "surrogates"),
        (lambda: GROUP.encode(GROUP.identity, format="\x1b"), ValueError, r"u\{1b\}"),
        (lambda: VDF.verify_many([(1,)]), ValueError, "length 3"),
        (lambda: GROUP.square_many([1]), TypeError, "Class"),
        (lambda: GROUP.decode("00"), TypeError, "bytes"),
        (lambda: qform.structure(1 - 2**521), ValueError, "340"),
        (lambda: qform.structure(-23, merge=["no such file"]), OSError, "no such file"),
        (lambda: qform.class_numbers(-(2**70), 0), ValueError, "63 bits"),
        (lambda: qform.solve("x = 1", limits=5), TypeError, "Limits"),
        (lambda: VDF.prove(VDF.default_input(), 5, scheme="mine"), ValueError, "pietrzak"),
        (lambda: qform.Accumulator(-23).accumulate("one item"), TypeError, "iterable"),
    ],
)
def test_an_error_is_ours_and_python_s(call, kind, cause):
    with pytest.raises(kind, match=cause) as caught:
        call()
    assert isinstance(caught.value, qform.Error)
    assert type(pickle.loads(pickle.dumps(caught.value))) is type(caught.value)


def public_callables():
    for name in qform.__all__:
        item = getattr(qform, name)
        if inspect.isbuiltin(item):
            yield item
    for value in [*VALUES, SET, SECRET]:
        yield type(value)
        members = (getattr(value, name) for name in dir(value) if not name.startswith("_"))
        yield from filter(callable, members)


def test_everything_has_a_docstring():
    assert all(item.__doc__ for item in public_callables())


@pytest.mark.parametrize(
    "argument", [0, -1, 3, 2**64, b"", "", "\ud800", [], [[]], None, (1, 1, 6)], ids=repr
)
def test_no_argument_gives_a_foreign_error(argument, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for item in public_callables():
        try:
            parameters = inspect.signature(item).parameters.values()
        except ValueError:
            continue
        required = [each for each in parameters if each.default is each.empty]
        optional = [each for each in parameters if each.default is not each.empty]
        for given in [required, *([*required, each] for each in optional)]:
            in_order = [argument for each in given if each.kind is each.POSITIONAL_ONLY]
            named = {each.name: argument for each in given if each.kind is not each.POSITIONAL_ONLY}
            try:
                item(*in_order, **named)
            except Exception as error:
                is_ours = isinstance(error, qform.Error)
                assert is_ours or "cannot create" in str(error), (item, named)
