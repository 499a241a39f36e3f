"""The drop-in against the real wheel, on valid, damaged and malformed input."""

import hashlib
import random

import chiavdf as theirs
import pytest

import qform
from qform import chiavdf as ours

GENERATOR = b"\x08" + bytes(99)
IDENTITY = b"\x04" + bytes(99)


def outcome(function, arguments):
    try:
        return function(*arguments)
    except (RuntimeError, ValueError, TypeError) as error:
        return next(
            kind for kind in (RuntimeError, ValueError, TypeError) if isinstance(error, kind)
        )


def same(name, *arguments):
    """The result or the kind of error, on which both must agree."""
    expected = outcome(getattr(theirs, name), arguments)
    assert outcome(getattr(ours, name), arguments) == expected, (name, arguments)
    return expected


def seed_of(number):
    return hashlib.sha256(str(number).encode()).digest()


def make_proof(seed, bits, stretches, x=GENERATOR):
    """A proof with a segment for each stretch but the last."""
    d, segments = theirs.create_discriminant(seed, bits), b""
    for iterations in stretches[:-1]:
        proof = ours.prove(seed, x, bits, iterations, "")
        challenge = int(theirs.get_b_from_n_wesolowski(d, x, proof, iterations, 0), 16)
        segment = iterations.to_bytes(8, "big") + challenge.to_bytes(33, "big") + proof[100:]
        segments, x = segment + segments, proof[:100]
    return d, ours.prove(seed, x, bits, stretches[-1], "") + segments


def verdicts(d, x, proof, iterations, depth):
    """Puts a proof to all verifiers, and gives the verdict of the main one."""
    challenge = same("get_b_from_n_wesolowski", d, x, proof, iterations, depth)
    challenge = challenge if isinstance(challenge, str) else hex(2**263 + 1)
    same("verify_n_wesolowski_with_b", d, challenge, x, proof[100:], iterations, depth)
    same("verify_wesolowski", d, x, proof[:100], proof[100:200], iterations)
    return same("verify_n_wesolowski", d, x, proof, iterations, 1024, depth)


def test_it_has_all_functions():
    functions = {name for name in dir(theirs) if name[0] != "_" and callable(getattr(theirs, name))}
    assert functions == set(ours.__all__) - {"ChiavdfError"}


@pytest.mark.parametrize("bits", [64, 200, 512, 1024])
def test_valid_proofs(bits):
    seed = seed_of(bits)
    same("create_discriminant", seed, bits)
    for iterations in [0, 1, 263, 264, 265, 1000]:
        assert len(same("prove", seed, GENERATOR, bits, iterations, "")) == 200
    same("prove", seed, IDENTITY, bits, 500, "")
    for stretches in [[700], [300, 0, 500], [1, 600, 400, 0]]:
        (d, proof), depth = make_proof(seed, bits, stretches), len(stretches) - 1
        arguments = GENERATOR, proof, sum(stretches), depth
        assert verdicts(d, *arguments) is True
        assert same("create_discriminant_and_verify_n_wesolowski", seed, bits, *arguments) is True


@pytest.mark.parametrize("bits", [96, 1024])
def test_damaged_proofs(bits):
    d, proof = make_proof(seed_of(1), bits, [400, 600])
    rng, seen = random.Random(bits), set()
    for index in range(0, len(proof), 1 if bits < 1024 else 5):
        damaged = bytearray(proof)
        damaged[index] ^= 1 << rng.randrange(8)
        seen.add(verdicts(d, GENERATOR, bytes(damaged), 1000, 1))
    assert seen >= {False, RuntimeError}
    for iterations, depth in [(999, 1), (399, 1), (0, 1), (2**64 - 1, 1), (1000, 0), (1000, 2**63)]:
        assert verdicts(d, GENERATOR, proof, iterations, depth) is False
    for length in [0, 99, 200, 340, 342]:
        assert verdicts(d, GENERATOR, (proof * 2)[:length], 1000, 1) is False
    for challenge in [0, 1, 2**264 - 1]:
        changed = proof[:208] + challenge.to_bytes(33, "big") + proof[241:]
        assert verdicts(d, GENERATOR, changed, 1000, 1) is not True
    for challenge in ["0", "-0x" + "f" * 66, "1" + "0" * 200]:
        same("verify_n_wesolowski_with_b", d, challenge, GENERATOR, proof[100:], 1000, 1)


