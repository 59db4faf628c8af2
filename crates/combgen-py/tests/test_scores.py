"""`top`, `best` and `distribution` beside sorting and counting the listing."""

import itertools
import math
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from random import Random

import numpy as np
import pandas as pd
import pytest
from hypothesis import settings

import combgen

LETTERS = "dabec"

FAMILIES = [
    combgen.permutations(LETTERS),
    combgen.permutations(LETTERS, 3).where(before="ab"),
    combgen.permutations(LETTERS, order="plain-changes")[7:90],
    combgen.permutations(LETTERS)[::-7],
    combgen.words(3, LETTERS).shuffled(seed=2),
    combgen.words(6, LETTERS)[3000:7200],
    combgen.permutations(LETTERS).shuffled(seed=1).shard(1, 3),
    combgen.permutations(LETTERS).where(lambda row: row[0] < row[3]),
    combgen.permutations(LETTERS + "d", 4, multiset=True),
    combgen.updown_permutations(LETTERS, "U.D."),
    combgen.avoiding_permutations(LETTERS, "231").shard(0, 2),
    combgen.combinations(LETTERS, 3, order="colex"),
    combgen.combinations(LETTERS, 3, repeat=True),
    combgen.subsets(LETTERS).where(sum=(None, 7), weights=[1, 2, 3, 4, 5]),
    combgen.words(3, LETTERS).where(max_run=1),
    combgen.bracelets(4, LETTERS),
    combgen.set_partitions(LETTERS),
    combgen.set_partitions(LETTERS, blocks=2, order="gray").where(apart="ab")[1:],
    combgen.set_partitions(LETTERS + "c", multiset=True),
    combgen.combinations(LETTERS, 6),
]

KINDS = [int, lambda n: Fraction(n, 6), lambda n: Decimal(n) / 4, lambda n: n / 8]


def total_of(one, terms, cyclic):
    """The score of one object, from the definitions of the terms."""
    is_partition = bool(one) and isinstance(one[0], tuple)
    rows = one if is_partition else [one]
    placed = [(n, x) for n, row in enumerate(rows) for x in row] if is_partition else enumerate(one)
    pairs = {
        "position_weights": placed,
        "adjacent_weights": itertools.pairwise(one + one[:1] if cyclic and one[1:] else one),
        "pair_weights": [pair for row in rows for pair in itertools.combinations(row, 2)],
        "weights": [(0, item) for row in rows for item in row],
    }
    return sum(table[pair] for name, table in terms.items() for pair in pairs[name])


def in_some_form(rng, name, table, rows):
    matrix = [[table[row, item] for item in LETTERS] for row in rows]
    if name == "weights":
        return rng.choice([matrix[0], dict(zip(LETTERS, matrix[0], strict=True))])
    frame = pd.DataFrame(matrix, index=list(rows), columns=list(LETTERS))
    nested = {row: {item: table[row, item] for item in LETTERS} for row in rows}
    forms = [matrix, np.array(matrix), pd.DataFrame(matrix), frame.iloc[::-1, ::-1], table, nested]
    return rng.choice([*forms, lambda a, b: table[a, b]]) if rows else table


