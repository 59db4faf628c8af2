"""Random conditions, alone and joined, beside filters that are written from their definitions."""

import itertools
import pickle
from collections import Counter
from random import Random

import pytest
from hypothesis import settings

import combgen
from combgen import Condition

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

ROWS = [
    combgen.words(4, 4),
    combgen.words(4, [3, 1, 0, 2], order="reflected"),
    combgen.permutations([2, 0, 1, 3, 1]),
    combgen.permutations(5, order="plain-changes"),
    combgen.permutations([2, 0, 1, 3, 1, 2], multiset=True),
    combgen.derangements([0, 0, 1, 1, 2, 3], multiset=True),
    combgen.product([1, 2], [0, 2, 3], 4, [3, 1]),
    combgen.avoiding_permutations(5, "231"),
    combgen.cycle_permutations(5, order="gray"),
    combgen.compositions(7),
    combgen.words(4, 4)[200:20:-1],
    combgen.permutations(5).shuffled(seed=3),
]
RINGS = [combgen.necklaces(5, 4), combgen.bracelets(counts=[2, 2, 2, 1])]
SELECTIONS = [
    combgen.subsets(6),
    combgen.combinations(7, 3, order="colex"),
    combgen.combinations(7, 3, order="revolving-door")[3:],
]
PARTITIONS = [
    combgen.set_partitions(6),
    combgen.set_partitions([4, 2, 0, 3, 1], order="gray"),
    combgen.set_partitions(6, sizes=[2, 3]),
]


def itself(item):
    return item


def modulo_three(item):
    return item % 3


def plus_two(item):
    return item + 2


def neighbours(row, distance, is_cyclic):
    """The pairs at different positions of which the second is so far after the first."""
    pairs = ((at, at + distance) for at in range(len(row)))
    if is_cyclic:
        return [(row[a], row[b % len(row)]) for a, b in pairs if a != b % len(row)]
    return [(row[a], row[b]) for a, b in pairs if b < len(row)]


def longest_run(row, is_cyclic):
    runs = (len(list(run)) for _, run in itertools.groupby(row * 2 if is_cyclic else row))
    return min(max(runs, default=0), len(row))


def draw_for_rows(rng, family):
    key, cyclic = rng.choice([itself, itself, modulo_three]), rng.random() < 0.4
    a, b = rng.sample(range(3), 2)
    wraps, gap = cyclic or family in RINGS, rng.randint(1, 2)

    def near(row):
        return [pair for far in range(1, gap + 1) for pair in neighbours(row, far, wraps)]

    options, holds = rng.choice(
        [
            ({"max_run": gap}, lambda row: longest_run(row, wraps) <= gap),
            ({"min_gap": gap}, lambda row: all(x != y for x, y in near(row))),
            ({"min_gap": {(a, b): gap}}, lambda row: not any({*p} <= {a, b} for p in near(row))),
            (
                {"not_adjacent": (a, b)},
                lambda row: {a, b} not in map(set, neighbours(row, 1, wraps)),
            ),
            ({"not_followed_by": [(a, b)]}, lambda row: (a, b) not in neighbours(row, 1, wraps)),
            ({"occurs": {a: (1, 2)}}, lambda row: 1 <= row.count(a) <= 2),
            ({"at": {1: [a, b]}}, lambda row: row[1:2] in [(a,), (b,)]),
            ({"before": (a, b)}, lambda row: b not in row[: (*row, a).index(a)]),
            ({"matching": f"{a}{b}"}, lambda row: f"{a}{b}" in "".join(map(str, row))),
        ]
    )
    options = {**options, "cyclic": cyclic, "key": None if key is itself else key}
    if rng.random() < 0.2:
        options |= {"sum": (None, 16), "weights": plus_two}
    most = 16 if "sum" in options else 99
    return options, lambda row: holds(tuple(map(key, row))) and sum(map(plus_two, row)) <= most


def draw_for_selections(rng, family):
    groups = [set(rng.sample(range(6), rng.randint(2, 3))) for _ in range(rng.randint(1, 2))]
    return rng.choice(
        [
            ({"together": groups}, lambda row: all(len(g & {*row}) in (0, len(g)) for g in groups)),
            ({"apart": groups}, lambda row: all(len(g & {*row}) <= 1 for g in groups)),
            ({"apart": [0, 1], "key": modulo_three}, lambda row: sum(x % 3 < 2 for x in row) <= 1),
            ({"sum": (4, 9)}, lambda row: 4 <= sum(row) <= 9),
        ]
    )


def draw_for_partitions(rng, family):
    group, most = set(rng.sample(range(5), rng.randint(2, 3))), rng.randint(6, 14)
    options, of_block = rng.choice(
        [
            ({"together": group}, lambda block: len(group & {*block}) in (0, len(group))),
            ({"apart": [group]}, lambda block: len(group & {*block}) <= 1),
            ({"block_sum": (1, most)}, lambda block: 1 <= sum(block) <= most),
            ({"block_sum": (0, most), "weights": plus_two}, lambda b: sum(b) + 2 * len(b) <= most),
            ({"block_occurs": {(*group,): (1, 2)}}, lambda block: 1 <= len(group & {*block}) <= 2),
            (
                {"block_occurs": {0: (0, 1)}, "key": modulo_three},
                lambda block: sum(x % 3 == 0 for x in block) <= 1,
            ),
        ]
    )
    return options, lambda blocks: all(map(of_block, blocks))


