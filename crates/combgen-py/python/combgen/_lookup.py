"""Where a value stands in a family.

With distinct items a value is one sequence of symbols, and its rank is its place. Equal items make
it several. A few are each tried; many are found as a constraint, or else by reading the family, as
a list is searched.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from combgen import _native
from combgen._arguments import range_size
from combgen._notation import Blocks, NotAnObject, Reading, Symbols

#: The most sequences of symbols that are tried one by one.
_FEW = 1024


@dataclass
class Places:
    """The indices at which a value stands, rising."""

    indices: Iterator[int]
    #: Their number, if it is known without going through them.
    count: int | None = None


def ranks_within(ranks: range, whole: _native.Listing, kept: _native.Listing) -> range:
    """Of the objects of ``whole`` that are ``kept``, the ranks there of those at ``ranks``.

    Both have one order, so each end is found by bisection. The step of ``ranks`` is 1 or -1.
    """

    def kept_before(rank: int) -> int:
        low, high = 0, min(kept.count(), rank)
        while low < high:
            middle = (low + high) // 2
            if whole.rank(kept.unrank(middle)) < rank:
                low = middle + 1
            else:
                high = middle
        return low

    rising = ranks[:: ranks.step]
    return range(kept_before(rising.start), kept_before(rising.stop))[:: ranks.step]


def _are_few(options: list[Sequence[int]]) -> bool:
    ways = 1
    for choices in options:
        ways = min(ways * len(choices), _FEW + 1)
    return ways <= _FEW


@dataclass
class Lookup:
    """The parts of a family that finding a value needs."""

    #: The family's own objects, which are read only as a last resort.
    objects: Iterable[object]
    listing: _native.Listing
    notation: Symbols
    #: In a slice, its ranks in ``listing``.
    ranks: range | None

    def places(self, value: object) -> Places:
        """Raises :class:`NotAnObject` where it has a reason to give for finding none."""
        reading = self.notation.read(value, self.listing)
        members, ranks = self._members(reading), self.ranks
        if members is None:
            return self._by_constraint(reading) or self._by_reading_all(reading)
        if ranks is None:
            # Sorted only once asked for: `in` and `count` need no ranks.
            def rising(members: list[Sequence[int]]) -> Iterator[int]:
                yield from sorted(map(self.listing.rank, members))

            return Places(rising(members), len(members))
        found = map(self.listing.rank, members)
        indices = sorted(ranks.index(rank) for rank in found if rank in ranks)
        return Places(iter(indices), len(indices))

    def _members(self, reading: Reading) -> list[Sequence[int]] | None:
        """The members of the whole family that are written so; ``None`` if too many might be."""
        notation = self.notation
        if notation.is_ambiguous() and not _are_few(notation.options(reading)):
            return None
        members: list[Sequence[int]] = []
        objection = "an item stands too often, or in the wrong place"
        for symbols in notation.candidates(reading):
            if (reason := self.listing.objection(symbols)) is None:
                members.append(symbols)
            elif not notation.is_ambiguous():
                objection = reason
        if not members:
            raise NotAnObject(objection)
        return members

    def _by_constraint(self, reading: Reading) -> Places | None:
        listing, notation, ranks = self.listing, self.notation, self.ranks
        if isinstance(notation, Blocks) or (ranks is not None and abs(ranks.step) > 1):
            return None
        at = _native.Condition.at
        every_class = range(len(notation.constrained_items(listing)))
        spelt = [at(position, [number], True) for position, number in enumerate(reading.classes)]
        spelt.append(at(len(reading.classes), every_class, False))
        try:
            kept = listing.with_conditions(spelt, notation.spelling, notation.classes())
        except (MemoryError, ValueError):
            # The states do not fit, or the family takes no constraints.
            return None
        within = range(kept.count()) if ranks is None else ranks_within(ranks, listing, kept)
        found = (listing.rank(kept.unrank(rank)) for rank in within)
        return Places(found if ranks is None else map(ranks.index, found), range_size(within))

    def _by_reading_all(self, reading: Reading) -> Places:
        readings = (self.notation.read(other, self.listing) for other in self.objects)
        return Places(index for index, other in enumerate(readings) if other == reading)