@pytest.mark.parametrize("family", FAMILIES, ids=lambda family: repr(family)[8:70])
def test_every_term_in_every_form(family):
    objects, has_blocks = list(family), "set_partitions" in repr(family)
    positions, is_ring = family._listing.positions, "bracelets" in repr(family)
    for seed in range(settings.default.max_examples // 4):
        rng = Random(seed)
        rows = {"weights": [0], "position_weights": range(positions), "pair_weights": LETTERS}
        rows |= {} if has_blocks else {"adjacent_weights": LETTERS}
        kind, cyclic = rng.choice(KINDS), not has_blocks and rng.random() < 0.5
        terms = {
            name: {(a, b): kind(rng.randint(-5, 9)) for a in rows[name] for b in LETTERS}
            for name in rng.sample(sorted(rows), rng.randint(1, 3))
        }
        given = {name: in_some_form(rng, name, terms[name], rows[name]) for name in terms}
        scored = [(one, total_of(one, terms, cyclic or is_ring)) for one in objects]
        count, lowest = rng.choice([0, 1, 7, 10**30]), rng.random() < 0.5
        ranked = sorted(scored, key=lambda pair: pair[1], reverse=not lowest)
        assert family.top(count, **given, cyclic=cyclic, lowest=lowest) == ranked[:count], seed
        counts = family.distribution(**given, cyclic=cyclic)
        assert list(counts.items()) == sorted(Counter(total for _, total in scored).items()), seed
        if objects:
            assert family.best(**given, cyclic=cyclic, lowest=lowest) == ranked[0], seed
            assert {*map(type, counts)} == {type(kind(1))}, seed


@pytest.mark.parametrize(
    "family",
    [
        combgen.combinations([3, 1, 3, -2], 2),
        combgen.product([1, 5], 3, [2, 7], repeat=2),
        combgen.product(2, 4, 3),
        combgen.integer_partitions(9),
        combgen.subsets(0),
        combgen.Rule.named("catalan").level(4),
    ],
    ids=repr,
)
def test_items_that_are_numbers(family):
    def score(one):
        return sum(x * x + at * x for at, x in enumerate(one)) + sum(map(max, one, one[1:]))

    assert family.distribution() == Counter(map(sum, family))
    found = family.distribution(
        lambda x: x * x, position_weights=lambda at, x: at * x, adjacent_weights=max
    )
    assert found == Counter(map(score, family))


def test_totals_are_exact_and_of_the_kind_that_went_in():
    def total(*numbers):
        return repr(combgen.combinations(len(numbers), len(numbers)).best(numbers)[1])

    assert total(2**63 - 1, 2**63 - 1, np.int8(2), np.True_) == repr(2**64 + 1)
    assert total(0.1, 0.2) == total(np.float32(0.1), np.float32(0.2)) == "0.3"
    assert total(1 / 3, 2 / 3, 1) == "2.0"
    assert total(Decimal("1.10"), 2, Decimal("-0.2")) == "Decimal('2.90')"
    assert total(Fraction(1, 3), Decimal("0.5")) == "Fraction(5, 6)"
    floats = [Random(seed).random() for seed in range(9)]
    assert float(total(*floats)) == pytest.approx(math.fsum(floats), rel=3e-16, abs=0)
    assert len(combgen.product(np.linspace(0, 1, 11), repeat=3).distribution()) == 31


def test_a_missing_pair_is_looked_up_reversed_and_is_otherwise_0():
    found = combgen.permutations("abc", 2).top(9, adjacent_weights={"ab": 5, "bc": 1, "cb": 2})
    totals = {"".join(row): total for row, total in found}
    assert totals == {"ab": 5, "ba": 5, "cb": 2, "bc": 1, "ac": 0, "ca": 0}


def test_a_function_is_asked_only_about_pairs_that_can_meet():
    bonus = {("a", "b"): 1, ("a", "c"): 5, ("b", "c"): 2}
    assert combgen.combinations("abc", 2).best(pair_weights=lambda *p: bonus[p]) == (("a", "c"), 5)
    assert combgen.permutations(3).best(adjacent_weights=lambda a, b: 2 // (b - a))[1] == 4
    prices = [{"S": 1, "L": 3}, {"red": 5, "blue": 4, "green": 0}]
    for given in (prices, [[1, 3], [5, 4, 0]], lambda position, item: prices[position][item]):
        assert combgen.product(*prices).best(position_weights=given) == (("L", "red"), 8)


def test_a_table_must_name_just_the_items():
    family = combgen.permutations("ab")
    for labels, cause in [
        ("az", "'z', which is none"),
        ("a", "no entry for 'b'"),
        ("aab", "twice"),
    ]:
        with pytest.raises(ValueError, match=cause):
            family.best(pair_weights=pd.DataFrame(1, index=list(labels), columns=list("ab")))


def test_the_best_of_the_shards_join_to_the_best_of_all():
    family = combgen.combinations(30, 4).where(sum=(None, 70))
    found = [pair for part in family.split(5) for pair in part.top(20, lambda x: x * x % 11)]
    assert sorted(found, key=lambda pair: -pair[1])[:20] == family.top(20, lambda x: x * x % 11)


def test_a_scan_that_would_not_end_is_refused_with_its_size():
    with pytest.raises(MemoryError, match="out of reach"):
        combgen.bracelets(60, 3).distribution(pair_weights=lambda a, b: a * b)
