"""Reads the numbers and ranges that callers give, with errors that name the argument."""

import math
import operator
import os
import reprlib
import sys
from collections.abc import Iterable
from itertools import islice
from numbers import Number
from typing import Any, SupportsIndex, TypeAlias, TypeVar

from combgen import _native
from combgen._warning import warn

T = TypeVar("T")

#: One number, a ``range``, or ``(least, most)`` with both included and ``None`` for no end.
Bounds: TypeAlias = (
    SupportsIndex | range | tuple[SupportsIndex | None, SupportsIndex | float | None]
)
#: One number, a ``range``, any of those in a collection, or ``(least, None)``.
Numbers: TypeAlias = (
    SupportsIndex
    | Iterable[SupportsIndex | range]
    | tuple[SupportsIndex | None, SupportsIndex | float | None]
)
#: Consecutive numbers in their standard form: one number, a ``range`` of several or of none, or
#: ``(least, None)``. Equal sets of numbers have equal forms, and the Rust half reads these.
Run: TypeAlias = int | range | tuple[int, None]

NO_END = 2 * sys.maxsize + 1


def exact(value: object) -> str:
    """As ``repr``, also for an integer with more digits than Python prints in decimal."""
    if isinstance(value, int) and value.bit_length() > 2000:
        return hex(value)
    if isinstance(value, range) and max(abs(value.start), abs(value.stop)).bit_length() > 2000:
        return f"range({value.start:#x}, {value.stop:#x}, {value.step:#x})"
    return repr(value)


def brief(value: object) -> str:
    """A short text of any value, for a message."""
    if isinstance(value, int) and value.bit_length() > 128:
        return f"about {'-' if value < 0 else ''}10**{value.bit_length() * 30103 // 100000}"
    try:
        return reprlib.repr(value)
    except ValueError:
        return f"this {type(value).__name__}"


def as_integer(value: object) -> int | None:
    """The ``int`` that ``value`` stands for in an index, if any."""
    # These two tests answer most calls, far sooner than the general case below would.
    if type(value) is int:
        return value
    if not hasattr(value, "__index__"):
        return None
    try:
        return operator.index(value)
    except TypeError:
        return None


def integer(name: str, value: object) -> int:
    number = as_integer(value)
    if number is None:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    return number


def natural(name: str, value: object, most: int | None = sys.maxsize) -> int:
    number = integer(name, value)
    if number < 0:
        raise ValueError(f"{name} must not be negative, but is {brief(number)}")
    if most is not None and number > most:
        raise OverflowError(f"{name} is {brief(number)}, above the limit of {most}")
    return number


def length(name: str, value: object) -> int:
    """A size n or k."""
    if type(value) is int and 0 <= value <= _native.MAX_LEN:
        return value
    return natural(name, value, _native.MAX_LEN)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return str(value)


def collect(name: str, values: Iterable[T]) -> tuple[T, ...]:
    """All the values. An endless iterator is refused as soon as it is past the limit."""
    try:
        iterator = iter(values)
    except TypeError:
        raise TypeError(f"{name} must be iterable, not {type(values).__name__}") from None
    collected = tuple(islice(iterator, _native.MAX_LEN + 1))
    if len(collected) > _native.MAX_LEN:
        raise OverflowError(f"{name} holds more than the limit of {_native.MAX_LEN} values")
    return collected


def range_size(ranks: range) -> int:
    """As ``len``, of any size."""
    return (ranks[-1] - ranks.start) // ranks.step + 1 if ranks else 0


def _unless_open(end: object, infinity: float) -> object:
    return None if isinstance(end, Number) and end == infinity else end  # type: ignore[comparison-overlap]


def ends_given(name: str, value: object) -> tuple[object, object]:
    """The least and the greatest that a number, a range or a pair allows, as they were given. An
    end of a pair that is infinite is ``None``."""
    if isinstance(value, range):
        if value.step != 1:
            raise ValueError(f"{name} must be a range with the step 1")
        return value.start, value.stop - 1
    if isinstance(value, tuple) and len(value) == 2:
        return _unless_open(value[0], -math.inf), _unless_open(value[1], math.inf)
    if isinstance(value, (tuple, list, set, frozenset, str)) or value is None:
        raise TypeError(f"{name} must be a number, a range or (least, most), not {brief(value)}")
    return value, value


def _run(least: int, most: int) -> int | range:
    return least if least == most else range(least, most + 1)


def bounds(name: str, value: object) -> Run:
    """The numbers that a :data:`Bounds` on something that is counted allows."""
    low, high = ends_given(name, value)
    least = 0 if low is None else natural(name, low, None)
    most = max(least, NO_END) if high is None else integer(name, high)
    if least <= most:
        return (min(least, NO_END), None) if most >= NO_END else _run(least, most)
    if isinstance(value, range):
        return range(1, 1)
    raise ValueError(f"{name} runs backwards; give (least, most)")


def optional_bounds(name: str, value: object) -> Run | None:
    """As :func:`bounds`, but ``None`` where every number is allowed."""
    return None if value is None or (run := bounds(name, value)) == (0, None) else run


def _as_range_if_open(name: str, pair: tuple[object, object], stop: int) -> object:
    """A pair with an open end can only be a range. Any other is two numbers, though it would be a
    range as a bound."""
    low, high = ends_given(name, pair)
    if low is None or high is None:
        least = 0 if low is None else natural(name, low, None)
        return range(least, stop if high is None else integer(name, high) + 1)
    first, second = as_integer(low), as_integer(high)
    if first is not None and second is not None and second > first + 1:
        warn(
            f"{name}=({brief(first)}, {brief(second)}) means those two numbers alone; write "
            f"range({brief(first)}, {brief(second + 1)}) for all from the one to the other, or a "
            "list for the two"
        )
    return pair


def numbers(name: str, value: Any, largest: int, stop: int = NO_END) -> tuple[int | range, ...]:
    """The runs of consecutive numbers that ``value`` holds, as far as they reach ``largest``.
    A pair with no upper end runs up to ``stop``."""
    if isinstance(value, tuple) and len(value) == 2:
        value = _as_range_if_open(name, value, stop)
    is_single = isinstance(value, range) or as_integer(value) is not None
    entries: Iterable[object] = [value] if is_single else collect(name, value)
    runs: list[tuple[int, int]] = []
    for entry in entries:
        if not isinstance(entry, range):
            number = natural(name, entry, None)
            runs.append((number, number))
        elif entry:
            rising = entry if entry.step > 0 else entry[::-1]
            least, most = natural(name, rising[0], None), min(rising[-1], largest)
            if rising.step == 1:
                runs.append((least, most))
            else:
                spaced = collect(name, range(least, most + 1, rising.step))
                runs += [(number, number) for number in spaced]
        natural(f"the number of {name}", len(runs), 2 * _native.MAX_LEN)
    merged: list[tuple[int, int]] = []
    for least, most in sorted(run for run in runs if run[0] <= largest):
        if merged and least <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(most, merged[-1][1]))
        else:
            merged.append((least, most))
    return tuple(_run(least, most) for least, most in merged)


def seed_or_state(seed: SupportsIndex | None) -> int | bytes:
    """The seed; or a state from the system, which a forked process does not share."""
    if seed is None:
        return os.urandom(32)
    return natural("seed", seed, 2**64 - 1)
