"""Where a value stands in a family.

With distinct items a value is one sequence of symbols, and its rank is its place. Equal items make
it several. A few are each tried; many are found as a condition, or else by reading the family, as
a list is searched.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice, takewhile

from combgen import _native
from combgen._arguments import range_size
from combgen._notation import Blocks, NotAnObject, Reading, Symbols

#: So many objects at the start of a family are read sooner than a table is built.
_NEAR = 4096


@dataclass(slots=True)
class Places:
    """The indices at which a value stands. Each is asked only one of its three questions."""

    #: They rise, and are found only as they are asked for.
    indices: Iterator[int]
    count: Callable[[], int]
    exists: Callable[[], bool]

    @classmethod
    def among(cls, indices: Iterable[int]) -> "Places":
        """Those that can only be counted by going through them."""
        rest = iter(indices)
        return cls(rest, lambda: sum(1 for _ in rest), lambda: next(rest, None) is not None)


def ranks_within(ranks: range, whole: _native.Listing, kept: _native.Listing) -> range | None:
    """Of the objects of ``whole`` that are ``kept``, the ranks there of those at ``ranks``. It is
    ``None`` if finding them needs ranks that one of the two lacks. The step is 1 or -1.
    """
    rising = ranks[:: ranks.step]
    is_near = rising.stop <= _NEAR
    if not is_near and not (whole.has_ranks() and kept.has_ranks()):
        return None

    def kept_before(rank: int) -> int:
        if is_near:
            return whole.count_kept(rank, kept)
        # Both have one order, so the place is found by bisection.
        low, high = 0, min(kept.count(), rank)
        while low < high:
            middle = (low + high) // 2
            if whole.rank(kept.unrank(middle)) < rank:
                low = middle + 1
            else:
                high = middle
        return low

    return range(kept_before(rising.start), kept_before(rising.stop))[:: ranks.step]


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
        listing, ranks = self.listing, self.ranks
        reading = self.notation.read(value, listing)
        if (candidates := self.notation.few_candidates(reading)) is None:
            return self._among_many(reading) or self._by_reading_all(reading)
        members = self._members(candidates)
        if ranks is None:
            # Sorted only once asked for: `in` and `count` need no ranks.
            def rising() -> Iterator[int]:
                yield from sorted(map(listing.rank, members))

            return Places(rising(), members.__len__, lambda: True)
        if (
            listing.is_query
            and max(ranks.start, ranks.stop) <= _NEAR
            and listing.known_count() is None
        ):
            return self._by_reading_all(reading)
        found = map(listing.rank, members)
        return Places.among(sorted(ranks.index(rank) for rank in found if rank in ranks))

    def _members(self, candidates: Iterable[Sequence[int]]) -> list[Sequence[int]]:
        """Those that the whole family has, of which there is at least one."""
        members: list[Sequence[int]] = []
        objection = "an item stands too often, or in the wrong place"
        for symbols in candidates:
            if (reason := self.listing.objection(symbols)) is None:
                members.append(symbols)
            elif not self.notation.is_ambiguous():
                objection = reason
        if not members:
            raise NotAnObject(objection)
        return members

    def _among_many(self, reading: Reading) -> Places | None:
        listing, notation = self.listing, self.notation
        is_plain = not listing.is_query and self.ranks is None
        if not isinstance(notation, Blocks):
            places = self._by_condition(reading)
            if places is not None and is_plain and not reading.is_ordered:
                # Any choice among the copies of a set's items is a selection, if one of them is.
                self._members(islice(notation.candidates(reading), 1))
                ways = math.prod(map(len, notation.options(reading)))
                return Places(places.indices, lambda: ways, lambda: True)
            return places
        if not (is_plain and notation.is_lex and reading.is_ordered):
            return None
        # All candidates have blocks of the same sizes, so either all are members or none is.
        self._members(islice(notation.candidates(reading), 1))
        return Places.among(map(listing.rank, notation.candidates(reading)))

    def _by_condition(self, reading: Reading) -> Places | None:
        listing, notation, ranks = self.listing, self.notation, self.ranks
        if ranks is not None and abs(ranks.step) > 1:
            return None
        items, [classes], make = notation.elements(listing), reading.parts, _native.Condition
        if reading.is_ordered:
            spelt = [make.at(position, [number], True) for position, number in enumerate(classes)]
        else:
            spelt = [make.occurs([number], 1, False) for number in classes]
        spelt.append(make.at(len(classes), range(len(items)), False))
        try:
            kept = listing.with_conditions(
                [make.by_key(items.classes, spelt)], notation.spelling, False
            )
        except (MemoryError, OverflowError):
            return None
        if ranks is None:
            within = takewhile(lambda rank: kept.count_up_to(rank + 1) > rank, count())
            indices = (listing.rank(kept.unrank(rank)) for rank in within)
            return Places(indices, kept.count, lambda: kept.count_up_to(1) > 0)
        if (sliced := ranks_within(ranks, listing, kept)) is None:
            return None
        indices = (ranks.index(listing.rank(kept.unrank(rank))) for rank in sliced)
        return Places(indices, lambda: range_size(sliced), lambda: bool(sliced))

    def _by_reading_all(self, reading: Reading) -> Places:
        readings = (self.notation.read(other, self.listing) for other in self.objects)
        return Places.among(index for index, other in enumerate(readings) if reading.matches(other))
