"""What the protocols refuse by default, and the keywords that allow it."""

import pickle
from pathlib import Path

import pytest

import qform

RELEASED = Path(__file__).parents[2] / "crates/qform-cli/tests/released/416db40"
Q = 2**128 + 51


def released(name):
    return bytes.fromhex((RELEASED / name).read_text())


@pytest.mark.parametrize(
    "make",
    [
        lambda **risks: qform.Vdf.from_label("a", 128, **risks),
        lambda **risks: qform.Accumulator.from_label("a", 8, **risks),
        lambda **risks: qform.TimeLock.setup(qform.Vdf.from_label("a", 1024, **risks), 10),
        lambda **risks: qform.Cl.setup(Q, "a", 512, **risks),
        lambda **risks: qform.Cl.setup(65537, "a", 1348, **risks),
        lambda **risks: qform.Cl.from_primes(65537, 1000003, **risks),
        lambda **risks: qform.Cl.trusted_setup(8, 512, **risks),
    ],
)
def test_toy_sizes_are_asked_for_by_name(make):
    with pytest.raises(qform.InsecureError, match="toy=True"):
        make()
    made = make(toy=True)
    assert "toy=True" in repr(made) and repr(pickle.loads(pickle.dumps(made))) == repr(made)


def test_a_size_may_be_left_out():
    assert qform.Vdf.from_label("c").group.discriminant.bit_length() == 3072
    assert qform.Accumulator.from_label("c").group.discriminant.bit_length() == 3072


def test_a_given_discriminant_is_trusted_by_name():
    vdf = qform.Vdf.from_label("a", 1024)
    x = vdf.default_input()
    proof = vdf.prove(x, 300)
    assert pickle.loads(pickle.dumps(vdf)).verify(x, 300, proof)
    with pytest.raises(qform.InsecureError, match="trusted=True"):
        qform.Vdf(vdf.group.discriminant).verify(x, 300, proof)
    assert qform.Vdf(vdf.group.discriminant, trusted=True).verify(x, 300, proof)
    with pytest.raises(qform.InvalidError, match="small order"):
        vdf.prove(vdf.group.identity, 300)

    chia = qform.Vdf.from_chia_seed(bytes(32), 256)
    x = chia.default_input()
    assert chia.verify(x, 300, chia.prove(x, 300, scheme="chia"), scheme="chia")
    with pytest.raises(qform.InsecureError, match="only Chia's format"):
        chia.prove(x, 300)


def test_what_was_stored_opens_and_upgrades():
    secret = qform.SecretKey.from_bytes(released("secret-key"))
    public = qform.PublicKey.from_bytes(released("public-key"))
    ciphertext = public.cl.decode_ciphertext(released("ciphertext"))
    assert secret.decrypt(ciphertext) == 42
    with pytest.raises(qform.InsecureError, match="trusted=True"):
        public.encrypt(1)
    upgraded = qform.PublicKey.from_bytes(public.upgrade(b"\xc0\xff\xee").to_bytes())
    assert upgraded == public and secret.decrypt(upgraded.encrypt(1)) == 1
    assert upgraded.verify_plaintext(ciphertext, released("plaintext.proof"), "")

    for bits in [16, 2048]:
        sealed = qform.Sealed((RELEASED / f"{bits}.sealed").read_bytes())
        with pytest.raises(qform.InsecureError):
            sealed.open(released(f"{bits}.solution"))
        assert sealed.open(sealed.solve()) == b"not before noon"
    lock = qform.TimeLock.from_bytes(released("2048.lock")).upgrade("vault")
    sealed = qform.Sealed((RELEASED / "2048.sealed").read_bytes())
    assert sealed.expecting(lock).open(released("2048.solution")) == b"not before noon"
    with pytest.raises(qform.MismatchError):
        sealed.expecting(qform.TimeLock.setup(lock.vdf, 1))

    puzzles = qform.Puzzles.from_bytes(released("puzzles"))
    puzzle = puzzles.cl.decode_ciphertext(released("puzzle"))
    assert puzzles.upgrade("poll").open(puzzle, released("puzzle.solution")) == 42
    assert puzzles.open(puzzle, puzzles.solve(puzzle)) == 42


def test_a_factor_is_hidden_and_a_ballot_counts_once():
    secret, public = qform.Cl.setup(Q, "a", 400, toy=True).generate_keys()
    ballot, proof = public.encrypt_with_proof(1, "vote")
    scaled = public.scale_by_secret(ballot, -3)
    assert secret.decrypt(scaled) == Q - 3 and scaled.c1 != (ballot * -3).c1
    with pytest.raises(qform.InvalidError, match="listed twice"):
        public.verify_plaintexts([(ballot, proof)] * 2, "vote")


def test_text_items_have_one_spelling():
    accumulator = qform.Accumulator.from_label("a", 128, toy=True)
    names = accumulator.accumulate(["Zoe\u0308"])
    assert list(names) == ["Zo\u00eb".encode()] and "Zoe\u0308".encode() not in names
    with pytest.raises(qform.InvalidError, match="is in the set"):
        names.prove_absence(["Zo\u00eb"])
    with pytest.raises(qform.InvalidError, match="U\\+200B"):
        names.add(["Zo\u200be"])
    with pytest.raises(qform.InvalidError, match="identity"):
        accumulator.verify_membership(accumulator.group.identity, ["a"], names.witness("Zo\u00eb"))
    copy = pickle.loads(pickle.dumps(accumulator))
    assert copy.verify_membership(names.value, ["Zo\u00eb"], names.witness("Zo\u00eb"))
    assert "trusted" not in repr(copy) and eval(repr(copy)) == accumulator
