"""Which values are equal, whether or not they can be hashed, and whatever arrays they hold."""

import dataclasses
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from typing import Any


def _fields(value: Any) -> list[Any]:
    return [getattr(value, field.name) for field in dataclasses.fields(value) if field.compare]


def are_equal(first: Any, second: Any) -> bool:
    """As a list compares its items, except that arrays and DataFrames are compared whole."""
    if first is second:
        return True
    shape = getattr(first, "shape", ())
    if shape != getattr(second, "shape", ()):
        return False
    try:
        answer = first == second
        if isinstance(answer, bool):
            return answer
        if shape != ():
            # pandas takes a missing value to differ from itself, unless it is asked in this way.
            if type(first) is type(second) and hasattr(first, "equals") and first.equals(second):
                return True
            return bool((answer.to_numpy() if hasattr(answer, "to_numpy") else answer).all())
        # An array comes from one of NumPy's numbers, which compares itself with each entry of a
        # list. From Python 3.13 on, it also comes from a dataclass whose last field is an array.
        is_array = getattr(answer, "shape", ()) != ()
        return _have_equal_parts(first, second) if is_array else bool(answer)
    except (TypeError, ValueError, RuntimeError):
        return _have_equal_parts(first, second)


def _have_equal_parts(first: Any, second: Any) -> bool:
    """Compares two containers whose own ``==`` failed, since it asked an array if it is true."""
    if isinstance(first, Mapping) and isinstance(second, Mapping):
        return first.keys() == second.keys() and all(are_equal(first[k], second[k]) for k in first)
    if dataclasses.is_dataclass(first) and type(first) is type(second):
        first, second = _fields(first), _fields(second)
    is_alike = any(isinstance(first, kind) and isinstance(second, kind) for kind in (list, tuple))
    return is_alike and len(first) == len(second) and all(map(are_equal, first, second))


def _outline(value: Any) -> Hashable:
    """Something that can be hashed, and is the same for equal values. Others may share it.

    It raises ``TypeError`` for a type whose equality is not known here.
    """
    with suppress(TypeError):
        hash(value)
        return value  # type: ignore[no-any-return]
    equality: object = type(value).__eq__
    if equality in (list.__eq__, tuple.__eq__):
        return tuple(map(_outline, value))
    if isinstance(value, dict):
        # A Counter is equal to one that has more keys with the count 0.
        entries = ((key, _outline(entry)) for key, entry in value.items())
        return frozenset(entry for entry in entries if hash(entry[1]) != 0)
    if isinstance(value, set):
        return frozenset(value)
    if isinstance(value, bytearray):
        return bytes(value)
    if _has_generated_equality(value):
        return tuple(map(_outline, _fields(value)))
    if hasattr(value, "shape") and hasattr(value, "tolist"):
        # A missing value differs from itself, and so does its hash.
        return _outline(value.tolist() if value.shape == () else value[value == value].tolist())
    raise TypeError


def _has_generated_equality(value: object) -> bool:
    """Whether it is a dataclass that is compared field by field."""
    source = getattr(getattr(type(value).__eq__, "__code__", None), "co_filename", None)
    return dataclasses.is_dataclass(value) and source == "<string>"


def _fingerprint(value: object) -> int | None:
    try:
        return hash(_outline(value))
    except (TypeError, ValueError, RecursionError):
        return None


class Classes:
    """Numbers values as they are met. Equal values get one number, hashable or not."""

    def __init__(self) -> None:
        self.firsts: list[Any] = []
        self._hashable: dict[Any, int] = {}
        self._unhashable: list[int] = []
        #: The numbers by fingerprint, once a value has been met that cannot be hashed. Those that
        #: have no fingerprint are under ``None``, and any value is compared with them.
        self._similar: dict[int | None, list[int]] | None = None

    def _first_equal(self, value: object, numbers: Iterable[int]) -> int | None:
        return next((number for number in numbers if are_equal(self.firsts[number], value)), None)

    def _find_similar(self, value: object) -> int | None:
        try:
            if (number := self._hashable.get(value)) is not None or not self._unhashable:
                return number
        except TypeError:
            pass
        if self._similar is None:
            similar: dict[int | None, list[int]] = {}
            for number, first in enumerate(self.firsts):
                similar.setdefault(_fingerprint(first), []).append(number)
            self._similar = similar
        if (fingerprint := _fingerprint(value)) is None:
            return self._first_equal(value, range(len(self.firsts)))
        numbers = [*self._similar.get(fingerprint, ()), *self._similar.get(None, ())]
        return self._first_equal(value, numbers)

    def find(self, value: object) -> int | None:
        if (number := self._find_similar(value)) is not None:
            return number
        # A type of the user's own may equal a list or a dict that has another fingerprint.
        is_hashable = isinstance(value, Hashable)
        return self._first_equal(
            value, self._unhashable if is_hashable else range(len(self.firsts))
        )

    def add(self, value: object) -> int:
        if (number := self._find_similar(value)) is not None:
            return number
        number = len(self.firsts)
        self.firsts.append(value)
        try:
            self._hashable[value] = number
        except TypeError:
            self._unhashable.append(number)
        if self._similar is not None:
            self._similar.setdefault(_fingerprint(value), []).append(number)
        return number
