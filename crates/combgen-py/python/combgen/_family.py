"""The class of every family."""

import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, TypeVar, overload

from combgen import _native
from combgen._arguments import Bounds, brief, integer, natural, range_size, seed_or_state
from combgen._calls import Call, replayable
from combgen._constraints import Constraints
from combgen._lookup import Lookup, Places, ranks_within
from combgen._memory import check_fits
from combgen._notation import NotAnObject, Symbols

if TYPE_CHECKING:
    from numpy.typing import NDArray

T_co = TypeVar("T_co", covariant=True)

Number: TypeAlias = SupportsIndex | float | Fraction | Decimal
Placements: TypeAlias = Mapping[int, Any] | Iterable[tuple[int, Any]]

#: About what a slice takes, in bytes.
_SLICE_BYTES = 600


class Family(_native.View, Sequence[T_co]):
    """A finite, ordered set of objects, as a lazy sequence like ``range``.

    Functions such as :func:`combinations` make one. It stores no objects, and never changes.

    >>> hands = combgen.combinations("ABCDEFG", 3)
    >>> len(hands), hands[7], hands[-1]
    (35, ('A', 'C', 'F'), ('E', 'F', 'G'))
    >>> ("A", "B", "C") in hands
    True
    >>> hands[10:20][::-3]
    combgen.combinations('ABCDEFG', 3)[19:9:-3]

    Two families are equal if they have the same description and hold the same ranks of it. A
    family is hashable if its items are, and pickles if they do.
    """

    __module__ = "combgen"
    __slots__ = ("__weakref__", "_call", "_key", "_listing", "_notation", "_ranks")

    _call: Call
    #: What decides the symbols of the whole family, for equality.
    _key: Hashable
    _listing: _native.Listing
    _notation: Symbols
    #: In a slice, its ranks in the whole family, which is then the receiver of ``_call``.
    _ranks: range | None

    def __new__(cls, *args: object, **kwargs: object) -> "Family[T_co]":
        raise TypeError("a Family comes from a function such as combgen.combinations")

    @classmethod
    def _make(
        cls,
        call: Call,
        key: Hashable,
        listing: _native.Listing,
        notation: Symbols,
        ranks: range | None = None,
    ) -> "Family[Any]":
        selection = None if ranks is None else (ranks.start, ranks.step, range_size(ranks))
        family = _native.View.__new__(cls, listing, notation.spelling, selection)
        family._call, family._key, family._ranks = call, key, ranks
        family._listing, family._notation = listing, notation
        return family

    if TYPE_CHECKING:

        @overload
        def __getitem__(self, index: SupportsIndex, /) -> T_co: ...
        @overload
        def __getitem__(self, index: slice, /) -> "Family[T_co]": ...
        def __getitem__(self, index: SupportsIndex | slice, /) -> "T_co | Family[T_co]": ...
        def __iter__(self) -> Iterator[T_co]: ...

    @property
    def size(self) -> int:
        """The number of objects, which unlike ``len`` may be of any size.

        >>> combgen.permutations(25).size
        15511210043330985984000000
        """
        return self._listing.count() if self._ranks is None else range_size(self._ranks)

    def _size_up_to(self, most: int) -> int:
        """As ``min(size, most)``, with no count of the whole if ``most`` is small."""
        return self._listing.count_up_to(most) if self._ranks is None else min(self.size, most)

    def __len__(self) -> int:
        if (size := self.size) > sys.maxsize:
            raise OverflowError(f"{brief(size)} objects are too many for len(); use .size")
        return size

    def __bool__(self) -> bool:
        return self._size_up_to(1) == 1

    def __reversed__(self) -> Iterator[T_co]:
        return iter(self[::-1])

    def _slice(self, key: slice) -> "Family[T_co]":
        """What ``self[key]`` calls."""
        if self._ranks is not None:
            whole: Family[T_co] = self._call.receiver
            return whole._at_ranks(self._ranks[key])
        start, stop, step = (
            None if end is None else integer("a slice index", end)
            for end in (key.start, key.stop, key.step)
        )
        if not start and stop is None and step in (None, 1):
            return self
        # Ends that count from the start need only so much of the count.
        last = stop if step is None or step > 0 else start
        if last is not None and min(start or 0, stop or 0) >= 0:
            size = self._size_up_to(last + 1)
        else:
            size = self.size
        ranks = range(size)[start:stop:step]
        is_whole = ranks == range(size) and self._size_up_to(size + 1) == size
        return self if is_whole else self._at_ranks(ranks)

    @replayable("ranks")
    def _at_ranks(self, ranks: range) -> "Family[T_co]":
        """The slice of this whole family that holds these ranks, all of which it has."""
        if ranks:
            step = ranks.step if ranks[0] != ranks[-1] else 1
            ranks = range(ranks[0], ranks[-1] + (1 if step > 0 else -1), step)
        else:
            ranks = range(0)
        call = Call("ranks", (ranks,), receiver=self)
        return self._make(call, self._key, self._listing, self._notation, ranks)

    def _lookup(self) -> Lookup:
        return Lookup(self, self._listing, self._notation, self._ranks)

    def _places(self, value: object) -> Places:
        try:
            return self._lookup().places(value)
        except NotAnObject:
            return Places(iter(()), 0)

    def __contains__(self, value: object) -> bool:
        places = self._places(value)
        return next(places.indices, None) is not None if places.count is None else places.count > 0

    def count(self, value: object) -> int:
        """How often ``value`` occurs: at most once, unless items repeat. See also :attr:`size`.

        >>> combgen.permutations("aab").count("aba")
        2
        """
        places = self._places(value)
        return sum(1 for _ in places.indices) if places.count is None else places.count

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """The first index of ``value``, which is its rank. No listing is searched for it.

        Any iterable of the items will do, and a partition's blocks may come in any order.

        >>> combgen.permutations("abc").index("cab")
        4
        >>> combgen.set_partitions("abc").index([{"b"}, {"c", "a"}])
        2
        """
        first, end = integer("start", start), None if stop is None else integer("stop", stop)
        if first < 0 or (end or 0) < 0:
            first, end, _ = slice(first, end).indices(self.size)
        try:
            for index in self._lookup().places(value).indices:
                if end is not None and index >= end:
                    break
                if index >= first:
                    return index
        except NotAnObject as reason:
            raise ValueError(f"{brief(value)} is not in the family: {reason}") from None
        raise ValueError(f"{brief(value)} is not in the family")

    def sample(
        self, count: SupportsIndex = 1, *, seed: SupportsIndex | None = None, replace: bool = True
    ) -> list[T_co]:
        """``count`` exactly uniform objects, each at most once if ``replace`` is false.

        A ``seed`` from 0 to ``2**64 - 1`` gives the same objects in every release, and the same
        as in Rust and from the command.

        >>> len(set(combgen.combinations(49, 6).sample(1000, seed=1, replace=False)))
        1000
        """
        amount, state = natural("count", count), seed_or_state(seed)
        if amount and not self:
            raise IndexError("cannot sample from an empty family")
        if not replace and amount > self._size_up_to(amount):
            raise ValueError(f"count is {amount}, but there are only {self.size} different objects")
        each = 64 + 8 * (self._listing.fixed_len or 0)
        check_fits(f"{amount} samples", amount * each, "draw fewer at a time")
        return self._sample(amount, state, bool(replace))

    @replayable()
    def shard(self, index: SupportsIndex, parts: SupportsIndex) -> "Family[T_co]":
        """``split(parts)[index]``, without the others.

        >>> combgen.permutations(4).shard(1, 5)
        combgen.permutations(4)[5:10]
        """
        index, parts = natural("index", index), natural("parts", parts)
        if index >= parts:
            raise IndexError(f"index is {index}, but must be below the number of parts, {parts}")
        if self._ranks is None and (piece := self._listing.shard_by_subtrees(index, parts)):
            call = Call("shard", (index, parts), receiver=self)
            return self._make(call, (self._key, index, parts), piece, self._notation)
        start, stop = _native.Listing.shard_ends(self.size, index, parts)
        return self[start:stop]

    def split(self, parts: SupportsIndex) -> "list[Family[T_co]]":
        """So many families that give this one when joined, for processes to share. Each pickles
        as its description, and is the command's ``--shard``.

        Sizes differ by at most one. Only avoiders, which are cut without a count, are uneven.

        >>> [len(part) for part in combgen.permutations(4).split(5)]
        [5, 5, 5, 5, 4]
        """
        if (parts := natural("parts", parts)) == 0:
            raise ValueError("parts must be at least 1")
        check_fits(f"{parts} parts", parts * _SLICE_BYTES, "shard() makes one at a time")
        return [self.shard(index, parts) for index in range(parts)]

    @replayable()
    def where(
        self,
        *,
        sum: Number | range | tuple[Number | None, Number | None] | None = None,
        weights: Callable[[Any], Number] | Mapping[Any, Number] | Iterable[Any] | None = None,
        max_run: SupportsIndex | None = None,
        occurs: Mapping[Any, Bounds] | Iterable[tuple[Any, Bounds]] | None = None,
        at: Placements | None = None,
        not_at: Placements | None = None,
        before: Iterable[Any] | None = None,
        matching: str | Iterable[str] | None = None,
        not_matching: str | Iterable[str] | None = None,
    ) -> "Family[T_co]":
        """The objects that meet all these constraints, in the same order, as a family.

        Nothing is listed and then thrown away, so its size, indices and samples come at once.

        sum
            The items add up to this number, or lie in this range or ``(least, most)``.
        weights
            What each item adds to ``sum``, as a function or a mapping.
        max_run
            No item stands more often than this in a row.
        occurs
            ``{items: times}``: those items, together, occur so often.
        at, not_at
            ``{position: items}``: that position, from 0, holds one of them, or none.
        before
            ``(a, b)`` or a list of such pairs: no ``b`` stands before the first ``a``.
        matching, not_matching
            A regular expression or a list of them, which the items' ``str``, run together, must
            hold a match of, or must not.

        ``items`` is one item or a collection. In a set partition, the position is that of an item,
        and what stands there is the number of its block, from 0.

        >>> combgen.words(20, "ACGT").where(
        ...     max_run=3, occurs={"GC": range(8, 13)}, not_matching="GAATTC"
        ... ).size
        677869154732
        >>> list(combgen.combinations([0.1, 0.2, 0.3, 0.4, -0.1], 2).where(sum=0.3))
        [(0.1, 0.2), (0.4, -0.1)]
        """
        listing, notation, ranks = self._listing, self._notation, self._ranks
        constraints = Constraints(notation.constrained_items(listing), listing)
        if sum is not None:
            constraints.sum(sum, weights)
        elif weights is not None:
            raise TypeError("weights has no meaning without sum")
        if max_run is not None:
            constraints.max_run(max_run)
        if occurs is not None:
            constraints.occurs(occurs)
        if before is not None:
            constraints.before(before)
        for name, placements in (("at", at), ("not_at", not_at)):
            if placements is not None:
                constraints.at(name, placements)
        for name, patterns in (("matching", matching), ("not_matching", not_matching)):
            if patterns is not None:
                constraints.matching(name, patterns)
        if not constraints.native:
            return self
        if ranks is not None and abs(ranks.step) > 1:
            raise ValueError("a slice with a step takes no constraints; call where() before it")
        kept = listing.with_conditions(constraints.native, notation.spelling, notation.classes())
        whole = self if ranks is None else self._call.receiver
        call = Call("where", (), constraints.options, whole)
        family = self._make(call, (self._key, frozenset(constraints.key)), kept, notation)
        if ranks is None:
            return family
        return family._at_ranks(ranks_within(ranks, listing, kept))

    def to_numpy(self, *, pad: SupportsIndex | None = None) -> "NDArray[Any]":
        """An array with a row for each object, of the narrowest integer type.

        A row holds the items' indices, from 0; for a set partition, the block of each item. Where
        lengths vary, ``pad`` fills out the shorter rows. Other threads run meanwhile.

        >>> combgen.combinations("abc", 2).to_numpy()
        array([[0, 1],
               [0, 2],
               [1, 2]], dtype=uint8)
        >>> combgen.integer_partitions(3).to_numpy(pad=0).tolist()
        [[1, 1, 1], [2, 1, 0], [3, 0, 0]]
        """
        from combgen._arrays import RowFormat

        rows = RowFormat(self._listing, pad)
        array = rows.empty(self.size, "batches() gives the same rows a few at a time")
        return rows.filled(array, self._rows())

    def batches(
        self, rows: SupportsIndex, *, pad: SupportsIndex | None = None
    ) -> "Iterator[NDArray[Any]]":
        """The rows of :meth:`to_numpy`, so many in each array but the last. Each array is new.

        >>> [batch.shape for batch in combgen.permutations(4).batches(10)]
        [(10, 4), (10, 4), (4, 4)]
        """
        from combgen._arrays import RowFormat

        if (most := natural("rows", rows, None)) == 0:
            raise ValueError("rows must be at least 1")
        # A count can take long, so it is spent only on making a very large batch smaller.
        if most * max(self._listing.max_len, 1) > 1 << 28:
            most = self._size_up_to(most)
        return RowFormat(self._listing, pad).batches(self._rows(), most)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        if (self._key, self._notation) != (other._key, other._notation):
            return False
        if (self._ranks is None) == (other._ranks is None):
            return self._ranks == other._ranks
        whole, part = (self, other) if self._ranks is None else (other, self)
        return part._ranks == range(part.size) and whole._size_up_to(part.size + 1) == part.size

    def __hash__(self) -> int:
        # A slice from rank 0 may be the whole, which only a count could tell.
        ranks = self._ranks
        is_prefix = ranks is None or ranks == range(range_size(ranks))
        return hash((self._key, self._notation, None if is_prefix else ranks))

    def __repr__(self) -> str:
        return str(self._call)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call.reduce()

    def __copy__(self) -> "Family[T_co]":
        return self