def test_what_the_consensus_accepts_beyond_canonical_bytes():
    d, proof = make_proof(seed_of(2), 1024, [1000])
    for x in [b"\x08", b"\x0f" + b"\xff" * 99, GENERATOR + b"more"]:
        assert verdicts(d, x, proof, 1000, 0) is True

    # A larger last field gives a form that is not reduced, and now and then passes.
    group, accepted = qform.ClassGroup(int(d, 16)), 0
    for x in (group.hash_to_class(str(number)) for number in range(12)):
        encoding = group.encode(x, format="chia")
        for last in range(40):
            changed = encoding[:99] + bytes([last])
            lenient = same("bqfc_deserialize", d, changed, False)
            accepted += lenient != same("bqfc_deserialize", d, changed)
            verdicts(d, changed, changed + IDENTITY, 0, 0) if last % 8 == 0 else None
    assert accepted > 0


@pytest.mark.parametrize("bits", [8, 16, 32])
def test_all_short_encodings(bits):
    d = theirs.create_discriminant(seed_of(3), bits)
    for flags in range(4):
        for a in range(9):
            for t, g, last in [
                (t, g, last) for t in range(4) for g in range(4) for last in range(5)
            ]:
                data = bytes([flags, 0, a, 0, t, g, last]).ljust(100, b"\0")
                same("bqfc_deserialize", d, data, False)
                same("bqfc_deserialize", d, data, True)


def test_numbers_and_types():
    seed = seed_of(4)
    d, proof = make_proof(seed, 256, [500])
    n = -int(d, 16)
    for text in [str(-n), f" -0X{n:X}\n", f"-0{n:o}", f"-0b{n:b}", d.encode()]:
        assert same("verify_n_wesolowski", text, GENERATOR, bytearray(proof), 500, 256, 0) is True
    assert verdicts(hex(1 - 2**1025), GENERATOR, proof, 500, 0) is False
    for bits in [0, 1, 1024, 1025, -1, 2**64, 1.5, None]:
        same("verify_n_wesolowski", d, GENERATOR, proof, 500, bits, 0)
    for bits in [0, -8, 12, 1032, 2**31, "8"]:
        same("create_discriminant", seed, bits)
        same("prove", seed, GENERATOR, bits, 5, "")
        same("create_discriminant_and_verify_n_wesolowski", seed, bits, GENERATOR, proof, 500, 0)
    for other in [b"", "text", bytearray(seed)]:
        same("create_discriminant", other, 64)
    for x in [b"", b"\x08", GENERATOR + b"\0", GENERATOR.decode(), memoryview(GENERATOR), 8]:
        same("prove", seed, x, 64, 5, "")
        same("bqfc_deserialize", d, x)
    assert ours.bqfc_deserialize(discriminant=d, data=GENERATOR, strict=False) == (b"\0\2", b"\0\1")


def test_a_prover_gives_up_without_its_file(tmp_path):
    path = tmp_path / "go on"
    for iterations in [0, 5, 5000]:
        same("prove", seed_of(5), GENERATOR, 64, iterations, str(path))
    path.touch()
    assert len(same("prove", seed_of(5), GENERATOR, 64, 5000, str(path))) == 200


def test_where_chiavdf_has_no_answer_there_is_an_error():
    for d in ["twelve", "", "23", "-5"]:
        with pytest.raises(qform.Error):
            ours.verify_wesolowski(d, GENERATOR, GENERATOR, IDENTITY, 0)


@pytest.mark.parametrize(
    ("bits", "words"),
    [(0, "must be positive"), (-8, "must be positive"), (1032, "exceeds maximum allowed value")],
)
def test_a_bad_size_is_refused_in_the_words_that_programs_match(bits, words):
    with pytest.raises(ValueError, match=f"discriminant_size_bits {words}"):
        ours.create_discriminant(b"seed", bits)
