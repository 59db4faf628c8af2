"""Combinations and subsets."""

from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex, TypeVar, overload

from combgen._arguments import Bounds, length, optional_bounds, text
from combgen._calls import Call, replayable
from combgen._describing import described, sharing_tiny
from combgen._family import Family
from combgen._items import Items

T = TypeVar("T")

CombinationOrder = Literal["lex", "colex", "revolving-door"]


@overload
def combinations(
    items: Iterable[T],
    k: SupportsIndex,
    *,
    repeat: bool = False,
    multiset: bool = False,
    order: CombinationOrder = "lex",
) -> Family[tuple[T, ...]]: ...
@overload
def combinations(
    items: SupportsIndex,
    k: SupportsIndex,
    *,
    repeat: bool = False,
    multiset: bool = False,
    order: CombinationOrder = "lex",
) -> Family[tuple[int, ...]]: ...
@replayable()
def combinations(
    items: Iterable[Any] | SupportsIndex,
    k: SupportsIndex,
    *,
    repeat: bool = False,
    multiset: bool = False,
    order: CombinationOrder = "lex",
) -> Family[tuple[Any, ...]]:
    """The ways to pick ``k`` of the items, by default in itertools' order.

    With ``repeat`` an item may be picked again. With ``multiset`` equal items are one element, and
    each distinct choice comes once. ``"colex"`` sorts by the last item first, and in
    ``"revolving-door"`` a step exchanges one item for another.

    >>> list(combgen.combinations("abc", 2))
    [('a', 'b'), ('a', 'c'), ('b', 'c')]
    >>> list(combgen.combinations(2, 2, repeat=True))
    [(0, 0), (0, 1), (1, 1)]
    >>> list(combgen.combinations("aab", 2, multiset=True))
    [('a', 'a'), ('a', 'b')]
    """
    if repeat is False and multiset is False and order == "lex" and k is not None:
        return _plain_combinations(items, k)
    return _combinations(items, k, repeat, multiset, order)


def _combinations(
    items: Any, k: SupportsIndex, repeat: bool = False, multiset: bool = False, order: str = "lex"
) -> Family[tuple[Any, ...]]:
    pool, k = Items.read_multiset(items, multiset), length("k", k)
    call = Call.of(
        "combinations",
        pool.given,
        k,
        repeat=bool(repeat),
        multiset=bool(multiset),
        order=text("order", order),
    )
    return described(call, pool, k=k)


_plain_combinations = sharing_tiny(_combinations)


@overload
def subsets(
    items: Iterable[T],
    *,
    size: Bounds | None = None,
    multiset: bool = False,
    order: Literal["size", "lex"] = "size",
) -> Family[tuple[T, ...]]: ...
@overload
def subsets(
    items: SupportsIndex,
    *,
    size: Bounds | None = None,
    multiset: bool = False,
    order: Literal["size", "lex"] = "size",
) -> Family[tuple[int, ...]]: ...
@replayable()
def subsets(
    items: Iterable[Any] | SupportsIndex,
    *,
    size: Bounds | None = None,
    multiset: bool = False,
    order: Literal["size", "lex"] = "size",
) -> Family[tuple[Any, ...]]:
    """The subsets of the items, or those of some ``size``: by default the smallest first.

    With ``multiset`` equal items are one element, and each distinct subset comes once.

    >>> list(combgen.subsets("ab"))
    [(), ('a',), ('b',), ('a', 'b')]
    >>> list(combgen.subsets([3, 5, 8, 13]).where(sum=16))
    [(3, 13), (3, 5, 8)]
    """
    pool = Items.read_multiset(items, multiset)
    call = Call.of(
        "subsets",
        pool.given,
        size=optional_bounds("size", size),
        multiset=bool(multiset),
        order=text("order", order),
    )
    return described(call, pool)
