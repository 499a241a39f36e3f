"""Pictures of forms, classes and cubes, as SVG.

A notebook shows a Picture by itself, and likewise a Form, a ClassGroup and a Cube.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from os import PathLike
from typing import SupportsIndex, TypeAlias

from . import _qform

__all__ = ["Picture", "classes", "cube", "reduction", "river"]

_AnyForm: TypeAlias = _qform.Form | _qform.Class | Iterable[SupportsIndex] | str


@dataclass(frozen=True)
class Picture:
    """The text of an SVG file. For large input, `omission` says what the picture leaves out."""

    svg: str = field(repr=False)
    omission: str | None

    def save(self, path: str | PathLike[str]) -> None:
        """Writes the picture, whole or not at all. It replaces only a picture or an empty file."""
        _qform.save_picture(self.svg, path)

    def _repr_svg_(self) -> str:
        return self.svg


def reduction(form: _AnyForm) -> Picture:
    """The path of a form's root into the fundamental domain."""
    return Picture(*_qform.draw_reduction(form))


def classes(discriminant: SupportsIndex) -> Picture:
    """The reduced forms of a discriminant, by their roots."""
    return Picture(*_qform.draw_classes(discriminant))


def river(form: _AnyForm) -> Picture:
    """Conway's river of an indefinite form."""
    return Picture(*_qform.draw_river(form))


def cube(cube: _qform.Cube) -> Picture:
    """A cube with its three slicings and their forms."""
    return Picture(*_qform.draw_cube(cube))
