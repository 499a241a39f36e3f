"""Plain records, for arguments and results."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from ._qform import Form

Witness = TypeVar("Witness", covariant=True)

# Python refuses to write an integer of over 4,300 digits in decimal.
_DECIMAL_BITS = 14_000


def _literal(value: object) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))})"
    if isinstance(value, int) and value.bit_length() >= _DECIMAL_BITS:
        return hex(value)
    return repr(value)


class _Record:
    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={_literal(value)}" for name, value in vars(self).items())
        return f"qform.{type(self).__name__}({fields})"


@dataclass(frozen=True, kw_only=True, repr=False)
class Limits(_Record):
    """Bounds on work whose length the input does not show. None keeps a default.

    The defaults take some seconds at most, and a minute for a class group.
    """

    cycle_steps: int | None = None
    """The steps along a cycle of indefinite forms; 10**7."""
    factoring_steps: int | None = None
    """The modular products in factoring; 2 * 10**8."""
    solutions: int | None = None
    """The solutions and candidates that are listed; 10**5."""
    digits: int | None = None
    """The digits in an answer; 5 * 10**7."""
    discriminant_bits: int | None = None
    """The bits of a discriminant whose class group is computed; 240, and at most 340."""


@dataclass(frozen=True, repr=False)
class Decision(_Record, Generic[Witness]):
    """A yes or a no. It is true if the answer is yes."""

    holds: bool
    witness: Witness | None
    """What proves a yes, unless it is too long to write."""
    digits: int | None
    """The decimal digits of a witness that is too long to write."""
    assumes: str
    """What the answer rests on: "nothing" or "GRH"."""

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True, repr=False)
class RationalPoints(_Record):
    """The rational points of a conic. It is true if there are any."""

    point: tuple[int, int, int] | None
    """One point (x, y, z), without a common factor. For an equation in two letters, z is not 0."""
    parametrisation: "tuple[Form, Form, Form] | None"
    """Three forms whose values give all points, unless the conic is singular."""
    obstruction: int | None
    """If there is no point: a prime modulo whose powers there is none, or -1 for the reals."""

    def __bool__(self) -> bool:
        return self.point is not None