def has_even_text(one):
    return sum(map(ord, str(one))) % 2 == 0


def ends_lightly(prefix):
    return sum(prefix[-2:]) < 6


def step_to_parity(state, position, item):
    return None if position == item == 2 else (state + item) % 2


def draw_own(rng, family):
    kinds = [
        (has_even_text, has_even_text),
        (
            Condition.from_prefix(ends_lightly),
            lambda row: all(ends_lightly(row[: end + 1]) for end in range(len(row))),
        ),
        (
            Condition.from_step(0, step_to_parity, ending=bool),
            lambda row: row[2:3] != (2,) and sum(row) % 2 == 1,
        ),
    ]
    return kinds[0] if family in PARTITIONS else rng.choice(kinds)


def draw_condition(rng, family, draw, depth=2):
    choice = rng.random() if depth else 1
    if choice < 0.5:
        (first, one), (second, other) = (draw_condition(rng, family, draw, depth - 1) for _ in "ab")
        first = Condition() & first
        if choice < 0.15:
            return first & second, lambda row: one(row) and other(row)
        if choice < 0.35:
            return first | second, lambda row: one(row) or other(row)
        return ~first, lambda row: not one(row)
    if rng.random() < 0.2:
        return draw_own(rng, family)
    options, holds = draw(rng, family)
    return Condition(**options), holds


CASES = [
    *((family, draw_for_rows) for family in ROWS + RINGS + SELECTIONS[:2]),
    *((family, draw_for_selections) for family in SELECTIONS),
    *((family, draw_for_partitions) for family in PARTITIONS),
]

VERBS = [
    lambda kept, objects: list(kept) == objects,
    lambda kept, objects: kept.size == len(objects),
    lambda kept, objects: bool(kept) == bool(objects),
    lambda kept, objects: list(kept[1:4]) == objects[1:4],
    lambda kept, objects: list(kept[::-3]) == objects[::-3],
    lambda kept, objects: all(kept[at] == objects[at] for at in range(0, len(objects), 7)),
    lambda kept, objects: all(kept.index(one) == objects.index(one) for one in objects[::9]),
    lambda kept, objects: not objects or set(kept.sample(5)) <= set(objects),
    lambda kept, objects: not objects or set(kept.sample(5, seed=1)) <= set(objects),
    lambda kept, objects: Counter(kept.sample(len(objects), replace=False)) == Counter(objects),
    lambda kept, objects: [*itertools.chain(*kept.split(3))] == objects,
    lambda kept, objects: len(kept.to_numpy(pad=-1)) == len(objects),
]


@pytest.mark.parametrize(("family", "draw"), CASES, ids=lambda value: repr(value)[8:60])
def test_conditions_keep_what_a_filter_keeps(family, draw):
    whole, sizes = list(family), set()
    for seed in range(settings.default.max_examples // 4):
        rng = Random(seed)
        options, first = draw(rng, family)
        condition, second = draw_condition(rng, family, draw)
        kept = family.where(condition).where(**options)
        objects = [one for one in whole if first(one) and second(one)]
        # What one verb leaves behind must not change the answer of the next.
        for verb in rng.sample(VERBS, len(VERBS)):
            assert verb(kept, objects), (kept, VERBS.index(verb))
        assert all(kept.count(one) == objects.count(one) for one in whole[::13]), kept
        loaded = pickle.loads(pickle.dumps(kept))
        assert (loaded, hash(loaded), list(loaded)) == (kept, hash(kept), objects)
        sizes.add(len(objects))
    assert len(sizes) > 2


def test_known_counts():
    assert combgen.bracelets(counts=[3, 3, 3]).where(max_run=1).size == 8
    # The ménage numbers, A000179, and Hamiltonian cycles that avoid a given one, A002816.
    seats = {seat: [seat, (seat + 1) % 7] for seat in range(7)}
    assert combgen.permutations(7).where(not_at=seats).size == 579
    ring = [(n, (n + 1) % 7) for n in range(7)]
    assert combgen.permutations(7).where(at={0: 0}, not_adjacent=ring, cyclic=True).size == 2 * 23


def test_the_key_and_cyclic_of_a_call_hold_in_its_conditions():
    family = combgen.permutations(6)
    expected = family.where(max_run=1, key=modulo_three, cyclic=True)
    assert list(family.where(Condition(max_run=1), key=modulo_three, cyclic=True)) == list(expected)
    assert len({expected, family.where(max_run=1), family.where(max_run=1, cyclic=True)}) == 3


def test_a_condition_prints_as_it_is_written_and_keeps_its_arguments():
    pairs = iter(["ab"])
    condition = ~Condition(not_adjacent=pairs) | Condition(at={-1: "c"}.items()) & Condition(
        max_run=1
    )
    for items in ("abc", "cba"):
        kept = combgen.permutations(items).where(condition)
        assert eval(repr(kept)) == kept
        assert sorted(map("".join, kept)) == ["abc", "bac", "cab", "cba"]


def test_a_long_chain_of_conditions():
    condition = Condition(sum=0)
    for total in range(2, 3000, 2):
        condition |= Condition(sum=total)
    assert combgen.words(2, 4).where(condition).size == 8
