"""Reads the terms of a score, and gives its totals the kind of number that went in."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from typing import Any

from combgen import _native
from combgen._matrices import Matrix, by_pair, by_position
from combgen._notation import Symbols
from combgen._numbers import Native, natives
from combgen._values import values_for
from combgen._warning import warn

#: Makes a total from its numerator and its denominator.
Kind = Callable[[int, int], Any]


def _decimal(places: int, numerator: int, denominator: int) -> Decimal:
    # Dividing one Decimal by another would round to the context's precision.
    return Decimal(f"{numerator * 10**places // denominator}E-{places}")


def _kind_of(given: Sequence[object], read: Sequence[Native]) -> Kind:
    """The kind of number that adding these gives. Beside a Fraction, a Decimal counts as one."""
    forms = set(map(type, read))
    decimals = [number for number in given if isinstance(number, Decimal)] if str in forms else []
    if forms & {float, _native.Single} or (str in forms and not decimals):
        return int.__truediv__
    if tuple in forms:
        return Fraction
    if decimals:
        return partial(_decimal, max(0, *(-int(one.as_tuple().exponent) for one in decimals)))
    return int.__floordiv__


class Score:
    """The terms of one call, on the family that has this listing and notation."""

    def __init__(
        self,
        listing: _native.Listing,
        notation: Symbols,
        weights: Any,
        position_weights: Any,
        adjacent_weights: Any,
        pair_weights: Any,
        is_cyclic: bool,
    ) -> None:
        self._listing, self._spelling = listing, notation.spelling
        self._given: list[object] = []
        self._read: list[Native] = []
        items = notation.elements(listing)

        each: list[Native] | None = None
        if weights is not None:
            [each] = self._numbers(
                "weights", [values_for("weights", items, weights, are_numbers=True)]
            )
        elif position_weights is adjacent_weights is pair_weights is None and not items.are_symbols:
            if listing.has_blocks:
                warn(
                    "with no weights, a set partition scores the numbers of its blocks, from 0, "
                    "and not its items; give pair_weights= or position_weights="
                )
            else:
                [each] = self._numbers(
                    "the items, or weights,", [[*(items.numbers or items.values)]]
                )

        position = adjacent = pair = None
        if position_weights is not None:
            choices = notation.choices(listing)
            matrix = by_position("position_weights", items, position_weights, choices)
            position = self._numbers("position_weights", matrix)
        if adjacent_weights is not None:
            listing.check_option("adjacent_weights")
            matrix = by_pair("adjacent_weights", items, adjacent_weights, self._meetings(is_cyclic))
            adjacent = self._numbers("adjacent_weights", matrix)
        if pair_weights is not None:
            matrix = by_pair("pair_weights", items, pair_weights, self._meetings(False))
            pair = self._numbers("pair_weights", matrix)
        self._native = _native.Score(each, position, adjacent, pair, is_cyclic)
        self._kind = _kind_of(self._given, self._read)

    def _meetings(self, is_cyclic: bool) -> Callable[[int, int], bool]:
        """Tells whether one symbol can ever stand before another. A user's function may well fail
        on a pair that cannot, such as a city and itself."""
        listing = self._listing
        may_repeat = not listing.has_distinct_symbols
        may_fall = is_cyclic or not (listing.is_selection or listing.has_blocks)
        return lambda a, b: a < b or (may_repeat if a == b else may_fall)

    def _numbers(self, name: str, matrix: Matrix) -> list[list[Native]]:
        given = list(chain.from_iterable(matrix))
        read = natives(f"each of {name}", given)
        self._given += given
        self._read += read
        rest = iter(read)
        return [list(islice(rest, len(row))) for row in matrix]

    def top(self, count: int, is_lowest_first: bool) -> list[tuple[Any, Any]]:
        found = self._native.top(self._listing, self._spelling, count, is_lowest_first)
        return [(one, self._kind(*total)) for one, total in found]

    def distribution(self) -> dict[Any, int]:
        counts: dict[Any, int] = {}
        for exact, count in self._native.distribution(self._listing, self._spelling):
            # Two totals that differ only past a float's last digit become one.
            total = self._kind(*exact)
            counts[total] = counts.get(total, 0) + count
        return counts
