"""Items as people have them: counted, in sets, full of arrays, or whole families."""

import itertools
import math
import pickle
import warnings
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest

import combgen


def test_counts_are_read_from_a_mapping():
    assert combgen.permutations(Counter("mississippi"), multiset=True).size == 34650
    for make in (combgen.subsets, combgen.set_partitions, combgen.derangements):
        assert make({"a": 2, "b": 2, "c": 0}, multiset=True) == make("aabb", multiset=True)
    assert len(combgen.combinations(Counter("aab"), 2, multiset=True)) == 2
    assert list(combgen.necklaces(3, [1, 2], counts={1: 2, 2: 1})) == [(1, 1, 2)]
    assert list(combgen.bracelets(3, "abc", counts={"c": 2, "a": 1})) == [tuple("acc")]
    for counts in (Counter("aab"), pd.Series(list("aba")).value_counts()):
        assert list(combgen.lyndon_words(counts=counts)) == [tuple("aab")]
    assert combgen.set_partitions(shape={2: 2, 1: 1}) == combgen.set_partitions(shape=[1, 2, 2])


@pytest.mark.parametrize("word", ["books", "aabb", "abab", "aab", "banana", ""])
def test_derangements_of_a_multiset(word):
    moved = {row for row in itertools.permutations(word) if all(map(str.__ne__, row, word))}
    family = combgen.derangements(word, multiset=True)
    assert list(family) == sorted(moved, key=lambda row: [*map(word.index, row)])
    assert list(pickle.loads(pickle.dumps(family))) == list(family)
    assert combgen.derangements("aabb", multiset=True) != combgen.derangements(
        "abab", multiset=True
    )


@pytest.mark.parametrize(
    "family",
    [
        combgen.combinations("cab", 2),
        combgen.combinations("dcab", 2, order="colex")[1:5],
        combgen.combinations("dcab", 3, order="revolving-door"),
        combgen.combinations("abca", 2),
        combgen.combinations("abc", 2, repeat=True),
        combgen.subsets("baca", multiset=True),
        combgen.subsets("abcd").where(occurs={"ab": 1}),
        combgen.integer_partitions(6),
    ],
    ids=repr,
)
def test_a_set_is_a_member_where_order_means_nothing(family):
    as_sorted = [sorted(one) for one in family]
    for row in combgen.subsets(sorted({item for one in family for item in one})):
        assert family.count(set(row)) == as_sorted.count(list(row))
        if set(row) in family:
            assert family.index(frozenset(row)) == as_sorted.index(list(row))


def test_a_set_among_very_many_equal_items():
    assert combgen.combinations(list(range(20)) * 2, 20).count(set(range(20))) == 2**20


@pytest.mark.parametrize("order", ["lex", "gray"])
def test_partitions_of_equal_items_are_found_without_listing(order):
    family = combgen.set_partitions("abaaba", order=order)
    objects = list(family)
    shapes = [sorted(map(sorted, one)) for one in objects]
    for one, shape in zip(objects, shapes, strict=True):
        assert (family.index(one), family.count(one)) == (objects.index(one), objects.count(one))
        if all(len(set(block)) == len(block) for block in one):
            assert family.count([*map(set, one)]) == shapes.count(shape)
    vast = combgen.set_partitions("mississippi" * 3, order=order)
    assert vast[-1] in vast


def test_a_partition_that_very_many_look_like():
    family, halves = combgen.set_partitions("a" * 40), ["a" * 20] * 2
    assert halves in family
    assert family.index(halves) == combgen.set_partitions(40).index([range(20), range(20, 40)])


@dataclass
class Sample:
    name: str
    data: np.ndarray


