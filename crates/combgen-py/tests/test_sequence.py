"""A family behaves as the list of its objects does, and as a range where no list could."""

import copy
import gc
import itertools
import math
import pickle
import sys
import weakref
from collections.abc import Sequence

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import combgen

FAMILIES = [
    combgen.permutations("abcde"),
    combgen.permutations("abab"),
    combgen.permutations("abca", order="plain-changes"),
    combgen.combinations(9, 4, order="revolving-door"),
    combgen.combinations([1, 1, 2, 2, 3], 2),
    combgen.combinations(3, 5),
    combgen.permutations(0),
    combgen.subsets("abcdefg"),
    combgen.product("aab", 3, "bc"),
    combgen.set_partitions("abcde", order="gray"),
    combgen.set_partitions("abab"),
    combgen.set_partitions("abab", multiset=True),
    combgen.cycle_permutations(6, order="gray"),
    combgen.avoiding_permutations(6, "21[3]54"),
    combgen.avoiding_permutations(6, "231").shard(1, 2),
    combgen.bracelets(6, "xyz"),
    combgen.compositions(8, without=[3]),
    combgen.words(5, "ACGT").where(max_run=1),
    combgen.Rule.named("bounded-size", p=2).level(9),
]

families = st.sampled_from(FAMILIES)
ends = st.none() | st.integers(-140, 140) | st.sampled_from([10**30, -(10**30)])
steps = st.none() | st.integers(-5, 5).filter(bool) | st.sampled_from([70, -70, 10**30])
slices = st.builds(slice, ends, ends, steps)


@pytest.mark.parametrize("family", FAMILIES, ids=repr)
def test_every_question_has_the_lists_answer(family):
    objects = list(family)
    assert isinstance(family, Sequence)
    assert (len(family), family.size, bool(family)) == (len(objects), len(objects), bool(objects))
    assert [family[at] for at in range(-len(objects), len(objects))] == objects * 2
    assert list(reversed(family)) == objects[::-1]
    for one in objects:
        assert one in family
        assert (family.index(one), family.count(one)) == (objects.index(one), objects.count(one))
    for past in (len(objects), -len(objects) - 1, 10**50, -(10**50)):
        with pytest.raises(IndexError):
            family[past]
    for parts in (1, 3, 200):
        assert [*itertools.chain(*family.split(parts))] == objects


@given(families, slices, slices)
def test_slices_of_slices(family, first, second):
    whole = list(family)
    part, objects = family[first][second], whole[first][second]
    assert (list(part), len(part)) == (objects, len(objects))
    assert [part[at] for at in range(-len(objects), 0)][:9] == objects[:9]
    for one in whole[::11]:
        assert (one in part, part.count(one)) == (one in objects, objects.count(one))
        if one in objects:
            assert part.index(one) == objects.index(one)
    assert [*itertools.chain(*part.split(3))] == objects
    assert sorted(part.sample(len(objects), seed=1, replace=False)) == sorted(objects)
    for again in (eval(repr(part)), pickle.loads(pickle.dumps(part)), copy.deepcopy(part)):
        assert (again, hash(again), list(again)) == (part, hash(part), objects)


@given(st.integers(-(10**40), 10**40), st.integers(-(10**38), 10**38).filter(bool))
def test_slices_of_a_vast_family_are_those_of_a_range(start, step):
    part, numbers = combgen.words(40, 10)[start::step], range(10**40)[start::step]
    digits = [tuple(map(int, f"{number:040}")) for number in numbers[:3]]
    assert list(itertools.islice(part, 3)) == digits
    assert [part.index(word) for word in digits] == list(range(len(digits)))
    if numbers:
        assert part[-1] == tuple(map(int, f"{numbers[-1]:040}"))
        assert part.size == numbers.index(numbers[-1]) + 1


def xoshiro(seed):
    """xoshiro256++ from SplitMix64, after Blackman and Vigna."""

    def rotated(word, by):
        return (word << by | word >> 64 - by) % 2**64

    state = []
    for step in range(1, 5):
        word = (seed + step * 0x9E3779B97F4A7C15) % 2**64
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        word = (word ^ word >> 27) * 0x94D049BB133111EB % 2**64
        state.append(word ^ word >> 31)
    a, b, c, d = state
    while True:
        yield (rotated((a + d) % 2**64, 23) + a) % 2**64
        a, b, c, d = a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17) % 2**64, rotated(d ^ b, 45)


def test_a_slice_draws_a_rank_as_the_manual_says():
    objects = list(itertools.permutations(range(6)))[700:10:-7]
    ranks = (word % 128 for word in xoshiro(2026))
    drawn = [objects[rank] for rank in itertools.islice(ranks, 99) if rank < len(objects)]
    part = combgen.permutations(6)[700:10:-7]
    assert part.sample(len(drawn), seed=2026) == drawn
    assert part.sample(30, seed=2026, replace=False) == list(dict.fromkeys(drawn))[:30]


def test_len_past_maxsize_points_to_size():
    family = combgen.permutations(3000)
    with pytest.raises(OverflowError, match=r"\.size"):
        len(family)
    assert family
    assert family.size == math.factorial(3000)
    assert next(reversed(family)) == tuple(range(3000))[::-1]
    # Python prints no integer of so many digits in decimal.
    assert eval(repr(family[-2:])) == family[-2:]


