"""Succession rules."""

from collections.abc import Iterable
from typing import Any, Literal, SupportsIndex

from combgen import _native
from combgen._arguments import collect, integer, length, natural
from combgen._arguments import text as read_text
from combgen._calls import Call, replayable
from combgen._family import Family
from combgen._notation import Symbols
from combgen._permutations import read_patterns


def _read_params(params: dict[str, SupportsIndex]) -> dict[str, int]:
    values = {name: integer(name, value) for name, value in sorted(params.items())}
    for name, value in values.items():
        natural(f"the size of {name}", abs(value), 2**63 - 1)
    return values


@replayable()
class Rule:
    """A succession rule, from text in the command's language, with values for its parameters.

    >>> catalan = combgen.Rule('''
    ...     axiom (2)
    ...     (k) -> (2..k+1)
    ... ''')
    >>> catalan.level_sizes(5)
    [1, 2, 5, 14, 42, 132]
    >>> catalan.level(2)[-1]
    (1, 2)
    """

    __module__ = "combgen"

    def __init__(self, text: str, /, **params: SupportsIndex) -> None:
        self._define("Rule", read_text("text", text), _read_params(params))

    def _define(self, maker: str, source: str, params: dict[str, int]) -> None:
        self._call, self._key = Call(maker, (source,), params), (maker, source, *params.items())
        self._rule = _native.Rule(source, maker == "Rule.named", list(params.items()))
        #: The last level that a path was read in, since the next is likely to be of it too.
        self._recent: tuple[int, _native.Level] | None = None

    @staticmethod
    @replayable("Rule.named")
    def named(name: str, /, **params: SupportsIndex) -> "Rule":
        """A rule of the :meth:`catalog`.

        >>> combgen.Rule.named("bounded-size", p=2).level_sizes(5)
        [1, 2, 3, 5, 8, 13]
        """
        rule = Rule.__new__(Rule)
        rule._define("Rule.named", read_text("name", name), _read_params(params))
        return rule

    @staticmethod
    def catalog() -> dict[str, str]:
        """The name of each built-in rule, and what its level m holds.

        >>> "motzkin" in combgen.Rule.catalog()
        True
        """
        return dict(_native.Rule.catalog())

    @staticmethod
    def discover(avoid: str | Iterable[str]) -> "Rule":
        """A rule whose level m counts the permutations of m + 1 that avoid classical patterns.

        >>> combgen.Rule.discover(["321", "312"]).level_sizes(4)
        [1, 2, 4, 8, 16]
        """
        return Rule(_native.Rule.discover(read_patterns(avoid)))

    @property
    def text(self) -> str:
        """The rule as it was written, with its parameters' defaults."""
        return self._rule.text

    @replayable("level")
    def level(self, n: SupportsIndex) -> Family[tuple[int, ...]]:
        """The nodes of level ``n``, each as the child taken at every step from the root."""
        n = length("n", n)
        call = Call("level", (n,), receiver=self)
        listing = _native.Listing("eco", self._level(n), {})
        return Family._make(call, (self._key, n), listing, Symbols())

    def _level(self, n: int) -> _native.Level:
        if (recent := self._recent) is None or recent[0] != n:
            self._recent = recent = n, self._rule.level(n)
        return recent[1]

    def level_sizes(self, n: SupportsIndex) -> list[int]:
        """The sizes of the levels from 0 to ``n``."""
        return self._rule.level_sizes(length("n", n))

    def _path(
        self, n: SupportsIndex, path: Iterable[SupportsIndex]
    ) -> tuple[_native.Level, list[int]]:
        steps = [natural("a step", step) for step in collect("path", path)]
        return self._level(length("n", n)), steps

    def labels(self, n: SupportsIndex, path: Iterable[SupportsIndex]) -> list[tuple[int, ...]]:
        """The labels from the axiom down to a node of level ``n``.

        >>> combgen.Rule.named("catalan").labels(2, (1, 2))
        [(2,), (3,), (4,)]
        """
        level, steps = self._path(n, path)
        return [tuple(label) for label in level.labels(steps)]

    def decode(
        self,
        n: SupportsIndex,
        path: Iterable[SupportsIndex],
        notation: Literal["bits", "parts", "perm"],
    ) -> tuple[int, ...]:
        """What a node of level ``n`` stands for, in a rule of the catalogue that has that notation.

        >>> rule = combgen.Rule.named("compositions")
        >>> sorted(rule.decode(2, path, "parts") for path in rule.level(2))
        [(1, 1, 1), (1, 2), (2, 1), (3,)]
        """
        return tuple(self._rule.decode(*self._path(n, path), read_text("notation", notation)))

    def generating_function(self) -> str:
        """The generating function of the sizes, in lowest terms, if the labels are finitely many.

        >>> combgen.Rule.named("compositions").generating_function()
        '1 / (1 - 2*x)'
        """
        return self._rule.generating_function()

    def guess(self) -> str | None:
        """An algebraic equation or a recurrence that fits the sizes, if one is found."""
        return self._rule.guess()

    def diagram(
        self, n: SupportsIndex, format: Literal["text", "dot", "svg", "tikz"] = "text"
    ) -> str:
        """The tree down to level ``n``, with its labels.

        >>> print(combgen.Rule.named("catalan").diagram(1), end="")
        (2)
        ├─ (2)
        └─ (3)
        """
        return self._rule.diagram(length("n", n), read_text("format", format))

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, Rule) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return str(self._call)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call.reduce()
