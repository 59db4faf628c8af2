"""How a family's objects are written with items, and how one is read back into symbols."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import islice, product
from typing import Any

from combgen import _native
from combgen._arguments import brief
from combgen._items import Items

_TABLED_NUMBERS = 256


class NotAnObject(Exception):
    """A value is in no family of this notation, for the reason given."""


@dataclass(frozen=True)
class Reading:
    """The items of a value, one after another."""

    #: The class of each.
    classes: list[int]
    #: In a partition, the block of each.
    blocks: list[int]


# These never change, but a frozen class would take longer to make, and every family makes one.
@dataclass(unsafe_hash=True)
class Symbols:
    """An object is a tuple with an item for each symbol."""

    #: ``None`` where the symbols are numbers in their own right, such as parts.
    items: Items | None = None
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

    def constrained_items(self, listing: _native.Listing) -> Items:
        """What constraints call the symbols."""
        return Items(range(listing.max_symbol + 1)) if self.items is None else self.items

    def classes(self) -> Sequence[int] | None:
        """The class of each of those, unless that is always the symbol itself."""
        return self.items.classes if self.items is not None and self.items.have_repeats else None

    def is_ambiguous(self) -> bool:
        """Whether two objects can look the same."""
        return self.items is not None and self.items.have_repeats

    def read(self, value: object, listing: _native.Listing) -> Reading:
        if isinstance(value, (Set, Mapping)):
            raise NotAnObject("it has no order")
        items = self.constrained_items(listing)
        return Reading([_class_of(items, item) for item in _parts(value, listing.max_len)], [])

    def options(self, reading: Reading) -> list[Sequence[int]]:
        """For each item that was read, the symbols or the elements that it can be."""
        if self.items is None or not self.items.have_repeats:
            return [(number,) for number in reading.classes]
        return [self.items.places[number] for number in reading.classes]

    def candidates(self, reading: Reading) -> Iterator[Sequence[int]]:
        """Each sequence of symbols that is written so, whether or not it is a member."""
        if not self.is_ambiguous() and type(self) is Symbols:
            return iter([reading.classes])
        return product(*self.options(reading))


@dataclass(unsafe_hash=True)
class Factors(Symbols):
    """Each position has items of its own, a stretch of ``items``."""

    stretches: tuple[range, ...] = ()

    def _spell(self) -> _native.Spelling:
        starts = [stretch.start for stretch in self.stretches]
        return _native.Spelling(self._table(), starts, False)

    def classes(self) -> Sequence[int] | None:
        return None if self.items is None else self.items.classes

    def read(self, value: object, listing: _native.Listing) -> Reading:
        reading = super().read(value, listing)
        if len(reading.classes) != len(self.stretches):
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

    def _spell(self) -> _native.Spelling:
        return _native.Spelling(self._table(), [], True)

    def constrained_items(self, listing: _native.Listing) -> Items:
        return Items(range(listing.max_symbol + 1))

    def classes(self) -> Sequence[int] | None:
        return None

    def read(self, value: object, listing: _native.Listing) -> Reading:
        items, reading = super().constrained_items(listing), Reading([], [])
        for number, block in enumerate(_parts(value, listing.max_len)):
            members = _parts(block, listing.max_len - len(reading.classes))
            if not members:
                raise NotAnObject("it has an empty block")
            reading.classes.extend(_class_of(items, item) for item in members)
            reading.blocks.extend([number] * len(members))
        if len(reading.classes) < listing.max_len:
            raise NotAnObject("it lacks an item")
        return reading

    def candidates(self, reading: Reading) -> Iterator[Sequence[int]]:
        for elements in product(*self.options(reading)):
            block_of = dict(zip(elements, reading.blocks, strict=True))
            if len(block_of) < len(elements):
                continue
            numbers: dict[int, int] = {}
            in_order = sorted(block_of)
            symbols = [numbers.setdefault(block_of[one], len(numbers)) for one in in_order]
            # Among equal items, only their order tells which partition is meant.
            as_listed = sorted(in_order, key=symbols.__getitem__)
            if not self.is_ambiguous() or as_listed == list(elements):
                yield symbols


@dataclass(unsafe_hash=True)
class MultisetBlocks(Blocks):
    """The positions are the copies of distinct items, those of each item together."""

    counts: tuple[int, ...] = ()

    def _table(self) -> Sequence[Any]:
        copies = zip(super()._table(), self.counts, strict=True)
        return [item for item, count in copies for _ in range(count)]

    def candidates(self, reading: Reading) -> Iterator[Sequence[int]]:
        blocks: dict[int, list[int]] = {}
        for element, block in zip(reading.classes, reading.blocks, strict=True):
            blocks.setdefault(block, []).append(element)
        if (symbols := _native.multiset_growth(self.counts, [*blocks.values()])) is not None:
            yield symbols


def _parts(value: object, most: int) -> list[Any]:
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