def test_the_first_objects_need_no_count():
    family = combgen.permutations(300_000)
    with pytest.raises(OverflowError, match="limit"):
        _ = family.size
    assert [one[-3:] for one in family[:2]] == [(299997, 299998, 299999), (299997, 299999, 299998)]
    assert family[1][-1] == 299998


def test_index_takes_a_start_and_a_stop():
    family, objects = combgen.permutations("aab"), list(itertools.permutations("aab"))
    for start, stop in itertools.product(range(-7, 8), repeat=2):
        if ("a", "b", "a") in objects[start:stop]:
            assert family.index("aba", start, stop) == objects.index(("a", "b", "a"), start, stop)
        else:
            with pytest.raises(ValueError, match="not in the family"):
                family.index("aba", start, stop)


def test_heavily_repeated_items_are_found_without_listing():
    family, value = combgen.combinations("a" * 60 + "b", 30), "a" * 29 + "b"
    assert (family.index(value), family.count(value)) == (31, math.comb(60, 29))
    assert family[32:].count(value) == math.comb(60, 29) - 1
    assert "b" + "a" * 29 not in family
    swaps = combgen.permutations("aaaaab", order="plain-changes")
    assert (swaps.index("baaaaa"), swaps.count("baaaaa")) == (5, 120)


@pytest.mark.parametrize(
    "value",
    [None, 7, 2.5, "ab", "abcd", "abz", "aab", {"a", "b", "c"}, [[], [], []], np.array(1)],
    ids=repr,
)
def test_what_is_no_object_is_absent(value):
    for family in (combgen.permutations("abc"), combgen.permutations(3), combgen.compositions(3)):
        assert value not in family
        assert family.count(value) == 0
        with pytest.raises(ValueError, match="not in the family: "):
            family.index(value)
    assert itertools.count() not in combgen.permutations(3)
    assert [itertools.count()] not in combgen.set_partitions(3)


def test_items_need_no_hash_and_no_order():
    items = [[1], {2: 3}, {4}, np.array([5, 6]), math.nan, None]
    family = combgen.permutations(items, 2)
    assert all(a is b for a, b in zip(family[7], (items[1], items[3]), strict=True))
    assert [family.index(one) for one in family] == list(range(30))
    assert family.index([np.array([5, 6]), frozenset([4])]) == 17
    assert family.where(at={0: [1]}).size == 5
    assert combgen.permutations([[1], [1], [2]], multiset=True).size == 3
    assert family == combgen.permutations(items, 2)
    with pytest.raises(TypeError, match="unhashable"):
        hash(family)


def test_numpy_scalars_are_numbers():
    family = combgen.combinations(np.int64(7), np.uint8(3))
    assert family == combgen.combinations(7, 3) == combgen.combinations(np.arange(7), 3)
    assert family[np.int32(-1)] == family[np.uint64(34)] == (4, 5, 6)
    assert family[np.int8(1) : np.int8(3)] == family[1:3]
    assert family.index(family.to_numpy()[20]) == 20
    assert family.index((0.0, np.float32(1), 3)) == 1
    assert family.sample(np.int16(2), seed=np.uint64(5)) == family.sample(2, seed=5)


def test_equality():
    family = combgen.permutations("abc")
    same = [combgen.permutations(["a", "b", "c"], 3), family[:], family[:99], family[::-1][::-1]]
    assert {family, *same} == {family}
    assert family[2:2] == family[5:1]
    assert family[1:2] == family[1:3:5]
    assert family.where(at={0: "ab"}) == family.where(at=[(0, ["b", "a"])])
    others = [family[:5], family[::-1], combgen.permutations("abd"), family.where(max_run=1)]
    assert len({family, *others, combgen.permutations("abc", order="eco")}) == 6
    assert family != list(family)


def test_later_changes_to_the_arguments_do_not_show():
    items, first = ["a", "b", "c"], ["a"]
    family = combgen.permutations(items).where(at={0: first})
    items.clear()
    first.append("b")
    assert list(eval(repr(family))) == list(family) == [("a", "b", "c"), ("a", "c", "b")]


def test_tuples_that_are_kept_never_change():
    expected = list(itertools.permutations(range(6)))
    kept = [one for at, one in enumerate(combgen.permutations(6)) if at % 3 == 0]
    assert kept == expected[::3]
    assert [hash(one) for one in combgen.permutations(6)] == [hash(one) for one in expected]


def test_no_reference_leaks():
    item = object()
    held = sys.getrefcount(item)
    for family in (combgen.permutations([item, 1, 2, 3]), combgen.set_partitions([item, 1, 2])):
        assert sum(1 for _ in family) == len(list(family[::-1])) == len(family.sample(len(family)))
    del family
    assert sys.getrefcount(item) == held


class Node:
    pass


@pytest.mark.parametrize(
    "hold",
    [
        lambda family: family,
        lambda family: family[1:],
        lambda family: (family.index(family[0]), family.where(max_run=1)),
        lambda family: (walk := iter(family), next(walk), next(walk))[0],
    ],
)
def test_cycles_through_items_are_collected(hold):
    node = Node()
    node.held = hold(combgen.permutations([node, 1, 2]))
    alive = weakref.ref(node)
    del node
    gc.collect()
    assert alive() is None


def test_a_refilled_tuple_is_watched_by_the_collector_again():
    node = Node()
    walk = iter(combgen.combinations([1, 2, node], 1))
    next(walk), next(walk)
    gc.collect()
    node.held = next(walk)
    alive = weakref.ref(node)
    del node, walk
    gc.collect()
    assert alive() is None
