"""Reads the keywords of ``where``, or of a ``Condition``, into the conditions of a description."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from combgen import _native
from combgen._arguments import (
    NO_END,
    as_integer,
    bounds,
    brief,
    collect,
    ends_given,
    integer,
    length,
    natural,
    text,
)
from combgen._condition import KEYWORDS
from combgen._items import Items
from combgen._naming import Names, as_mapping, entries
from combgen._notation import Symbols
from combgen._numbers import Native, native, natives, unwrapped
from combgen._values import values_for

#: Each condition takes a step for each symbol, and many more could not finish.
MOST_CONDITIONS = 10_000

#: The keywords that name the elements of a set partition. All others read its block numbers.
_ABOUT_GROUPS = ("together", "apart", "block_sum", "block_occurs")


@dataclass
class Subject:
    """The family that conditions are put on."""

    listing: _native.Listing
    notation: Symbols
    #: Gives the least and the greatest length of its objects, which can take some work.
    lengths: Callable[[], tuple[int, int]]

    def items(self, keyword: str) -> Items:
        """The items that this keyword speaks of."""
        notation = self.notation
        return (notation.elements if keyword in _ABOUT_GROUPS else notation.symbols)(self.listing)

    @cached_property
    def fixed_len(self) -> int | None:
        shortest, longest = self.lengths()
        return longest if shortest == longest else None


def _count(name: str, given: object) -> int:
    return min(natural(name, given, None), NO_END)


class Keywords:
    """Some keywords, read for one family. ``outer_keys`` serve unless they have a ``key``."""

    def __init__(
        self, subject: Subject, given: Mapping[str, Any], outer_keys: Items | None, has_others: bool
    ) -> None:
        self._subject, self._weights = subject, given.get("weights")
        #: The arguments that give them again, safe from later changes to the caller's own.
        self.options: dict[str, object] = {}
        self._meaning: list[Hashable] = []
        #: The conditions, by the names that they use. Those under ``None`` name nothing.
        self._conditions: dict[Names | None, list[_native.Condition]] = {}
        self._names: dict[bool, Names] = {}

        keywords = [name for name in KEYWORDS if name in given and name in _READERS]
        for keyword in keywords:
            subject.listing.check_option(keyword)
        sums = [keyword for keyword in keywords if keyword in ("sum", "block_sum")]
        if self._weights is not None and not sums:
            raise TypeError("weights has no meaning without sum or block_sum")
        if self._weights is not None and len(sums) > 1:
            raise TypeError("weights cannot serve both sum and block_sum; call where() for each")

        self.keys = outer_keys
        if "key" in given:
            if not keywords and not has_others:
                raise TypeError("key has no meaning without a condition in the same call")
            elements = subject.notation.elements(subject.listing)
            self.keys = Items(tuple(values_for("key", elements, given["key"], are_numbers=False)))
            self.options["key"] = elements.as_given(self.keys.values)
        self._is_cyclic = bool(given.get("cyclic"))
        if self._is_cyclic:
            self.options["cyclic"] = True
        for keyword in keywords:
            self.options[keyword] = _READERS[keyword](self, keyword, given[keyword])

    def around(self, others: list[_native.Condition]) -> list[_native.Condition]:
        """These conditions and ``others``, all under ``cyclic`` if that was given."""
        conditions = list(others)
        for names, named in self._conditions.items():
            if names is not None and (self.keys is not None or names.items.have_repeats):
                named = [_native.Condition.by_key(names.items.classes, named)]
            conditions += named
        return [_native.Condition.cyclic(conditions)] if self._is_cyclic else conditions

    def meaning(self, others: list[Hashable]) -> Hashable:
        """What they mean together with ``others``, for equality."""
        keys = None if self.keys is None else tuple(self.keys.classes)
        return frozenset([*self._meaning, *others]), keys, self._is_cyclic

    def _names_for(self, keyword: str) -> Names:
        reads_elements = keyword in _ABOUT_GROUPS or not self._subject.listing.has_blocks
        if reads_elements not in self._names:
            self._names[reads_elements] = (
                Names(self.keys, "keys")
                if self.keys is not None and reads_elements
                else Names(self._subject.items(keyword))
            )
        return self._names[reads_elements]

    def _add(self, names: Names | None, condition: _native.Condition, *meaning: Hashable) -> None:
        natural("the number of constraints", len(self._meaning) + 1, MOST_CONDITIONS)
        self._conditions.setdefault(names, []).append(condition)
        self._meaning.append(meaning)

    # Each reader below takes a keyword and its value, and returns a copy of that value.

    def _sum(self, keyword: str, total: object) -> object:
        items, weights = self._subject.items(keyword), self._weights
        numbers: list[object] | None = None
        exact: list[Native] | None = None
        if weights is not None:
            given = values_for("weights", items, weights, are_numbers=True)
            numbers = [*map(unwrapped, given)]
        elif not items.are_symbols:
            numbers = [*map(unwrapped, items.numbers or items.values)]
        if numbers is not None:
            exact = natives(f"each item of a {keyword}, or its entry in weights,", numbers)
            if weights is not None or items.numbers is not None:
                self.options["weights"] = items.as_given(numbers)
        ends = tuple(map(unwrapped, ends_given(keyword, total)))
        least, most = (None if end is None else native(keyword, end) for end in ends)
        is_range, is_of_blocks = isinstance(total, range), keyword == "block_sum"
        condition = _native.Condition.sum(exact, least, most, is_range, is_of_blocks)
        self._add(None, condition, keyword, ends, None if numbers is None else tuple(numbers))
        return total

    def _max_run(self, keyword: str, given: object) -> object:
        longest = _count(keyword, given)
        self._add(self._names_for(keyword), _native.Condition.max_run(longest), keyword, longest)
        return longest

    def _min_gap(self, keyword: str, given: object) -> object:
        names = self._names_for(keyword)
        if as_integer(given) is not None or not isinstance(given, Iterable):
            gap = _count(keyword, given)
            self._add(names, _native.Condition.min_gap(gap, None), keyword, gap)
            return gap
        copies: list[tuple[object, object]] = []
        for items, least in entries(keyword, given):
            (classes, copy), gap = names.some(keyword, items), _count(keyword, least)
            self._add(names, _native.Condition.min_gap(gap, classes), keyword, gap, classes)
            copies.append((copy, gap))
        return as_mapping(copies)

    def _occurs(self, keyword: str, given: object) -> object:
        names = self._names_for(keyword)
        copies: list[tuple[object, object]] = []
        for items, times in entries(keyword, given):
            (classes, copy), run = names.some(keyword, items), bounds(keyword, times)
            condition = _native.Condition.occurs(classes, run, keyword == "block_occurs")
            self._add(names, condition, keyword, classes, run)
            copies.append((copy, run))
        return as_mapping(copies)

    def _at(self, keyword: str, given: object) -> object:
        names = self._names_for(keyword)
        copies: list[tuple[int, object]] = []
        for place, items in entries(keyword, given):
            position = min(integer(f"a position in {keyword}", place), NO_END)
            if position < 0:
                if (fixed_len := self._subject.fixed_len) is None:
                    raise ValueError(
                        f"these objects vary in length, so {keyword} counts from 0 only"
                    )
                if (position := position + fixed_len) < 0:
                    raise IndexError(f"the position {brief(place)} in {keyword} is out of range")
            classes, copy = names.some(keyword, items)
            condition = _native.Condition.at(position, classes, keyword == "at")
            self._add(names, condition, keyword, position, classes)
            copies.append((position, copy))
        return as_mapping(copies)

    def _pairs(self, keyword: str, given: object) -> object:
        names, is_directed = self._names_for(keyword), keyword != "not_adjacent"
        pairs = names.pairs(keyword, given, is_directed=is_directed)
        classes = [
            (names.one_or_absent(keyword, first), names.one_or_absent(keyword, second))
            for first, second in pairs
        ]
        if keyword == "before":
            for pair in classes:
                self._add(names, _native.Condition.before(*pair), keyword, *pair)
        elif classes:
            meaning = frozenset(pair if is_directed else frozenset(pair) for pair in classes)
            self._add(
                names, _native.Condition.not_neighbours(classes, is_directed), keyword, meaning
            )
        # A list is never taken for an item that is a tuple, as a pair of items could be.
        return [list(pair) if names.items.find(pair) is not None else pair for pair in pairs]

    def _groups(self, keyword: str, given: object) -> object:
        names = self._names_for(keyword)
        groups = names.groups(keyword, given)
        for classes, _ in groups:
            self._add(
                names, _native.Condition.group(classes, keyword == "together"), keyword, classes
            )
        return [members for _, members in groups]

    def _matching(self, keyword: str, given: Any) -> object:
        several = isinstance(given, Iterable) and not isinstance(given, (str, bytes))
        patterns = [text(keyword, one) for one in (collect(keyword, given) if several else [given])]
        # Each item is written as itself, even if it equals one that is written otherwise.
        names = self._names_for(keyword)
        length("the largest symbol", max(len(names.items) - 1, 0))
        letters = [str(item) for item in names.items.values]
        for pattern in patterns:
            condition = _native.Condition.matching(pattern, letters, keyword == "matching")
            on_blocks = names if self._subject.listing.has_blocks else None
            self._add(on_blocks, condition, keyword, pattern, tuple(letters))
        return patterns if several else patterns[0]


_READERS: dict[str, Callable[[Keywords, str, Any], object]] = {
    **dict.fromkeys(["sum", "block_sum"], Keywords._sum),
    "max_run": Keywords._max_run,
    "min_gap": Keywords._min_gap,
    **dict.fromkeys(["occurs", "block_occurs"], Keywords._occurs),
    **dict.fromkeys(["at", "not_at"], Keywords._at),
    **dict.fromkeys(["before", "not_adjacent", "not_followed_by"], Keywords._pairs),
    **dict.fromkeys(["together", "apart"], Keywords._groups),
    **dict.fromkeys(["matching", "not_matching"], Keywords._matching),
}
