"""Reads the arguments of ``where`` into the conditions of a description."""

from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from numbers import Rational, Real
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
    range_size,
    text,
)
from combgen._items import Items

#: Each constraint takes a step for each symbol, and many more could not finish.
_MOST_CONSTRAINTS = 10_000


def _pairs(name: str, given: Any) -> list[tuple[Any, Any]]:
    """A mapping's entries; or pairs, for keys that repeat or cannot be hashed."""
    entries = collect(name, given.items() if isinstance(given, Mapping) else given)
    if not all(isinstance(entry, (tuple, list)) and len(entry) == 2 for entry in entries):
        raise TypeError(f"{name} must be a mapping or a list of pairs, not {brief(given)}")
    return [(key, value) for key, value in entries]


def _as_mapping(pairs: list[tuple[Any, Any]]) -> object:
    with suppress(TypeError):
        if len(mapping := dict(pairs)) == len(pairs):
            return mapping
    return pairs


def _exactly(name: str, value: object) -> int | str | tuple[int, int]:
    """A number as the Rust half reads it. A float is given as the decimal that it prints as."""
    if (whole := as_integer(value)) is not None:
        return whole
    if isinstance(value, Rational):
        return int(value.numerator), int(value.denominator)
    if not isinstance(value, (Real, Decimal)):
        raise TypeError(f"{name} must be a number, not {brief(value)}")
    decimal = Decimal(str(value))
    if not decimal.is_finite():
        raise ValueError(f"{name} must be finite, not {decimal}; an end of None is open")
    return str(decimal)


class Constraints:
    """The constraints of one call, on a family whose symbols stand for ``items``."""

    def __init__(self, items: Items, listing: _native.Listing) -> None:
        self._items, self._listing = items, listing
        #: The class of each number that was named, but is none of the items.
        self._absent: dict[int, int] = {}
        self.native: list[_native.Condition] = []
        #: What they mean, for equality.
        self.key: list[Hashable] = []
        #: The arguments that give them again, safe from later changes to the caller's own.
        self.options: dict[str, object] = {}

    def _add(self, condition: _native.Condition, *key: Hashable) -> None:
        natural("the number of constraints", len(self.native) + 1, _MOST_CONSTRAINTS)
        self.native.append(condition)
        self.key.append(key)

    def _one(self, name: str, item: object) -> int:
        number = self._items.find(item)
        if number is None:
            raise ValueError(f"{name} names {brief(item)}, which is none of the items")
        return number

    def _one_or_absent(self, name: str, item: object) -> int:
        """As ``_one``, except that a number outside a range of items is no mistake. It gets a
        class of its own, past the last one, which never occurs."""
        values, number = self._items.values, as_integer(item)
        if isinstance(values, range) and number is not None and number not in values:
            return self._absent.setdefault(number, len(values) + len(self._absent))
        return self._one(name, item)

    def _some(self, name: str, given: Any) -> tuple[tuple[int, ...], object]:
        """The classes of one item or of several, and a copy of the argument."""
        if (number := self._items.find(given)) is not None:
            return (number,), given
        # A number that no object holds is no mistake: it never occurs.
        values = self._items.values
        numbers = values if isinstance(values, range) else None
        if numbers is not None and as_integer(given) is not None:
            return (), given
        if not isinstance(given, Iterable):
            return (self._one(name, given),), given
        several: Iterable[object]
        if numbers is not None and isinstance(given, range):
            if range_size(given) > _native.MAX_LEN:
                length("the number of symbols", len(numbers) - 1)
                several = [number for number in numbers if number in given]
            else:
                several = given
        else:
            several = collect(name, given)
            if not isinstance(given, (str, bytes, tuple, frozenset, range)):
                given = set(several) if isinstance(given, set) else list(several)
        if numbers is not None:
            several = [one for one in several if (at := as_integer(one)) is None or at in numbers]
        return tuple(sorted({self._one(name, item) for item in several})), given

    def _distinct(self) -> Iterable[Any]:
        length("the largest symbol", max(len(self._items) - 1, 0))
        return self._items.distinct

    def sum(self, total: object, weights: Any) -> None:
        self.options["sum"] = total
        numbers: list[object] | None = None
        exact: list[int | str | tuple[int, int]] | None = None
        if weights is not None or not self._items.are_symbols:
            numbers = self._weights(weights)
            name = "each item of a sum, or its entry in weights,"
            exact = [_exactly(name, number) for number in numbers]
        ends = ends_given("sum", total)
        least, most = (None if end is None else _exactly("sum", end) for end in ends)
        condition = _native.Condition.sum(exact, least, most, isinstance(total, range))
        self._add(condition, "sum", ends, None if numbers is None else tuple(numbers))

    def _weights(self, weights: Any) -> list[object]:
        """What each distinct item adds to a sum."""
        numbers = list(self._distinct())
        if callable(weights):
            numbers = [weights(item) for item in numbers]
        elif weights is not None:
            found = {self._items.find(item): weight for item, weight in _pairs("weights", weights)}
            for number, item in enumerate(numbers):
                if number not in found:
                    raise ValueError(f"weights has no entry for {brief(item)}")
            numbers = [found[number] for number in range(len(numbers))]
        if weights is not None:
            self.options["weights"] = _as_mapping(list(zip(self._distinct(), numbers, strict=True)))
        return numbers

    def max_run(self, given: object) -> None:
        self.options["max_run"] = longest = min(natural("max_run", given, None), NO_END)
        self._add(_native.Condition.max_run(longest), "max_run", longest)

    def occurs(self, given: object) -> None:
        copies: list[tuple[object, object]] = []
        for items, times in _pairs("occurs", given):
            (classes, copy), run = self._some("occurs", items), bounds("occurs", times)
            self._add(_native.Condition.occurs(classes, run), "occurs", classes, run)
            copies.append((copy, run))
        self.options["occurs"] = _as_mapping(copies)

    def at(self, name: str, given: object) -> None:
        copies: list[tuple[int, object]] = []
        for place, items in _pairs(name, given):
            position = min(integer(f"a position in {name}", place), NO_END)
            if position < 0:
                if self._listing.fixed_len is None:
                    raise ValueError(f"these objects vary in length, so {name} counts from 0 only")
                if (position := position + self._listing.fixed_len) < 0:
                    raise IndexError(f"the position {brief(place)} in {name} is out of range")
            classes, copy = self._some(name, items)
            condition = _native.Condition.at(position, classes, name == "at")
            self._add(condition, name, position, classes)
            copies.append((position, copy))
        self.options[name] = _as_mapping(copies)

    def before(self, given: Any) -> None:
        entries = collect("before", given.items() if isinstance(given, Mapping) else given)
        is_pair = len(entries) == 2 and all(self._items.find(one) is not None for one in entries)
        if len(entries) == 2 and not any(isinstance(one, (tuple, list)) for one in entries):
            is_pair = True
        pairs = _pairs("before", [entries] if is_pair else entries)
        for pair in pairs:
            first, second = (self._one_or_absent("before", item) for item in pair)
            self._add(_native.Condition.before(first, second), "before", first, second)
        self.options["before"] = pairs[0] if is_pair else pairs

    def matching(self, name: str, given: Any) -> None:
        several = isinstance(given, Iterable) and not isinstance(given, (str, bytes))
        patterns = [text(name, one) for one in (collect(name, given) if several else [given])]
        letters = [str(item) for item in self._distinct()]
        for pattern in patterns:
            condition = _native.Condition.matching(pattern, letters, name == "matching")
            self._add(condition, name, pattern, tuple(letters))
        self.options[name] = patterns if several else patterns[0]
