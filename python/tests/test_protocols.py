"""The protocols: what is honest passes, and what is changed does not."""

import pytest

import qform

VDF = qform.Vdf.from_label("tests", 256, toy=True)
Q = 2**130 - 5


@pytest.mark.parametrize("scheme", ["wesolowski", "pietrzak", "chia"])
def test_a_delay_is_proved(scheme, tmp_path):
    x = VDF.group.hash_to_class("input")
    proof = VDF.prove(x, 3000, scheme=scheme, checkpoint=tmp_path / "run")
    assert VDF.output(proof, scheme=scheme) == VDF.evaluate(x, 3000) == x ** (2**3000)
    damaged = proof[:5] + bytes([proof[5] ^ 1]) + proof[6:]
    claims = [(x, 3000, damaged), (x, 3000, proof), (x, 2999, proof), (x * x, 3000, proof)]
    assert VDF.verify_many(claims, scheme=scheme) == [False, True, False, False]
    with pytest.raises(qform.ParseError):
        VDF.verify(x, 3000, proof[:-1], scheme=scheme)


def test_the_bytes_are_those_of_the_command():
    vdf = qform.Vdf.from_label("example", 64, toy=True)
    proof = vdf.prove(vdf.default_input(), 1001)
    assert proof.hex() == "06d59dd001798001fbc63b04579071665701"
    assert not vdf.verify(vdf.default_input(), 1001, proof, scheme="pietrzak")


@pytest.mark.parametrize("variant", [{}, {"power": 2}, {"compact": True}])
def test_ciphertexts_add(variant):
    cl = qform.Cl.setup(Q, "tests", 400, toy=True, **variant)
    secret, public = cl.generate_keys()
    x, y = public.prepared().encrypt_many([20, 22])
    mixed = public.rerandomise(3 * x - y * 2 + public.encrypt(1))
    assert secret.decrypt(mixed) == 17
    assert secret.decrypt_many([x, -y]) == [20, cl.modulus - 22]
    assert cl.f**cl.modulus == x.c2.group.identity and x.c1 in cl.h.group


def test_a_trusted_setup_counts_modulo_a_power_of_two():
    secret, public = qform.Cl.trusted_setup(8, 256, toy=True).generate_keys()
    assert secret.decrypt(public.encrypt(200) * 2) == 400 % 256


def test_arguments_hold_in_their_context_only():
    secret, public = qform.Cl.setup(Q, "tests", 400, toy=True).generate_keys()
    x, proof = public.encrypt_with_proof(42, "lot 7", party=3)
    assert public.verify_plaintext(x, proof, b"lot 7", party=3)
    assert not public.verify_plaintext(x, proof, "lot 7")
    assert public.verify_plaintexts([(x, proof), (x + x, proof)], "lot 7", party=3) == [True, False]
    message, proof = secret.decrypt_with_proof(x, "lot 7")
    assert message == 42 and public.verify_decryption(x, 42, proof, "lot 7")
    assert not public.verify_decryption(x, 43, proof, "lot 7")
    assert public.verify_key(secret.prove_key("a"), "a")
    assert not public.verify_key(secret.prove_key("a"), "b")

    g, h = (VDF.group.hash_to_class(name) for name in "gh")
    proof = qform.prove_logarithm([(g, g**99), (h, h**99)], 99, 64, "c")
    risks = {"toy": True, "trusted": True}
    assert qform.verify_logarithm([(g, g**99), (h, h**99)], proof, 64, "c", **risks)
    assert not qform.verify_logarithm([(g, g**99), (h, h**98)], proof, 64, "c", **risks)
    with pytest.raises(qform.InsecureError, match="trusted=True"):
        qform.verify_logarithm([(g, g**99), (h, h**99)], proof, 64, "c", toy=True)


def test_an_accumulator_follows_its_set():
    accumulator = qform.Accumulator.from_label("tests", 256, toy=True)
    trees = accumulator.accumulate(["ash", b"birch", "cedar"])
    before, witness = trees.value, trees.witness("ash")
    assert accumulator.verify_membership(before, ["cedar"], trees.prove_membership(["cedar"]))
    assert accumulator.verify_absence(before, ["elm"], trees.prove_absence(["elm"]))
    assert accumulator.verify_absence(before, ["elm"], trees.absence_witness("elm"))
    merged = accumulator.merge_witnesses(before, trees.all_witnesses())
    assert accumulator.verify_membership(before, trees, merged)

    change = trees.add(["elm"])
    assert accumulator.follow_change(before, change) == trees.value
    assert accumulator.follow_change(trees.value, change) is None
    assert not accumulator.verify_membership(trees.value, ["ash"], witness)
    updated = accumulator.update_witness("ash", witness, change)
    assert accumulator.verify_membership(trees.value, ["ash"], updated)
    trees.delete(["elm"])
    assert accumulator.decode_value(accumulator.encode_value(trees.value)) == before
    assert (len(trees), "elm" in trees, list(trees)[0:1]) == (3, False, [b"ash"])


def test_time_locks_open():
    sealed = qform.Sealed(qform.TimeLock.setup(VDF, 2000).seal(b"not before noon"))
    assert (sealed.lock.vdf, sealed.lock.iterations) == (VDF, 2000)
    assert sealed.open(sealed.solve()) == b"not before noon"

    puzzles = qform.Puzzles.setup(qform.Cl.setup(Q, "tests", 400, toy=True), 2000)
    first, second = puzzles.lock(20), puzzles.lock(22)
    assert puzzles.open(first + second, puzzles.solve(first + second)) == 42
    with pytest.raises(qform.InvalidError):
        puzzles.open(first, puzzles.solve(second))


SEARCHES = {
    "vdf": lambda progress: qform.Vdf.from_label("tests", 8192, progress=progress),
    "accumulator": lambda progress: qform.Accumulator.from_label("tests", 8192, progress=progress),
    "encryption": lambda progress: qform.Cl.setup(2**255 - 19, "tests", 8192, progress=progress),
    "rsa": lambda progress: qform.Cl.trusted_setup(8, 16384, progress=progress),
}


@pytest.mark.parametrize("name", SEARCHES)
def test_a_search_for_a_prime_stops_with_its_call(name):
    def progress(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        SEARCHES[name](progress)
