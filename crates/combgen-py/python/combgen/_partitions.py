"""Partitions of a set, and of a number."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, SupportsIndex, TypeVar, overload

from combgen._arguments import (
    NO_END,
    Bounds,
    Numbers,
    collect,
    length,
    numbers,
    optional_bounds,
    text,
)
from combgen._calls import Call, replayable
from combgen._describing import described
from combgen._family import Family
from combgen._items import Items, copies

T = TypeVar("T")

SetPartitionOrder = Literal["lex", "reflected", "co-reflected", "gray", "ehrlich"]


@overload
def set_partitions(
    items: Iterable[T],
    *,
    blocks: Bounds | None = None,
    sizes: Numbers | None = None,
    shape: Iterable[SupportsIndex] | None = None,
    multiset: bool = False,
    order: SetPartitionOrder = "lex",
) -> Family[tuple[tuple[T, ...], ...]]: ...
@overload
def set_partitions(
    items: SupportsIndex | None = None,
    *,
    blocks: Bounds | None = None,
    sizes: Numbers | None = None,
    shape: Iterable[SupportsIndex] | None = None,
    multiset: bool = False,
    order: SetPartitionOrder = "lex",
) -> Family[tuple[tuple[int, ...], ...]]: ...
@replayable()
def set_partitions(
    items: Iterable[Any] | SupportsIndex | None = None,
    *,
    blocks: Bounds | None = None,
    sizes: Numbers | None = None,
    shape: Iterable[SupportsIndex] | None = None,
    multiset: bool = False,
    order: SetPartitionOrder = "lex",
) -> Family[tuple[tuple[Any, ...], ...]]:
    """The ways to part the items into blocks. An object is a tuple of tuples.

    ``blocks`` bounds their number. ``sizes`` are the sizes that a block may have, and ``shape``
    those of all the blocks, as a list or as ``{size: blocks}``. With ``multiset`` equal items are
    one element, and each distinct partition comes once. With a ``shape``, ``items`` may be left
    out, and are then the numbers from 0.

    >>> list(combgen.set_partitions("abc", blocks=2))
    [(('a', 'b'), ('c',)), (('a', 'c'), ('b',)), (('a',), ('b', 'c'))]
    >>> combgen.set_partitions(12, shape=[4, 4, 4]).size
    5775
    """
    pool = None if items is None else Items.read_multiset(items, multiset)
    if isinstance(shape, Mapping):
        shape = copies("shape", shape)
    if shape is not None:
        shape = tuple(sorted(length("a size in shape", one) for one in collect("shape", shape)))
    largest = NO_END if pool is None else len(pool)
    call = Call.of(
        "set_partitions",
        None if pool is None else pool.given,
        blocks=optional_bounds("blocks", blocks),
        sizes=None if sizes is None else numbers("sizes", sizes, largest),
        shape=shape,
        multiset=bool(multiset),
        order=text("order", order),
    )
    return described(call, pool)


def _part_limits(
    n: int, parts: Bounds | None, sizes: Numbers | None, without: Numbers
) -> dict[str, object]:
    """The options that limit the parts of ``n``, in their standard forms."""
    allowed = None if sizes is None else numbers("sizes", sizes, n)
    # Naming every size from 1 to n gives a family that equals the one without the option.
    if allowed and allowed == numbers("sizes", range(1, n + 1), n):
        allowed = None
    return {
        "parts": optional_bounds("parts", parts),
        "sizes": allowed,
        "without": numbers("without", without, n),
    }


@replayable()
def compositions(
    n: SupportsIndex,
    *,
    parts: Bounds | None = None,
    sizes: Numbers | None = None,
    without: Numbers = (),
) -> Family[tuple[int, ...]]:
    """The ordered sums that make ``n``.

    ``parts`` bounds their number; ``sizes`` and ``without`` are the allowed and the forbidden
    parts. A part may be 0 if ``sizes`` says so and ``parts`` has an upper end.

    >>> list(combgen.compositions(3))
    [(1, 1, 1), (1, 2), (2, 1), (3,)]
    >>> list(combgen.compositions(2, parts=2, sizes=range(3)))
    [(0, 2), (1, 1), (2, 0)]
    """
    n = length("n", n)
    call = Call.of("compositions", n, **_part_limits(n, parts, sizes, without))
    return described(call, None, n=n)


@replayable()
def integer_partitions(
    n: SupportsIndex,
    *,
    parts: Bounds | None = None,
    sizes: Numbers | None = None,
    without: Numbers = (),
    distinct: bool = False,
    order: Literal["lex", "reverse-lex"] = "lex",
) -> Family[tuple[int, ...]]:
    """The unordered sums that make ``n``, each with its largest part first.

    The limits are those of :func:`compositions`; with ``distinct`` no part is repeated.

    >>> list(combgen.integer_partitions(6, distinct=True))
    [(3, 2, 1), (4, 2), (5, 1), (6,)]
    >>> combgen.integer_partitions(100, sizes=[1, 5, 10, 25, 50]).size
    292
    """
    n = length("n", n)
    call = Call.of(
        "integer_partitions",
        n,
        **_part_limits(n, parts, sizes, without),
        distinct=bool(distinct),
        order=text("order", order),
    )
    return described(call, None, n=n)
