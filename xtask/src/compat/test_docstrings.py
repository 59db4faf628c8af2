"""Runs the examples in a release's docstrings with the installed package.

`cargo xtask compat` puts this file among the release's tests. The release's modules are parsed and
never imported, so the examples see today's package alone.
"""

import ast
import doctest
from pathlib import Path

import pytest

import combgen

SOURCE = Path(__file__).parents[1] / "python" / "combgen"


def docstrings_with_examples():
    for path in sorted(SOURCE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
                text = ast.get_docstring(node) or ""
                if ">>>" in text:
                    yield f"{path.name}:{getattr(node, 'lineno', 1)}", text


DOCSTRINGS = dict(docstrings_with_examples())
assert DOCSTRINGS, f"{SOURCE} holds no examples"


@pytest.mark.parametrize("place", DOCSTRINGS)
def test_a_docstring(place):
    names = {"combgen": combgen}
    test = doctest.DocTestParser().get_doctest(DOCSTRINGS[place], names, place, None, 0)
    # An example may leave out the blank line that `print` adds to a text which ends its own line.
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    assert doctest.DocTestRunner(optionflags=flags).run(test).failed == 0
