"""A drop-in for chiavdf 1.2: write `from qform import chiavdf` for `import chiavdf`.

The functions have the same arguments and results, and accept just the same proofs. A
discriminant or a challenge is text, in decimal or after `0x` in hexadecimal. A form is 100
bytes. The manual lists the few differences on malformed input.
"""

import operator
import os
import re
from collections.abc import Callable
from typing import SupportsIndex, TypeVar

from . import _qform
from ._errors import Error, InvalidError, UnsupportedError, WrongTypeError

__all__ = [
    "ChiavdfError",
    "bqfc_deserialize",
    "create_discriminant",
    "create_discriminant_and_verify_n_wesolowski",
    "get_b_from_n_wesolowski",
    "prove",
    "verify_n_wesolowski",
    "verify_n_wesolowski_with_b",
    "verify_wesolowski",
]

_Data = bytes | bytearray | str
_Result = TypeVar("_Result")

_FORM_BYTES = 100
_SEGMENT_BYTES = 141
_MOST_BITS = 1024

# As in C: hexadecimal, binary, octal after a zero, or decimal.
_NUMBER = re.compile(rb"(-?)(?:0[xX]([0-9a-fA-F]+)|0[bB]([01]+)|(0[0-7]*)|([1-9][0-9]{0,3999}))")
_BASES = (16, 2, 8, 10)


class ChiavdfError(Error, RuntimeError):
    """Bytes that are no form, or another fault for which chiavdf raises a RuntimeError."""


def _bytes(data: _Data) -> bytes:
    if isinstance(data, str):
        try:
            return data.encode()
        except UnicodeError as cause:
            raise WrongTypeError("expected bytes, or a str without lone surrogates") from cause
    if isinstance(data, bytes | bytearray):
        return bytes(data)
    raise WrongTypeError(f"expected bytes or str, not {type(data).__name__}")


def _seed(seed: bytes) -> bytes:
    if not isinstance(seed, bytes):
        raise WrongTypeError(f"expected a seed of bytes, not {type(seed).__name__}")
    return seed


def _in_range(number: SupportsIndex, start: int, stop: int) -> int:
    """chiavdf takes a number that does not fit its C type as one of the wrong type."""
    if not hasattr(number, "__index__") or not start <= operator.index(number) < stop:
        raise WrongTypeError(f"expected an integer from {start} to {stop - 1}")
    return operator.index(number)


def _unsigned(number: SupportsIndex) -> int:
    return _in_range(number, 0, 1 << 64)


def _signed(number: SupportsIndex) -> int:
    return _in_range(number, -(1 << 31), 1 << 31)


def _number(text: _Data) -> int:
    found = _NUMBER.fullmatch(b"".join(_bytes(text).split()))
    if found is None or found.lastindex is None:
        raise InvalidError("expected a number in decimal, or in hexadecimal after 0x")
    magnitude = int(found[found.lastindex], _BASES[found.lastindex - 2])
    return -magnitude if found[1] else magnitude


def _input(x: _Data) -> bytes:
    """Where there are segments, chiavdf does not look at the length of the input."""
    return _bytes(x)[:_FORM_BYTES].ljust(_FORM_BYTES, b"\0")


def _in_group(discriminant: int, work: Callable[[_qform.Chiavdf], _Result]) -> _Result:
    try:
        return work(_qform.Chiavdf(discriminant))
    except UnsupportedError:
        # A negative challenge is the one ValueError of chiavdf's verifiers.
        raise
    except Error as error:
        raise ChiavdfError(str(error)) from None


def _discriminant(seed: bytes, bits: int) -> int:
    # Programs match chiavdf's wording.
    if bits <= 0:
        raise InvalidError(f"discriminant_size_bits must be positive, not {bits}")
    if bits > _MOST_BITS:
        raise InvalidError(f"discriminant_size_bits exceeds maximum allowed value of {_MOST_BITS}")
    if bits % 8 != 0:
        raise InvalidError(f"discriminant_size_bits must be a multiple of 8, not {bits}")
    return _qform.chia_discriminant(seed, bits)


def _verify(discriminant: int, x: bytes, proof: bytes, iterations: int, depth: int) -> bool:
    if discriminant.bit_length() > _MOST_BITS:
        return False
    if len(proof) != 2 * _FORM_BYTES + depth * _SEGMENT_BYTES:
        return False
    return _in_group(discriminant, lambda group: group.verify(x, proof, iterations, depth))


