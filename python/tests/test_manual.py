"""The examples of the manual and of the docstrings."""

import doctest
import re
from pathlib import Path

import qform


def test_the_manual():
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", page, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {"__name__": "__main__"}, "", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.failed == 0 and result.attempted > 40


def test_the_docstrings():
    result = doctest.testmod(qform)
    assert result.failed == 0 and result.attempted > 0
