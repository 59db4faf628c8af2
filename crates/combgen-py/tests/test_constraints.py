"""`where` beside filters written from the definitions."""

import itertools
import pickle
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combgen

pytestmark = pytest.mark.filterwarnings("ignore:.*run together")

FAMILIES = [
    combgen.words(4, 4),
    combgen.words(4, [3, 1, 0, 2], order="reflected"),
    combgen.permutations([2, 0, 1, 3, 1]),
    combgen.permutations([2, 0, 1, 3, 1], multiset=True),
    combgen.subsets([0, 1, 1, 2, 3, -2]),
    combgen.product([1, 2], [0, 2, 3], 4, [3, 1]),
    combgen.product(4, 2, 3, order="gray"),
    combgen.compositions(7),
    combgen.derangements(5),
]


def text(one):
    return "".join(map(str, one))


CONSTRAINTS = [
    ({"sum": 6}, lambda one: sum(one) == 6),
    ({"sum": range(3, 7)}, lambda one: 3 <= sum(one) < 7),
    ({"sum": (4.5, None)}, lambda one: sum(one) >= 4.5),
    ({"sum": (None, -1)}, lambda one: sum(one) < 0),
    ({"sum": (5, 14), "weights": lambda x: x * x}, lambda one: 5 <= sum(x * x for x in one) <= 14),
    ({"max_run": 1}, lambda one: all(a != b for a, b in itertools.pairwise(one))),
    ({"occurs": {(1, 2): range(2, 4)}}, lambda one: 2 <= one.count(1) + one.count(2) < 4),
    ({"occurs": [(1, 0), ({2}, (1, None))]}, lambda one: 1 not in one and 2 in one),
    ({"at": {1: [0, 2]}}, lambda one: one[1:2] in [(0,), (2,)]),
    (
        {"not_at": {0: 1, 2: range(2, 4)}},
        lambda one: one[:1] != (1,) and one[2:3] not in [(2,), (3,)],
    ),
    ({"before": (2, 1)}, lambda one: 1 not in one[: (*one, 2).index(2)]),
    ({"matching": "^2|31"}, lambda one: re.search("^2|31", text(one))),
    ({"not_matching": ["11", "3$"]}, lambda one: not re.search("11|3$", text(one))),
]

constraints = st.sampled_from(CONSTRAINTS)
ends = st.none() | st.integers(-70, 70)
slices = st.builds(slice, ends, ends, st.sampled_from([1, -1]))


@pytest.mark.parametrize(("options", "holds"), CONSTRAINTS, ids=lambda value: str(value)[:40])
def test_each_constraint_on_each_family(options, holds):
    for family in FAMILIES:
        kept = family.where(**options)
        assert list(kept) == list(filter(holds, family)), family
        for again in (eval(repr(kept)), pickle.loads(pickle.dumps(kept))):
            assert (again, list(again)) == (kept, list(kept))


@given(st.sampled_from(FAMILIES), slices, constraints, constraints)
def test_a_slice_keeps_its_own_objects(family, part, first, second):
    kept = family[part].where(**first[0]).where(**second[0])
    expected = [one for one in list(family)[part] if first[1](one) and second[1](one)]
    assert list(kept) == list(eval(repr(kept))) == expected


def test_a_slice_of_a_vast_family():
    kept = combgen.words(30, 10)[10**20 : 10**25].where(sum=1)
    assert [int(text(word)) for word in kept] == [10**power for power in range(20, 25)]


def test_sums_are_exact():
    for number in (float, Decimal, Fraction, np.float32):
        prices = combgen.subsets([number(price) for price in ("0.1", "0.2", "0.3", "0.35")])
        assert [len(one) for one in prices.where(sum=number("0.3"))] == [1, 2]
    assert combgen.subsets([Fraction(1, 3)] * 4).where(sum=1).size == 4
    assert combgen.subsets([1, 2]).where(sum=(-(10**30), 10**30)).size == 4
    loads = {"tent": 3, "stove": 2, "book": 1}
    assert list(combgen.subsets(loads).where(sum=3, weights=loads)) == [
        ("tent",),
        ("stove", "book"),
    ]


def test_positions_from_the_end_and_blocks_of_partitions():
    assert list(combgen.permutations("abc").where(at={-1: "a"})) == [tuple("bca"), tuple("cba")]
    apart = combgen.set_partitions("abc").where(not_at={1: 0}, occurs={2: 0})
    assert list(apart) == [(("a", "c"), ("b",)), (("a",), ("b", "c"))]


def test_an_item_is_itself_before_it_is_a_collection():
    family = combgen.combinations(["GC", "G", "C", ("G", "C")], 1)
    assert list(family.where(at={0: "GC"})) == [("GC",)]
    assert list(family.where(at={0: ("G", "C")})) == [(("G", "C"),)]
    assert list(eval(repr(family.where(at={0: iter("GC")})))) == [("G",), ("C",)]
