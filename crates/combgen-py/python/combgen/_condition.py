"""Conditions as values, which can be joined and given to any family's ``where``."""

import copy
from collections.abc import Callable, Hashable, ItemsView, Iterator, KeysView, ValuesView
from types import MappingProxyType
from typing import Any, TypeAlias, TypeVar

from combgen._arguments import brief, collect
from combgen._calls import Call, replayable

State = TypeVar("State", bound=Hashable)

Operand: TypeAlias = "Condition | Callable[[Any], object]"

#: The keywords of ``where``, in the order in which they are read.
KEYWORDS = (
    *("sum", "block_sum", "weights", "key", "max_run", "min_gap", "not_adjacent"),
    *("not_followed_by", "cyclic", "occurs", "block_occurs", "before", "at", "not_at"),
    *("matching", "not_matching", "together", "apart"),
)

_OPERATORS = {"all_of": " & ", "any_of": " | "}


def _function(name: str, value: object) -> object:
    if not callable(value):
        raise TypeError(f"{name} must be a function, not {brief(value)}")
    return value


def _snapshot(name: str, value: object) -> object:
    """An argument that can be read again and again, and that its owner can no longer change."""
    if isinstance(value, (Iterator, ItemsView, KeysView, ValuesView)):
        return list(collect(name, value))
    if isinstance(value, MappingProxyType):
        return value.copy()
    return value if callable(value) else copy.copy(value)


@replayable()
class Condition:
    """The keywords of :meth:`Family.where` as a value. Conditions join by ``&``, ``|`` and ``~``,
    with each other and with functions of a whole object.

    >>> starts, ends = combgen.Condition(at={0: "a"}), combgen.Condition(at={-1: "a"})
    >>> ["".join(word) for word in combgen.words(2, "ab").where((starts | ends) & ~(starts & ends))]
    ['ab', 'ba']

    A condition knows no family, so its values are checked when ``where`` is given it.
    """

    __module__ = "combgen"
    __slots__ = ("_call",)

    _call: Call

    def __init__(self, **keywords: Any) -> None:
        for name in keywords:
            if name not in KEYWORDS:
                raise TypeError(
                    f"there is no condition {name!r}; use one of: {', '.join(KEYWORDS)}"
                )
        given = {name: _snapshot(name, one) for name, one in keywords.items() if one is not None}
        self._call = Call("Condition", (), given)

    @staticmethod
    def _of(name: str, *args: object) -> "Condition":
        condition = Condition.__new__(Condition)
        condition._call = Call(name, args)
        return condition

    @staticmethod
    @replayable("Condition.from_step")
    def from_step(
        start: State,
        step: Callable[[State, int, Any], State | None],
        ending: Callable[[State], object] | None = None,
    ) -> "Condition":
        """The objects for which ``step(state, position, item)`` never gives ``None``.

        The first state is ``start``, and each step gives the next. If there is an ``ending``, it
        must be true of the last state. States must be hashable. Each function is asked once for
        each input, so with few states even a vast family is counted and indexed.

        >>> def step(height, position, item):
        ...     return height + item if height + item >= 0 else None
        >>> paths = combgen.Condition.from_step(0, step, ending=lambda height: height == 0)
        >>> combgen.words(20, [1, -1]).where(paths).size
        16796
        """
        check_state("start", start)
        last = () if ending is None else (_function("ending", ending),)
        return Condition._of("Condition.from_step", start, _function("step", step), *last)

    @staticmethod
    @replayable("Condition.from_prefix")
    def from_prefix(test: Callable[[Any], object]) -> "Condition":
        """Keeps an object if ``test`` is true of its first item, its first two items, and so on.

        Once a prefix fails, all objects that start with it are skipped. So a test may assume that
        the shorter prefixes have passed, and need only look at the last item. A prefix of a set
        partition is the partition of its first few items.

        >>> def is_safe(row):
        ...     return all(abs(row[-1] - at) != len(row) - 1 - i for i, at in enumerate(row[:-1]))
        >>> combgen.permutations(8).where(combgen.Condition.from_prefix(is_safe)).size
        92
        """
        return Condition._of("Condition.from_prefix", _function("test", test))

    @staticmethod
    def _joined(name: str, *operands: object) -> "Condition":
        # A long chain of one operator stays flat, so that nothing recurses through it.
        parts: list[object] = []
        for operand in operands:
            if isinstance(operand, Condition) and operand._call.name == name:
                parts += operand._call.args
            elif isinstance(operand, Condition) or callable(operand):
                parts.append(operand)
            else:
                raise TypeError(f"a Condition joins another or a function, not {brief(operand)}")
        return Condition._of(name, *parts)

    def __and__(self, other: Operand) -> "Condition":
        return _all_of(self, other)

    def __rand__(self, other: Operand) -> "Condition":
        return _all_of(other, self)

    def __or__(self, other: Operand) -> "Condition":
        return _any_of(self, other)

    def __ror__(self, other: Operand) -> "Condition":
        return _any_of(other, self)

    def __invert__(self) -> "Condition":
        return _negation(self)

    def __bool__(self) -> bool:
        raise TypeError("a Condition is neither true nor false; join by &, | and ~")

    def __repr__(self) -> str:
        call = self._call
        if call.name in _OPERATORS:
            return f"({_OPERATORS[call.name].join(map(repr, call.args))})"
        return f"~{call.args[0]!r}" if call.name == "negation" else str(call)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call.reduce()


@replayable("all_of")
def _all_of(*operands: Operand) -> Condition:
    return Condition._joined("all_of", *operands)


@replayable("any_of")
def _any_of(*operands: Operand) -> Condition:
    return Condition._joined("any_of", *operands)


@replayable("negation")
def _negation(condition: Condition) -> Condition:
    return Condition._of("negation", condition)


def check_state(name: str, state: object) -> None:
    try:
        hash(state)
    except TypeError:
        raise TypeError(
            f"{name} is {brief(state)}, but a state must be hashable; use a tuple or a frozenset"
        ) from None
