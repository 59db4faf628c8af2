"""How a family's objects are written with items, and how one is read back into symbols."""

import copy
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import islice, product
from typing import Any

from combgen import _native
from combgen._arguments import brief
from combgen._items import Items
from combgen._placements import placements

_TABLED_NUMBERS = 256

#: The most sequences of symbols that are tried one by one, to find a value among equal items.
_FEW = 1024


class NotAnObject(Exception):
    """A value is in no family of this notation, for the reason given."""


@dataclass(slots=True)
class Reading:
    """A value, with the class of each of its items in place of the item."""

    #: The blocks of a partition. Any other value has one part.
    parts: tuple[tuple[int, ...], ...]
    #: It is false if the value is or holds a set. Everything in it is then sorted.
    is_ordered: bool = True

    def unordered(self) -> "Reading":
        return Reading(tuple(sorted(tuple(sorted(part)) for part in self.parts)), False)

    def matches(self, other: "Reading") -> bool:
        return self == (other if self.is_ordered else other.unordered())


# These never change, but a frozen class would take longer to make, and every family makes one.
@dataclass(unsafe_hash=True)
class Symbols:
    """An object is a tuple with an item for each symbol."""

    #: ``None`` where the symbols are numbers in their own right, such as parts.
    items: Items | None = None
    #: If order means nothing, so that a set can be an object: 1 if symbols rise, -1 if they fall.
    direction: int = field(default=0, compare=False, kw_only=True)
    #: In a product, the items that can stand at each position.
    stretches: tuple[range, ...] = field(default=(), kw_only=True)
    spelling: _native.Spelling = field(init=False, compare=False)

    def __post_init__(self) -> None:
        self.spelling = self._spell()

    def _spell(self) -> _native.Spelling:
        return _native.Spelling(self._table(), [], False)

    def _table(self) -> Sequence[Any]:
        if self.items is None:
            return ()
        # Past the table a symbol stands for itself, which is only a little slower.
        return self.items.values[:_TABLED_NUMBERS] if self.items.are_symbols else self.items.values

    def elements(self, listing: _native.Listing) -> Items:
        """The items that objects are made of."""
        return Items(range(listing.max_symbol + 1)) if self.items is None else self.items

    def symbols(self, listing: _native.Listing) -> Items:
        """What conditions call the symbols."""
        return self.elements(listing)

    def choices(self, listing: _native.Listing) -> Sequence[range]:
        """The items that can stand at each position, or in each block."""
        return self.stretches or [range(len(self.elements(listing)))] * listing.positions

    def reordered(self) -> "Symbols":
        """The notation of the same objects in another order."""
        return self

    def is_ambiguous(self) -> bool:
        """Whether two objects can look the same."""
        return self.items is not None and self.items.have_repeats

    def read(self, value: object, listing: _native.Listing) -> Reading:
        items = self.elements(listing)
        is_set = self.direction != 0 and isinstance(value, Set)
        parts = parts_of(value, listing.max_len, may_be_set=is_set)
        reading = Reading((tuple([_class_of(items, item) for item in parts]),))
        return reading.unordered() if is_set else reading

    def options(self, reading: Reading) -> list[Sequence[int]]:
        """For each item that was read, the symbols that it can be."""
        if self.items is None or not self.items.have_repeats:
            return [(number,) for number in reading.parts[0]]
        return [self.items.places[number] for number in reading.parts[0]]

    def candidates(self, reading: Reading) -> Iterator[Sequence[int]]:
        """Each sequence of symbols that is written so, whether or not it is a member."""
        is_plain = not self.is_ambiguous() and type(self) is Symbols
        choices = iter(reading.parts) if is_plain else product(*self.options(reading))
        if reading.is_ordered:
            return choices
        return (sorted(choice, reverse=self.direction < 0) for choice in choices)

    def few_candidates(self, reading: Reading) -> Iterable[Sequence[int]] | None:
        """The candidates, unless they are too many to try each."""
        ways = 1
        for choices in self.options(reading) if self.is_ambiguous() else ():
            ways = min(ways * len(choices), _FEW + 1)
        return self.candidates(reading) if ways <= _FEW else None


