"""Requests at the edge of what a family allows, and how calls of `where` add up."""

import itertools
import pickle
from fractions import Fraction
from random import Random

import pytest

import combgen


def subsets_with_sum(amounts: range, total: int) -> int:
    ways = [1] + [0] * total
    for amount in amounts:
        for reached in range(total, amount - 1, -1):
            ways[reached] += ways[reached - amount]
    return ways[total]


def test_subsets_are_counted_in_the_cheaper_order() -> None:
    numbers = range(1, 121)
    family = combgen.subsets(numbers).where(sum=3630)
    assert family.size == subsets_with_sum(numbers, 3630)
    assert (*range(1, 85), 120) not in family
    assert (*range(1, 24), *range(25, 59), *range(60, 84), 107, 120) in family


def test_counting_first_leaves_the_chosen_order() -> None:
    by_size = (itertools.combinations(range(1, 9), size) for size in range(9))
    expected = [subset for subset in itertools.chain(*by_size) if sum(subset) == 12]
    for question, answer in [
        (list, expected),
        (lambda family: family[2], expected[2]),
        (lambda family: list(family[::-2]), expected[::-2]),
        (lambda family: family.index(expected[1]), 1),
        (lambda family: family.to_numpy(pad=-1)[0, :2].tolist(), [3, 7]),
    ]:
        family = combgen.subsets(range(1, 9)).where(sum=12)
        assert (family.size, question(family)) == (len(expected), answer)


def test_a_call_of_where_may_make_room_for_the_next() -> None:
    """Together the two sums have too many states, but the first leaves very few subsets."""
    rng = Random(1)
    prices = [rng.randint(1, 40) for _ in range(45)]
    serials = [2**power for power in range(45)]
    cheapest = prices.index(min(prices))
    nearly_all = combgen.subsets(45, order="lex").where(
        sum=sum(prices) - prices[cheapest], weights=prices.__getitem__
    )
    kept = nearly_all.where(sum=sum(serials) - serials[cheapest], weights=serials.__getitem__)
    assert list(kept) == [tuple(item for item in range(45) if item != cheapest)]


def test_a_family_that_becomes_empty_keeps_its_width() -> None:
    pairs = combgen.subsets(4).where(occurs={range(4): 2})
    assert pairs.where(sum=99).to_numpy().shape == (0, 2)


def test_valleys_is_another_name_for_valley() -> None:
    def falls_then_rises(row: tuple[int, ...]) -> bool:
        lowest = row.index(0)
        return row == (*sorted(row[:lowest], reverse=True), *sorted(row[lowest:]))

    expected = list(filter(falls_then_rises, itertools.permutations(range(5))))
    assert list(combgen.updown_permutations(5, "valleys")) == expected


def test_ehrlich_takes_a_bound_on_blocks_that_excludes_nothing() -> None:
    for blocks in [(0, None), (1, None)]:
        assert combgen.set_partitions(4, blocks=blocks, order="ehrlich").size == 15


@pytest.mark.parametrize(
    ("short", "full"),
    [
        (combgen.necklaces(counts=[2, 2]), combgen.necklaces(4, 2, counts=[2, 2])),
        (
            combgen.bracelets(alphabet="ab", counts=[3, 2]),
            combgen.bracelets(5, "ab", counts=[3, 2]),
        ),
        (combgen.lyndon_words(3, counts=[2, 1]), combgen.lyndon_words(3, 2, counts=[2, 1])),
        (combgen.set_partitions(shape=[2, 1]), combgen.set_partitions(3, shape=[1, 2])),
        (combgen.updown_permutations(signature="UD"), combgen.updown_permutations(3, "UD")),
        (combgen.compositions(4), combgen.compositions(4, sizes=range(1, 9), parts=(0, None))),
        (combgen.product(2, repeat=2), combgen.product(2, 2)),
    ],
    ids=repr,
)
def test_what_is_implied_may_be_left_out(short: combgen.Family, full: combgen.Family) -> None:
    for again in (short, eval(repr(short)), pickle.loads(pickle.dumps(short))):
        assert (again, hash(again), list(again)) == (full, hash(full), list(full))


def test_a_number_outside_the_items_never_occurs() -> None:
    pairs = combgen.combinations(range(1, 4), 2)
    assert list(pairs.where(before=(9, 1))) == [(2, 3)]
    assert list(pairs.where(before=[(1, 9), (0, 9)])) == [(1, 2), (1, 3), (2, 3)]
    with pytest.raises(ValueError, match="two different"):
        pairs.where(before=(9, 9))


def test_only_the_digits_that_the_weights_differ_in_are_limited() -> None:
    tiny = [1e-25, 2e-25, 3e-25]
    assert list(combgen.subsets(tiny).where(sum=3e-25)) == [(3e-25,), (1e-25, 2e-25)]
    with pytest.raises(OverflowError, match="18 digits"):
        combgen.subsets([Fraction(1, 10**6 + n) for n in range(10**5)]).where(sum=1)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        ("lyndon_words(3, 2, counts=[2, 1], up_to=True)", ValueError, "up_to= .* with counts="),
        ("combinations(3, 2, repeat=True, order='colex')", ValueError, "order='colex' .* repeat="),
        ("updown_permutations(4, ascents=1, descents=1)", ValueError, "position 1 is given as"),
        ("updown_permutations(3, 'UD', ascents=0)", TypeError, "signature=, or ascents="),
        ("necklaces(4)", TypeError, "give alphabet="),
        ("necklaces(alphabet=2)", TypeError, "give n="),
        ("set_partitions()", TypeError, "give items="),
        ("set_partitions(shape=[1, 1], multiset=True)", TypeError, "without items"),
    ],
)
def test_a_refusal_uses_pythons_words(call: str, kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        eval(call, vars(combgen).copy())
