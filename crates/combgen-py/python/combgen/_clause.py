"""Reads one call of ``where``: its keywords, its conditions, and the user's own functions."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any, TypeAlias

from combgen import _native
from combgen._arguments import brief, natural
from combgen._condition import Condition, check_state
from combgen._items import Items
from combgen._keywords import MOST_CONDITIONS, Keywords, Subject
from combgen._notation import Symbols
from combgen._warning import warn


@dataclass(frozen=True)
class Callback:
    """A function that the Rust half calls. That half refers to it weakly, so that the collector
    can free a cycle through it, and each family that may call it keeps it alive."""

    function: "partial[Any]"
    #: Whether it is asked about each object or prefix, and not once for each state.
    is_test: bool


Lent: TypeAlias = tuple[Callback, ...]


class _Stepper:
    """A user's step on numbers. The Rust half remembers each answer."""

    def __init__(
        self,
        items: Sequence[Any],
        start: Hashable,
        step: Callable[[Any, int, Any], Hashable],
        ending: Callable[[Any], object] | None = None,
    ) -> None:
        self._items, self._step, self._ending = items, step, ending
        self._numbers: dict[Hashable, int] = {start: 0}
        self._states: dict[int, Hashable] = {0: start}
        self._unused = count(1)

    def step(self, number: int, position: int, item: int) -> int | None:
        if (state := self._step(self._states[number], position, self._items[item])) is None:
            return None
        check_state("the result of a step", state)
        if state not in self._numbers:
            # In this order, neither another thread nor Ctrl-C sees a number without its state.
            self._states[new := next(self._unused)] = state
            self._numbers.setdefault(state, new)
        return self._numbers[state]

    def accepts(self, number: int) -> object:
        return self._ending is None or self._ending(self._states[number])


def _first_twins(items: Items) -> list[int] | None:
    """For each item, the first that a function could not tell from it, as it can 1 from True."""
    if not items.have_repeats:
        return None
    firsts: dict[Hashable, int] = {}
    looks = zip(items.classes, map(type, items.values), map(brief, items.values), strict=True)
    return [firsts.setdefault(look, place) for place, look in enumerate(looks)]


def _hashable(function: object) -> Hashable:
    try:
        hash(function)
    except TypeError:
        return id(function)
    return function


@dataclass
class _Read:
    """Conditions that must all hold, once they have been read for a family."""

    native: list[_native.Condition]
    #: What they mean, for equality.
    key: list[Hashable]
    #: An argument that gives them again, safe from later changes to the caller's own.
    copy: Any


class Clause:
    """The conditions of one call, on the family that has this listing and notation."""

    def __init__(
        self,
        listing: _native.Listing,
        notation: Symbols,
        lengths: Callable[[], tuple[int, int]],
        conditions: Sequence[object],
        keywords: Mapping[str, Any],
    ) -> None:
        self._subject = Subject(listing, notation, lengths)
        #: Each condition that has been read, by its identity. One that stands twice is asked once.
        self._known: dict[int, _Read] = {}
        self._leaves = 0
        self._lent: list[Callback] = []

        own = Keywords(self._subject, keywords, None, has_others=bool(conditions))
        self._keys = own.keys
        parts = [self._read(condition) for condition in conditions]
        self.native = own.around([one for part in parts for one in part.native])
        self.key: Hashable = own.meaning([one for part in parts for one in part.key])
        self.args, self.options = tuple(part.copy for part in parts), own.options
        self.lent: Lent = tuple(self._lent)

        has_own_items = notation.items is not None and not notation.items.are_symbols
        for message in listing.warnings(self.native, notation.spelling, has_own_items):
            warn(message)

    def _read(self, condition: object) -> _Read:
        if (read := self._known.get(id(condition))) is None:
            read = self._known[id(condition)] = self._read_anew(condition)
        self._leaves += len(read.native)
        natural("the number of conditions", self._leaves, 4 * MOST_CONDITIONS)
        return read

    def _read_anew(self, condition: object) -> _Read:
        if not isinstance(condition, Condition):
            if not callable(condition):
                raise TypeError(f"where takes Conditions and functions, not {brief(condition)}")
            return self._test(condition, condition, is_of_prefixes=False)
        name, args = condition._call.name, condition._call.args
        if name == "Condition":
            inner = Keywords(self._subject, condition._call.options, self._keys, has_others=False)
            return _Read(inner.around([]), [inner.meaning([])], Condition(**inner.options))
        if name == "Condition.from_prefix":
            return self._test(condition, args[0], is_of_prefixes=True)
        if name == "Condition.from_step":
            return self._steps(condition, args)
        parts, spelling = [*map(self._read, args)], self._subject.notation.spelling
        native = [one for part in parts for one in part.native]
        if name == "any_of":
            native = [_native.Condition.any([part.native for part in parts], spelling)]
        elif name == "negation":
            native = [_native.Condition.not_all(native, spelling)]
        meaning = name, frozenset(frozenset(part.key) for part in parts)
        return _Read(native, [meaning], Condition._of(name, *(part.copy for part in parts)))

    def _lend(self, function: Callable[..., Any], *, is_test: bool) -> "partial[Any]":
        self._lent.append(Callback(partial(function), is_test))
        return self._lent[-1].function

    def _test(self, given: object, test: Callable[[Any], object], *, is_of_prefixes: bool) -> _Read:
        listing, notation = self._subject.listing, self._subject.notation
        if is_of_prefixes:
            # Only a notation that has a symbol for each item can write a prefix.
            notation.elements(listing)
        lent = self._lend(test, is_test=True)
        native = _native.Condition.from_test(lent, notation.spelling, is_of_prefixes)
        return _Read([native], [("test", is_of_prefixes, _hashable(test))], given)

    def _steps(self, given: Condition, args: tuple[Any, ...]) -> _Read:
        items = self._subject.notation.symbols(self._subject.listing)
        stepper = _Stepper(items.values, *args)
        step, accepts = (self._lend(one, is_test=False) for one in (stepper.step, stepper.accepts))
        native = _native.Condition.from_steps(step, accepts, _first_twins(items))
        return _Read([native], [("steps", *map(_hashable, args))], given)