@pytest.mark.parametrize(
    "make",
    [
        lambda n: np.array([n, 0]),
        lambda n: (np.array([n, 0]), "x"),
        lambda n: {"data": [np.array([n, 0])]},
        lambda n: Sample("x", np.array([n, 0])),
        lambda n: pd.DataFrame({"a": [n, math.nan], str(n): [0, 0]}),
        lambda n: ["x", pd.Series([n, 0])],
    ],
)
def test_items_may_hold_arrays_and_tables(make):
    family = combgen.permutations([make(5), make(6), make(7)])
    assert family.index([make(6), make(5), make(7)]) == 2
    assert family.where(at={0: make(5)}).size == 2
    assert family.where(at={0: [make(5), make(6)]}).size == 4
    assert combgen.permutations([make(5), make(5), make(6)], multiset=True).size == 3


def test_numpys_numbers_are_not_compared_with_a_list_entry_by_entry():
    family = combgen.permutations(np.array([5, 6, 7]))
    assert family.where(at={0: [5, 6]}).size == family.where(at={0: np.array([5, 6])}).size == 4
    assert family.where(before=np.array([[5, 6], [6, 7]])).size == 1
    assert [[5, 6], 6, 7] not in family


def test_items_that_cannot_be_hashed_are_not_each_compared_with_all():
    class Number(int):
        comparisons = 0
        __hash__ = int.__hash__

        def __eq__(self, other):
            Number.comparisons += 1
            return int(self) == int(other)

    records = [{"id": Number(n), "tags": [n]} for n in range(1, 1001)]
    family = combgen.combinations(records, 1)
    assert family.where(sum=7, weights=lambda record: record["id"]).size == 1
    assert family.where(sum=7, weights=[(one, one["id"]) for one in records]).size == 1
    assert family.index([{"id": Number(900), "tags": [900]}]) == 899
    assert Number.comparisons < 10 * len(records)


@pytest.mark.parametrize("order", ["lex", "gray"])
def test_a_vast_family_is_a_lazy_factor(order):
    decks = combgen.permutations(52)
    family = combgen.product(decks, "ab", 3, order=order)
    assert family.size == math.factorial(52) * 6
    start = [(decks[at], *rest) for at, *rest in combgen.product(5, "ab", 3, order=order)]
    assert list(itertools.islice(family, 30)) == list(family[:30]) == start
    assert [family.index(one) for one in start] == list(range(30))
    assert family[6 * 10**60][0] == decks[10**60]
    assert all(one in family for one in family.sample(3))
    assert (decks[0], "c", 0) not in family
    kept = family.where(lambda one: one[1] == "b")
    assert list(kept[:15]) == [one for one in start if one[1] == "b"]
    assert pickle.loads(pickle.dumps(family[7:])) == eval(repr(family))[7:] == family[7:]
    for refused in (family[:2].to_numpy, lambda: family.where(max_run=1)):
        with pytest.raises(OverflowError, match="each factor"):
            refused()


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        ("permutations(12, 2).where(matching='12')", "not_followed_by="),
        ("set_partitions([5, 6]).where(sum=1)", "block_sum="),
        ("set_partitions('ab').where(matching='01')", "together="),
        ("compositions(5, sizes=(1, 4))", r"range\(1, 5\)"),
        ("integer_partitions(5, without=(1, 4))", r"range\(1, 5\)"),
        ("permutations(Counter('aab'))", "multiset=True"),
    ],
)
def test_a_trap_draws_one_warning_that_names_the_remedy(call, advice):
    with pytest.warns(UserWarning, match=advice) as caught:
        family = eval(call, {**vars(combgen), "Counter": Counter, "__package__": None})
    assert [warning.filename for warning in caught] == ["<string>"]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert pickle.loads(pickle.dumps(family)) == family


@pytest.mark.filterwarnings("error")
def test_a_pair_with_an_open_end_is_a_range_of_sizes():
    assert combgen.compositions(2, parts=3, sizes=(0, None)).size == 6
    assert combgen.set_partitions(5, sizes=(2, None)).size == 11
    assert list(combgen.integer_partitions(3, sizes=(None, 2), parts=2)) == [(2, 1)]
    assert combgen.updown_permutations(4, ascents=(1, None)).size == 4
    two_sizes = combgen.compositions(5, sizes=[1, 4])
    assert list(eval(repr(two_sizes))) == [(1, 1, 1, 1, 1), (1, 4), (4, 1)]
