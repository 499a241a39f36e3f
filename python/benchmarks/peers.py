"""Times the package against Rust, cypari2 and chiavdf, in turns and on one thread.

Its argument is the program of the example `products`. `cargo xtask python --bench` runs it.
"""

import hashlib
import os
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

import chiavdf
import cypari2

import qform

BITS = 1024
PRODUCTS = 10_000
ITERATIONS = 200_000
SEED = hashlib.sha256(b"benchmark").digest()
GENERATOR = b"\x08" + bytes(99)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_of(turns: int, *contestants: Callable[[], float]) -> list[float]:
    """The least time of each, when they take turns."""
    rounds = [[contestant() for contestant in contestants] for _ in range(turns)]
    return [min(times) for times in zip(*rounds, strict=True)]


def chain(x: Any, y: Any) -> Any:  # noqa: ANN401
    for _ in range(PRODUCTS):
        x = x * y
    return x


def products(rust_program: str) -> None:
    discriminant = int(chiavdf.create_discriminant(SEED, BITS), 16)
    x = qform.ClassGroup(discriminant).prime_class(2).square(100)
    y = x.square(100)
    pari = cypari2.Pari()
    u, v = pari.Qfb(*x.form), pari.Qfb(*y.form)
    if pari.Qfb(*chain(x, y).form) != chain(u, v):
        sys.exit("the products differ")
    rust, ours, theirs = best_of(
        30,
        lambda: float(subprocess.check_output([rust_program, str(discriminant)])),
        lambda: seconds(lambda: chain(x, y)) / PRODUCTS,
        lambda: seconds(lambda: chain(u, v)) / PRODUCTS,
    )
    print(f"A product: {ours * 1e6:.2f} µs, which is {(ours - rust) * 1e6:.2f} more than in Rust.")
    print(f"cypari2 takes {theirs * 1e6:.2f} µs, which is {theirs / ours:.2f} times as long.")


def against_chiavdf(name: str, turns: int, cases: list[tuple[object, ...]]) -> None:
    def run(module: object) -> list[object]:
        return [getattr(module, name)(*arguments) for arguments in cases]

    if run(qform.chiavdf) != run(chiavdf):
        sys.exit(f"the results of {name} differ")
    ours, theirs = best_of(
        turns,
        lambda: seconds(lambda: run(qform.chiavdf)) / len(cases),
        lambda: seconds(lambda: run(chiavdf)) / len(cases),
    )
    print(f"{name}: {ours * 1e3:.2f} ms, chiavdf {theirs * 1e3:.2f}: {theirs / ours:.2f} times.")


def main() -> None:
    os.environ["RAYON_NUM_THREADS"] = "1"
    products(sys.argv[1])
    against_chiavdf("prove", 6, [(SEED, GENERATOR, BITS, ITERATIONS, "")])
    # The search for each challenge is a matter of luck, so there are many proofs.
    d = chiavdf.create_discriminant(SEED, BITS)
    proofs = {n: qform.chiavdf.prove(SEED, GENERATOR, BITS, n, "") for n in range(1000, 1040)}
    cases: list[tuple[object, ...]] = [(d, GENERATOR, p, n, BITS, 0) for n, p in proofs.items()]
    against_chiavdf("verify_n_wesolowski", 20, cases)


if __name__ == "__main__":
    main()