@dataclass(unsafe_hash=True)
class Factors(Symbols):
    """Each position has items of its own, and its symbols count from the first of them."""

    def _spell(self) -> _native.Spelling:
        starts = [stretch.start for stretch in self.stretches]
        return _native.Spelling(self._table(), starts, False)

    def read(self, value: object, listing: _native.Listing) -> Reading:
        reading = super().read(value, listing)
        if len(reading.parts[0]) != len(self.stretches):
            raise NotAnObject("it is too short")
        return reading

    def options(self, reading: Reading) -> list[Sequence[int]]:
        return [
            [place - stretch.start for place in places if place in stretch]
            for places, stretch in zip(super().options(reading), self.stretches, strict=True)
        ]


@dataclass(unsafe_hash=True)
class Blocks(Symbols):
    """A symbol is the block of the item at its position, and an object is a tuple of blocks."""

    #: Whether the family is in the order in which the candidates come.
    is_lex: bool = field(default=False, compare=False, kw_only=True)

    def _spell(self) -> _native.Spelling:
        return _native.Spelling(self._table(), [], True)

    def symbols(self, listing: _native.Listing) -> Items:
        return Items(range(listing.max_symbol + 1))

    def reordered(self) -> Symbols:
        # The copy shares the spelling, which a user's function may be called through.
        other = copy.copy(self)
        other.is_lex = False
        return other

    def read(self, value: object, listing: _native.Listing) -> Reading:
        items, left = self.elements(listing), listing.max_len
        blocks = parts_of(value, left, may_be_set=True)
        parts: list[tuple[int, ...]] = []
        for block in blocks:
            if not (members := parts_of(block, left, may_be_set=True)):
                raise NotAnObject("it has an empty block")
            parts.append(tuple([_class_of(items, item) for item in members]))
            left -= len(members)
        if left:
            raise NotAnObject("it lacks an item")
        has_set = any(isinstance(one, (Set, Mapping)) for one in (value, *blocks))
        return Reading(tuple(parts)).unordered() if has_set else Reading(tuple(parts))

    def candidates(self, reading: Reading) -> Iterator[Sequence[int]]:
        if self.items is not None and self.items.have_repeats:
            yield from placements(self.items.classes, reading.parts, reading.is_ordered)
            return
        block_of = {item: block for block, part in enumerate(reading.parts) for item in part}
        if len(block_of) == sum(map(len, reading.parts)):
            numbers: dict[int, int] = {}
            yield [numbers.setdefault(block_of[item], len(numbers)) for item in sorted(block_of)]

    def few_candidates(self, reading: Reading) -> Iterable[Sequence[int]] | None:
        # Unlike a sequence, a partition cannot be looked for as a condition, so more are tried.
        first = list(islice(self.candidates(reading), 8 * _FEW + 1))
        return first if len(first) <= 8 * _FEW else None


@dataclass(unsafe_hash=True)
class MultisetBlocks(Blocks):
    """The positions are the copies of distinct items, those of each item together."""

    counts: tuple[int, ...] = ()

    def _table(self) -> Sequence[Any]:
        copies = zip(super()._table(), self.counts, strict=True)
        return [item for item, count in copies for _ in range(count)]

    def candidates(self, reading: Reading) -> Iterator[Sequence[int]]:
        if (symbols := _native.multiset_growth(self.counts, reading.parts)) is not None:
            yield symbols


def parts_of(value: Any, most: int, *, may_be_set: bool = False) -> list[Any]:
    """The entries of ``value``, which has at most so many."""
    # The tests below are slow, and nearly every value is one of these.
    if type(value) not in (tuple, list, str):
        if not may_be_set and isinstance(value, (Set, Mapping)):
            raise NotAnObject("it has no order")
        if not isinstance(value, Iterable) or getattr(value, "shape", None) == ():
            raise NotAnObject(f"{brief(value)} is not iterable")
    parts = list(islice(value, most + 1))
    if len(parts) > most:
        raise NotAnObject("it is too long")
    return parts


def _class_of(items: Items, item: object) -> int:
    number = items.find(item)
    if number is None:
        raise NotAnObject(f"it cannot hold {brief(item)}")
    return number
