"""Permutations, and their kinds."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Literal, SupportsIndex, TypeVar, overload

from combgen._arguments import (
    NO_END,
    Bounds,
    Numbers,
    bounds,
    brief,
    collect,
    length,
    numbers,
    text,
)
from combgen._calls import Call, replayable
from combgen._describing import described, sharing_tiny
from combgen._family import Family
from combgen._items import Items

T = TypeVar("T")

PermutationOrder = Literal["lex", "plain-changes", "eco"]
CycleOrder = Literal["lex", "gray", "eco"]


@overload
def permutations(
    items: Iterable[T],
    k: SupportsIndex | None = None,
    *,
    multiset: bool = False,
    order: PermutationOrder = "lex",
) -> Family[tuple[T, ...]]: ...
@overload
def permutations(
    items: SupportsIndex,
    k: SupportsIndex | None = None,
    *,
    multiset: bool = False,
    order: PermutationOrder = "lex",
) -> Family[tuple[int, ...]]: ...
@replayable()
def permutations(
    items: Iterable[Any] | SupportsIndex,
    k: SupportsIndex | None = None,
    *,
    multiset: bool = False,
    order: PermutationOrder = "lex",
) -> Family[tuple[Any, ...]]:
    """The orders of all the items, or of ``k`` of them, by default in itertools' order.

    With ``multiset`` equal items are one element, and each distinct order comes once. In
    ``"plain-changes"`` a step swaps two neighbours; ``"eco"`` is the order of the generating tree.

    >>> combgen.permutations("abcd")[9]
    ('b', 'c', 'd', 'a')
    >>> len(combgen.permutations("mississippi", multiset=True))
    34650
    """
    if multiset is False and order == "lex":
        return _plain_permutations(items, k)
    return _permutations(items, k, multiset, order)


def _permutations(
    items: Any, k: SupportsIndex | None, multiset: bool = False, order: str = "lex"
) -> Family[tuple[Any, ...]]:
    pool = Items.read_multiset(items, multiset)
    k = len(pool) if k is None else length("k", k)
    args = (pool.given,) if k == len(pool) else (pool.given, k)
    call = Call.of("permutations", *args, multiset=bool(multiset), order=text("order", order))
    return described(call, pool, k=k)


_plain_permutations = sharing_tiny(_permutations)


@overload
def derangements(items: Iterable[T], *, multiset: bool = False) -> Family[tuple[T, ...]]: ...
@overload
def derangements(items: SupportsIndex, *, multiset: bool = False) -> Family[tuple[int, ...]]: ...
@replayable()
def derangements(
    items: Iterable[Any] | SupportsIndex, *, multiset: bool = False
) -> Family[tuple[Any, ...]]:
    """The permutations that leave no item in its place.

    With ``multiset`` equal items are one element, and no place keeps its value.

    >>> list(combgen.derangements("abc"))
    [('b', 'c', 'a'), ('c', 'a', 'b')]
    >>> combgen.derangements("books", multiset=True).size
    12
    """
    pool = Items.read_multiset(items, multiset)
    return described(Call.of("derangements", pool.given, multiset=bool(multiset)), pool)


@overload
def involutions(items: Iterable[T]) -> Family[tuple[T, ...]]: ...
@overload
def involutions(items: SupportsIndex) -> Family[tuple[int, ...]]: ...
@replayable()
def involutions(items: Iterable[Any] | SupportsIndex) -> Family[tuple[Any, ...]]:
    """The permutations that only exchange pairs.

    >>> list(combgen.involutions(3))
    [(0, 1, 2), (0, 2, 1), (1, 0, 2), (2, 1, 0)]
    """
    pool = Items.read("items", items)
    return described(Call.of("involutions", pool.given), pool)


@overload
def cycle_permutations(
    items: Iterable[T], *, cycles: Bounds = 1, order: CycleOrder = "lex"
) -> Family[tuple[T, ...]]: ...
@overload
def cycle_permutations(
    items: SupportsIndex, *, cycles: Bounds = 1, order: CycleOrder = "lex"
) -> Family[tuple[int, ...]]: ...
@replayable()
def cycle_permutations(
    items: Iterable[Any] | SupportsIndex, *, cycles: Bounds = 1, order: CycleOrder = "lex"
) -> Family[tuple[Any, ...]]:
    """The permutations with so many cycles. At each item's position stands the item after it.

    ``"gray"`` changes three positions a step, needs one number of cycles, and has no ranks: an
    index walks the listing. ``"eco"`` is the order of the generating tree.

    >>> list(combgen.cycle_permutations(3))
    [(1, 2, 0), (2, 0, 1)]
    """
    pool = Items.read("items", items)
    call = Call.of(
        "cycle_permutations",
        pool.given,
        cycles=bounds("cycles", cycles),
        order=text("order", order),
    )
    return described(call, pool)


@overload
def updown_permutations(
    items: Iterable[T],
    signature: str | None = None,
    *,
    ascents: Numbers = (),
    descents: Numbers = (),
) -> Family[tuple[T, ...]]: ...
@overload
def updown_permutations(
    items: SupportsIndex | None = None,
    signature: str | None = None,
    *,
    ascents: Numbers = (),
    descents: Numbers = (),
) -> Family[tuple[int, ...]]: ...
@replayable()
def updown_permutations(
    items: Iterable[Any] | SupportsIndex | None = None,
    signature: str | None = None,
    *,
    ascents: Numbers = (),
    descents: Numbers = (),
) -> Family[tuple[Any, ...]]:
    """The permutations with given ups and downs, as ``<`` compares the items.

    ``signature`` has a sign between each two positions: ``U`` up, ``D`` down, ``.`` either. It may
    also be ``"alternating"``, ``"unimodal"`` or ``"valley"``. In its place, ``ascents`` and
    ``descents`` list the positions, from 0, whose item is below or above the next. With
    a signature of signs, ``items`` may be left out, and are then the numbers from 0.

    >>> list(combgen.updown_permutations([10, 9, 2.5], "UD"))
    [(2.5, 10, 9), (9, 10, 2.5)]
    """
    pool, given = Items.read_optional("items", items)
    if pool is not None and not (isinstance(pool.values, range) and pool.values.step > 0):
        pool = pool.sorted()
        if pool.have_repeats:
            raise ValueError("two items are equal, so neither is above the other")
        for low, high in pairwise(pool.values):
            if not low < high:
                raise ValueError(f"neither of {brief(low)} and {brief(high)} is above the other")
    args = (given,) if signature is None else (given, text("signature", signature))
    steps = NO_END if pool is None else len(pool) - 1
    call = Call.of(
        "updown_permutations",
        *args,
        ascents=numbers("ascents", ascents, NO_END, steps),
        descents=numbers("descents", descents, NO_END, steps),
    )
    return described(call, pool, signature=signature)


@overload
def avoiding_permutations(
    items: Iterable[T], avoid: str | Iterable[str]
) -> Family[tuple[T, ...]]: ...
@overload
def avoiding_permutations(
    items: SupportsIndex, avoid: str | Iterable[str]
) -> Family[tuple[int, ...]]: ...
@replayable()
def avoiding_permutations(
    items: Iterable[Any] | SupportsIndex, avoid: str | Iterable[str]
) -> Family[tuple[Any, ...]]:
    """The permutations that avoid a pattern, or several, with the items rising as they are given.

    A pattern is classical (``"231"``), vincular (``"2-41-3"``), consecutive (``"132-"``), mesh
    (``"132/0,0/1,1"``), barred (``"21[3]54"``) or dotted (``"231:2341"``). Where the patterns have
    too many states, a count or an index walks the listing.

    >>> combgen.avoiding_permutations(10, "231").size
    16796
    """
    pool, patterns = Items.read("items", items), read_patterns(avoid)
    return described(Call.of("avoiding_permutations", pool.given, patterns), pool, avoid=patterns)


def read_patterns(avoid: str | Iterable[str]) -> tuple[str, ...]:
    several = [avoid] if isinstance(avoid, (str, int)) else collect("avoid", avoid)
    return tuple(text("a pattern", pattern) for pattern in several)
