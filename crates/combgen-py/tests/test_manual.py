"""Runs the Python sessions that the manual and the classes' docstrings show."""

import doctest
import re
from pathlib import Path

import pytest

import combgen

PACKAGE = Path(__file__).parents[1]
ROOT = PACKAGE.parents[1]
PAGES = [PACKAGE / "README.md", ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def sessions(page):
    return re.findall(r"^```pycon\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if page.exists() and sessions(page)], ids=lambda page: page.name
)
def test_a_page(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    test = doctest.DocTestParser().get_doctest("\n".join(sessions(page)), {}, page.name, None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted > 0
    assert result.failed == 0


# A class names the package as its module, so pytest takes its methods for imports and skips them.
@pytest.mark.parametrize("name", ["Condition", "DeBruijn", "Family", "Rule"])
def test_the_docstrings_of_a_class(name):
    finder, runner = doctest.DocTestFinder(), doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    tests = finder.find(getattr(combgen, name), module=False, globs={"combgen": combgen})
    results = [runner.run(test) for test in tests]
    assert sum(result.attempted > 0 for result in results) > 1
    assert not any(result.failed for result in results)
