"""The user's items, and which of them are equal."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from numbers import Number
from typing import Any, SupportsIndex

from combgen._arguments import as_integer, collect, length, range_size


def are_equal(first: Any, second: Any) -> bool:
    """As a list compares its items, except that arrays are compared whole."""
    if first is second:
        return True
    shapes = getattr(first, "shape", ()), getattr(second, "shape", ())
    if shapes == ((), ()):
        return bool(first == second)
    return shapes[0] == shapes[1] and bool((first == second).all())


class Classes:
    """Numbers values as they are met. Equal values get one number, hashable or not."""

    def __init__(self) -> None:
        self.firsts: list[Any] = []
        self._hashable: dict[Any, int] = {}
        self._unhashable: list[int] = []

    def find(self, value: object) -> int | None:
        others: Iterable[int]
        try:
            if (number := self._hashable.get(value)) is not None:
                return number
            others = self._unhashable
        except TypeError:
            others = range(len(self.firsts))
        return next((other for other in others if are_equal(self.firsts[other], value)), None)

    def add(self, value: object) -> int:
        number = self.find(value)
        if number is None:
            number = len(self.firsts)
            self.firsts.append(value)
            try:
                self._hashable[value] = number
            except TypeError:
                self._unhashable.append(number)
        return number


class Items:
    """What the symbols stand for. They are compared only once a caller looks one up."""

    def __init__(self, values: Sequence[Any], given: object = None) -> None:
        self.values = values
        #: A short argument that gives them again.
        self.given = values if given is None else given

    @classmethod
    def read(cls, name: str, given: SupportsIndex | Iterable[Any]) -> "Items":
        """``given`` is an iterable, or a number n for ``range(n)``."""
        if as_integer(given) is not None:
            count = length(name, given)
            return cls(range(count), count)
        if isinstance(given, range):
            length(f"the length of {name}", range_size(given))
            return cls(given)
        if not hasattr(given, "__iter__") and not hasattr(given, "__getitem__"):
            raise TypeError(f"{name} must be an integer or iterable, not {type(given).__name__}")
        values = collect(name, given)  # type: ignore[arg-type]
        return cls(values, given if type(given) in (str, bytes) else None)

    @classmethod
    def read_optional(
        cls, name: str, given: SupportsIndex | Iterable[Any] | None
    ) -> "tuple[Items | None, object]":
        """The items, if there are any, and a short argument that gives the same again."""
        if given is None:
            return None, None
        items = cls.read(name, given)
        return items, items.given

    def __len__(self) -> int:
        return len(self.values)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Items)
            and len(self) == len(other)
            and all(map(are_equal, self.values, other.values))
        )

    def __hash__(self) -> int:
        return hash(tuple(self.values))

    @property
    def are_symbols(self) -> bool:
        """Whether they are the numbers from 0, so that each symbol stands for itself."""
        values = self.values
        return isinstance(values, range) and values.start == 0 and values.step == 1

    @cached_property
    def _numbered(self) -> tuple[Classes, list[int]]:
        classes = Classes()
        return classes, [classes.add(value) for value in self.values]

    @property
    def distinct(self) -> Sequence[Any]:
        """The first item of each class of equal ones."""
        return self.values if isinstance(self.values, range) else self._numbered[0].firsts

    @property
    def classes(self) -> Sequence[int]:
        """The class of each item."""
        return range(len(self)) if isinstance(self.values, range) else self._numbered[1]

    @cached_property
    def have_repeats(self) -> bool:
        return not isinstance(self.values, range) and len(self.distinct) < len(self)

    @cached_property
    def places(self) -> list[list[int]]:
        """For each class, where its items stand."""
        places: list[list[int]] = [[] for _ in self.distinct]
        for place, number in enumerate(self.classes):
            places[number].append(place)
        return places

    def find(self, value: object) -> int | None:
        """The class of the items that equal ``value``."""
        if not isinstance(self.values, range):
            return self._numbered[0].find(value)
        number = as_integer(value)
        if number is None and isinstance(value, Number):
            # Numbers that are equal have one hash, and that of a small integer is itself.
            number = next((near for near in (hash(value), -1) if are_equal(near, value)), None)
        return self.values.index(number) if number is not None and number in self.values else None

    def as_multiset(self) -> tuple["Items", tuple[int, ...]]:
        """Each distinct item once, where it first stands, and how often each occurs."""
        return Items(tuple(self.distinct)), tuple(map(len, self.places))
