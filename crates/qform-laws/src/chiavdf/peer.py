"""Answers one question a line with Chia Network's chiavdf. Bytes are hexadecimal."""

import sys
from collections.abc import Callable

import chiavdf


def discriminant(seed: str, bits: str) -> object:
    return int(chiavdf.create_discriminant(bytes.fromhex(seed), int(bits)), 16)


def prove(seed: str, bits: str, start: str, iterations: str) -> object:
    return chiavdf.prove(
        bytes.fromhex(seed), bytes.fromhex(start), int(bits), int(iterations), ""
    ).hex()


def verify(d: str, start: str, proof: str, iterations: str, depth: str) -> object:
    arguments = (
        bytes.fromhex(start),
        bytes.fromhex(proof),
        int(iterations),
        int(d).bit_length(),
        int(depth),
    )
    return chiavdf.verify_n_wesolowski(d, *arguments)


def decode(d: str, encoding: str, mode: str) -> object:
    parts = chiavdf.bqfc_deserialize(d, bytes.fromhex(encoding), mode == "strict")
    return " ".join(str((-1) ** part[0] * int.from_bytes(part[1:], "big")) for part in parts)


def version() -> object:
    from importlib import metadata

    return metadata.version("chiavdf")


QUESTIONS: list[Callable[..., object]] = [discriminant, prove, verify, decode, version]

for line in sys.stdin:
    name, *words = line.split()
    function = next(function for function in QUESTIONS if function.__name__ == name)
    try:
        print(function(*words), flush=True)
    except (RuntimeError, ValueError):
        print("error", flush=True)
