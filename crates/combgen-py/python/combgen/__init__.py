"""Combinations, permutations, partitions and words of your own items, as lazy sequences.

Each function takes items, or a number n for ``range(n)``, and gives a :class:`Family`.

>>> import combgen
>>> hands = combgen.combinations("ABCDEFG", 3)
>>> hands.size, hands[7], hands.index("ABD")
(35, ('A', 'C', 'F'), 1)
>>> combgen.combinations(range(1, 50), 6).where(sum=150).size
165772
"""

from combgen import _native, bwt
from combgen._budget import budget
from combgen._condition import Condition
from combgen._debruijn import DeBruijn
from combgen._family import Family
from combgen._partitions import compositions, integer_partitions, set_partitions
from combgen._permutations import (
    avoiding_permutations,
    cycle_permutations,
    derangements,
    involutions,
    permutations,
    updown_permutations,
)
from combgen._products import product
from combgen._rules import Rule
from combgen._selections import combinations, subsets
from combgen._words import bracelets, dyck_words, lyndon_words, necklaces, prenecklaces, words

__all__ = [
    "Condition",
    "DeBruijn",
    "Family",
    "Rule",
    "avoiding_permutations",
    "bracelets",
    "budget",
    "bwt",
    "combinations",
    "compositions",
    "cycle_permutations",
    "derangements",
    "dyck_words",
    "integer_partitions",
    "involutions",
    "lyndon_words",
    "necklaces",
    "permutations",
    "prenecklaces",
    "product",
    "set_partitions",
    "subsets",
    "updown_permutations",
    "words",
]

__version__: str = _native.VERSION
