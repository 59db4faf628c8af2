"""The user's items, and which of them are equal."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from numbers import Number
from typing import Any, SupportsIndex

from combgen import _native
from combgen._arguments import as_integer, brief, collect, length, range_size
from combgen._equality import Classes, are_equal
from combgen._numbers import is_numpy_boolean, narrow_floats
from combgen._warning import warn


def is_series(value: object) -> bool:
    """Whether it is a pandas Series. The package never imports pandas."""
    return hasattr(value, "iloc") and getattr(value, "ndim", None) == 1


def copies(name: str, counts: Mapping[Any, Any]) -> tuple[Any, ...]:
    """Each key as often as its count says. As for ``Counter.elements``, less than 0 means 0."""
    many = {key: as_integer(count) for key, count in counts.items()}
    for key, count in many.items():
        if count is None:
            raise TypeError(f"the count of {brief(key)} in {name} must be an integer")
    return collect(name, Counter(many).elements())


class Items:
    """What the symbols stand for. They are compared only once a caller looks one up."""

    def __init__(self, values: Sequence[Any], given: object = None) -> None:
        self.values = values
        #: A short argument that gives them again.
        self.given = values if given is None else given
        #: If they were sorted or merged: for each item as it was given, its place among them now.
        self.sources: Sequence[int] | None = None
        #: If they came from a Series: its index, in the order in which they were given.
        self.labels: Any = None
        #: What each adds to a sum that has no weights, if that is not the item itself.
        self.numbers: Sequence[Any] | None = None

    @classmethod
    def read(cls, name: str, given: SupportsIndex | Iterable[Any]) -> "Items":
        """``given`` is an iterable, or a number n for ``range(n)``."""
        # The tests below are slow beside the making of a small family.
        if (type(given) is str or type(given) is list) and len(given) <= _native.MAX_LEN:
            return cls(tuple(given), given if type(given) is str else None)
        if as_integer(given) is not None:
            count = length(name, given)
            return cls(range(count), count)
        if isinstance(given, range):
            length(f"the length of {name}", range_size(given))
            return cls(given)
        if not hasattr(given, "__iter__") and not hasattr(given, "__getitem__"):
            raise TypeError(f"{name} must be an integer or iterable, not {type(given).__name__}")
        values = collect(name, given)  # type: ignore[arg-type]
        items = cls(values, given if type(given) is bytes else None)
        if is_series(given):
            items.labels, items.numbers = given.index, narrow_floats(given)  # type: ignore[union-attr]
        return items

    @classmethod
    def read_multiset(cls, given: SupportsIndex | Iterable[Any], is_multiset: object) -> "Items":
        """The items of a function that has the option ``multiset``. With that option, a mapping
        from items to whole numbers says how often each occurs."""
        if isinstance(given, Counter) and not is_multiset and set(given.values()) - {1}:
            warn(
                "the counts of this Counter are ignored, and each key is one item; give "
                "multiset=True to use the counts, or list(counter) for the keys alone"
            )
        if is_multiset and isinstance(given, Mapping):
            are_counts = all(as_integer(count) is not None for count in given.values())
            if are_counts or isinstance(given, Counter):
                return cls(copies("items", given))
        return cls.read("items", given)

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
        if number is None and (isinstance(value, Number) or is_numpy_boolean(value)):
            # Numbers that are equal have one hash, and that of a small integer is itself.
            number = next((near for near in (hash(value), -1) if are_equal(near, value)), None)
        return self.values.index(number) if number is not None and number in self.values else None

    def _rearranged(self, picked: Sequence[int], sources: Sequence[int]) -> "Items":
        items = Items(tuple(self.values[place] for place in picked))
        items.sources, items.labels = sources, self.labels
        if self.numbers is not None:
            items.numbers = [self.numbers[place] for place in picked]
        return items

    def as_multiset(self) -> tuple["Items", tuple[int, ...]]:
        """Each distinct item once, where it first stands, and how often each occurs."""
        firsts = [places[0] for places in self.places]
        return self._rearranged(firsts, self.classes), tuple(map(len, self.places))

    def sorted(self) -> "Items":
        """The same items, rising."""
        order = sorted(range(len(self)), key=self.values.__getitem__)
        return self._rearranged(order, sorted(range(len(self)), key=order.__getitem__))

    def as_given(self, values: Sequence[Any]) -> list[Any]:
        """``values``, which stand beside these items, as a list beside those that were given."""
        return list(values) if self.sources is None else [values[at] for at in self.sources]
