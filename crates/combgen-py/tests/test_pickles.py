"""What a release pickled, every later one reads. Never change a line of pickles-1.tsv."""

import base64
import pickle
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import pytest

import combgen

LINES = (Path(__file__).parent / "pickles-1.tsv").read_text().splitlines()
STORED = dict(line.split("\t") for line in LINES)


@pytest.mark.parametrize("expression", STORED)
def test_a_stored_pickle_is_what_its_expression_gives(expression):
    loaded = pickle.loads(base64.b64decode(STORED[expression]))
    expected = eval(expression, {**vars(combgen), "Fraction": Fraction})
    if isinstance(expected, Iterator):
        assert [*map(repr, loaded)] == [*map(repr, expected)] != []
        return
    assert loaded == expected
    if not isinstance(expected, combgen.Rule):
        assert list(loaded[:50]) == list(expected[:50]) != []


def test_each_name_that_a_pickle_can_hold_is_stored():
    stored = b"".join(map(base64.b64decode, STORED.values()))
    assert [name for name in combgen._calls._MAKERS if name.encode() not in stored] == []


def test_a_part_is_small_and_parts_share_their_whole():
    parts = combgen.words(30, "ACGT").where(max_run=2).split(100)
    assert len(pickle.dumps(parts[57])) < 300
    loaded = pickle.loads(pickle.dumps(parts))
    assert loaded == parts
    assert loaded[0]._listing is loaded[99]._listing


def test_a_later_format_is_refused_by_name():
    load, (_, *description) = combgen.permutations(3).__reduce__()
    with pytest.raises(ValueError, match="format 2"):
        load(2, *description)


class Node:
    pass


def test_an_item_may_hold_its_family():
    node = Node()
    node.family = combgen.permutations([node, 1])
    loaded = pickle.loads(pickle.dumps(node))
    assert list(loaded.family) == [(loaded, 1), (1, loaded)]