def create_discriminant(seed: bytes, bits: SupportsIndex, /) -> str:
    """The discriminant of a seed, in hexadecimal. The bits are a multiple of 8, up to 1,024."""
    return hex(_discriminant(_seed(seed), _signed(bits)))


def prove(
    seed: bytes, x: _Data, bits: SupportsIndex, iterations: SupportsIndex, shutdown_file: _Data, /
) -> bytes:
    """The output of x after so many squarings, followed by its proof.

    If `shutdown_file` is not empty, it gives up as soon as that file is gone, and returns b"".
    """
    start, count, path = _bytes(x), _unsigned(iterations), _bytes(shutdown_file)
    discriminant = _discriminant(_seed(seed), _signed(bits))
    shutdown = os.fsdecode(path) or None
    return _in_group(discriminant, lambda group: group.prove(start, count, shutdown))


def verify_wesolowski(
    discriminant: _Data, x: _Data, y: _Data, proof: _Data, iterations: SupportsIndex, /
) -> bool:
    """Whether a proof shows that y is x after so many squarings."""
    arguments = _bytes(x), _bytes(y), _bytes(proof), _unsigned(iterations)
    return _in_group(_number(discriminant), lambda group: group.verify_single(*arguments))


def verify_n_wesolowski(
    discriminant: _Data,
    x: _Data,
    proof: _Data,
    iterations: SupportsIndex,
    bits: SupportsIndex,
    depth: SupportsIndex,
    /,
) -> bool:
    """Whether an output with its proof, and `depth` further segments, is valid for x."""
    arguments = _input(x), _bytes(proof), _unsigned(iterations), _unsigned(depth)
    return 0 < _unsigned(bits) <= _MOST_BITS and _verify(_number(discriminant), *arguments)


def create_discriminant_and_verify_n_wesolowski(
    seed: bytes,
    bits: SupportsIndex,
    x: _Data,
    proof: _Data,
    iterations: SupportsIndex,
    depth: SupportsIndex,
    /,
) -> bool:
    """`verify_n_wesolowski` with the discriminant of a seed."""
    seed, bits = _seed(seed), _signed(bits)
    arguments = _input(x), _bytes(proof), _unsigned(iterations), _unsigned(depth)
    return 0 < bits <= _MOST_BITS and _verify(_discriminant(seed, bits), *arguments)


def get_b_from_n_wesolowski(
    discriminant: _Data, x: _Data, proof: _Data, iterations: SupportsIndex, depth: SupportsIndex, /
) -> str:
    """The challenge that can stand in for the output of a proof. The proof is not verified."""
    arguments = _input(x), _bytes(proof), _unsigned(iterations), _unsigned(depth)
    challenge = _in_group(_number(discriminant), lambda group: group.challenge(*arguments))
    if challenge is None:
        raise ChiavdfError("Invalid proof.")
    return hex(challenge)


def verify_n_wesolowski_with_b(
    discriminant: _Data,
    b: _Data,
    x: _Data,
    proof: _Data,
    iterations: SupportsIndex,
    depth: SupportsIndex,
    /,
) -> tuple[bool, bytes]:
    """The verdict on a proof without its output, given its challenge; if valid, that output."""
    arguments = _number(b), _input(x), _bytes(proof), _unsigned(iterations), _unsigned(depth)
    number = _number(discriminant)
    if number.bit_length() > _MOST_BITS:
        return False, b""
    output = _in_group(number, lambda group: group.verify_with_challenge(*arguments))
    return output is not None, output or b""


def bqfc_deserialize(discriminant: _Data, data: _Data, strict: bool = True) -> tuple[bytes, bytes]:
    """The a and b of a form, each as a byte that is 1 if it is negative and its magnitude.

    Unless it is `strict`, it reads all that Chia's consensus does.
    """
    encoding = _bytes(data)
    form = _in_group(_number(discriminant), lambda group: group.form(encoding, bool(strict)))
    return _sign_and_magnitude(form.a), _sign_and_magnitude(form.b)


def _sign_and_magnitude(number: int) -> bytes:
    return bytes([number < 0]) + abs(number).to_bytes((number.bit_length() + 7) // 8, "big")
