"""The pictures are those of the manual, and a notebook finds them."""

from pathlib import Path

import pytest

import qform
from qform import pictures

CUBE = qform.Cube([1, -3, -4, 11, 0, -5, -8, 18])


@pytest.mark.parametrize(
    ("name", "value", "picture"),
    [
        ("reduction", qform.Form(29, 26, 6), pictures.reduction("29x^2 + 26xy + 6y^2")),
        ("classes", qform.ClassGroup(-20), pictures.classes(-20)),
        ("river", qform.Form(1, 0, -7), pictures.river((1, 0, -7))),
        ("cube", CUBE, pictures.cube(CUBE)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_notebook_shows_the_picture_of_the_manual(name, value, picture, tmp_path):
    expected = (Path(__file__).parents[2] / "docs" / "pictures" / f"{name}.svg").read_bytes()
    assert value._repr_svg_() == picture._repr_svg_() == expected.decode()
    picture.save(tmp_path / "picture.svg")
    assert (tmp_path / "picture.svg").read_bytes() == expected


def test_large_input_gets_a_part():
    assert pictures.classes(-(10**300)).omission
    assert pictures.classes(-20).omission is None
    assert qform.Form(1, 1, 2**70_000)._repr_svg_() is None


def test_bad_input_is_refused(tmp_path):
    with pytest.raises(qform.InvalidError):
        pictures.classes(-5)
    with pytest.raises(qform.WrongTypeError):
        pictures.cube(5)
    with pytest.raises(qform.FileError):
        pictures.classes(-20).save(tmp_path)


def test_saving_replaces_only_a_picture(tmp_path):
    path = tmp_path / "picture.svg"
    for picture in [pictures.classes(-23), pictures.cube(CUBE)]:
        picture.save(path)
        assert path.read_bytes() == picture.svg.encode()
    path.write_text("my notes")
    for bad in [path, tmp_path, "a\0b", 5]:
        with pytest.raises(qform.Error):
            picture.save(bad)
    assert path.read_text() == "my notes" and list(tmp_path.iterdir()) == [path]
