"""Makes the family that a function's arguments describe.

What each family allows, and what it refuses, is decided by the Rust half, which shares that with
the command. This half only knows the user's items.
"""

from collections.abc import Callable, Hashable
from types import MethodType
from typing import Any

from combgen import _native
from combgen._calls import Call
from combgen._family import Family
from combgen._items import Items
from combgen._notation import Blocks, MultisetBlocks, Symbols


def described(call: Call, items: Items | None, **options: Hashable) -> Family[Any]:
    """The family of ``call``, which is made from ``items`` unless it needs none.

    The call's keywords are options of the family. ``options`` adds those that it takes by position.
    """
    options.update(call.options)
    counts: tuple[int, ...] | None = None
    if options.pop("multiset", False):
        if items is None:
            raise TypeError("multiset has no meaning without items")
        items, counts = items.as_multiset()
        if call.name == "derangements":
            options["row"] = tuple(items.sources or ())
    pool = len(items) if counts is None and items is not None else counts
    listing = _native.Listing(call.name, pool, options)
    if items is None and (pool := listing.pool_size) is not None:
        items = Items(range(pool))
    notation: Symbols
    if not listing.has_blocks:
        falls = call.name == "integer_partitions"
        notation = Symbols(items, direction=-1 if falls else int(listing.is_selection))
    elif counts is None:
        notation = Blocks(items, is_lex="order" not in options)
    else:
        notation = MultisetBlocks(items, counts)
    return Family._make(call, (call.name, pool, *options.items()), listing, notation)


def sharing_tiny(describe: Callable[[Any, Any], Family[Any]]) -> Callable[[Any, Any], Family[Any]]:
    """The same function of items and ``k``, but far quicker for all tiny families of one size
    after the first."""
    return _native.TinyFamilies(describe, MethodType(_native.View.__new__, Family)).make
