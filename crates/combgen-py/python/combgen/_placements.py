"""Finds the set partitions that look like a given one, where some items are equal.

The items are placed one after another, each into a block that still needs an item of its class. For
the items ``a b a`` and the blocks ``(a, b), (a,)``, the first ``a`` opens the first block, ``b``
joins it, and the other ``a`` opens the second: the partition 0 0 1.
"""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

Blocks: TypeAlias = tuple[tuple[int, ...], ...]
#: What each block that has an item still needs, and the blocks that have none yet.
State: TypeAlias = tuple[Blocks, Blocks]


def _without(block: tuple[int, ...], item: int, is_ordered: bool) -> tuple[int, ...] | None:
    if item not in (block[:1] if is_ordered else block):
        return None
    at = block.index(item)
    return block[:at] + block[at + 1 :]


def _moves(state: State, item: int, is_ordered: bool) -> Iterator[tuple[int, State]]:
    """The number of each block that can take ``item``, rising, with the state that follows."""
    opened, unopened = state
    for number, block in enumerate(opened):
        if (rest := _without(block, item, is_ordered)) is not None:
            yield number, ((*opened[:number], rest, *opened[number + 1 :]), unopened)
    for block in unopened[:1] if is_ordered else dict.fromkeys(unopened):
        if (rest := _without(block, item, is_ordered)) is not None:
            at = unopened.index(block)
            yield len(opened), ((*opened, rest), unopened[:at] + unopened[at + 1 :])


def placements(items: Sequence[int], blocks: Blocks, is_ordered: bool) -> Iterator[list[int]]:
    """The block of each item, for every way to put the ``items`` into the ``blocks``.

    If order counts, a partition must list its blocks and their items just as ``blocks`` does, and
    the ways come in lexicographic order. The blocks hold as many items as there are.
    """
    dead_ends: set[State] = set()
    symbols: list[int] = []
    found = 0
    start: State = (), blocks
    # For each item being placed: the state before it, its moves, and the ways found by then.
    stack = [(start, _moves(start, items[0], is_ordered), found)]
    while stack:
        before, moves, found_before = stack[-1]
        del symbols[len(stack) - 1 :]
        if (move := next(moves, None)) is None:
            if found == found_before:
                dead_ends.add(before)
            stack.pop()
            continue
        symbol, (opened, unopened) = move
        symbols.append(symbol)
        if len(symbols) == len(items):
            found += 1
            yield list(symbols)
        # Whether a state leads anywhere does not depend on the order of its open blocks.
        elif (state := (tuple(sorted(opened)), unopened)) not in dead_ends:
            next_moves = _moves((opened, unopened), items[len(symbols)], is_ordered)
            stack.append((state, next_moves, found))
