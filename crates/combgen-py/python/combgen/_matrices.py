"""Reads the terms of a score that have two arguments: a position and an item, or two items.

The user gives a matrix by the items' indices, a DataFrame by their labels, a function of the two,
or a mapping from pairs. The result has a column for each place among the items.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from combgen._arguments import brief, collect, integer
from combgen._equality import are_equal
from combgen._items import Items, is_series
from combgen._memory import check_fits
from combgen._numbers import narrow_floats
from combgen._values import values_for

Matrix: TypeAlias = list[list[Any]]

#: About what one number takes on its way to the library, in bytes.
_NUMBER_BYTES = 200


def _zeros(name: str, rows: int, columns: int) -> Matrix:
    what = f"{name} of {rows} by {columns} numbers"
    check_fits(what, rows * columns * _NUMBER_BYTES, "use fewer items")
    return [[0] * columns for _ in range(rows)]


def _is_table(value: object) -> bool:
    return hasattr(value, "iloc") and hasattr(value, "columns")


def _class_of(name: str, items: Items, label: object) -> int:
    if (number := items.find(label)) is None:
        raise ValueError(f"{name} names {brief(label)}, which is none of the items")
    return number


def _entries(name: str, given: Mapping[Any, Any]) -> list[tuple[Any, Any, Any]]:
    """The two keys and the number of each entry of a mapping from pairs, or of one to mappings."""
    entries: list[tuple[Any, Any, Any]] = []
    for key, value in given.items():
        if isinstance(value, Mapping) or is_series(value):
            entries += [(key, second, number) for second, number in value.items()]
        elif isinstance(key, (tuple, frozenset, str)) and len(key) == 2:
            first, second = tuple(key)
            entries.append((first, second, value))
        else:
            raise TypeError(f"the keys of {name} must be pairs, but one is {brief(key)}")
    return entries


def _picks(name: str, items: Items, labels: Sequence[Any]) -> Sequence[int] | None:
    """For each item, the place of its label. It is ``None`` if the labels are only the numbers of
    their rows or columns, which then stand beside the items."""
    if len(labels) == len(items) and all(map(are_equal, labels, items.values)):
        return range(len(labels))
    are_numbers = all(map(are_equal, labels, range(len(labels))))
    if are_numbers and any(items.find(label) is None for label in labels):
        return None
    places: dict[int, int] = {}
    for place, label in enumerate(labels):
        if places.setdefault(_class_of(name, items, label), place) != place:
            raise ValueError(f"{name} has the label {brief(label)} twice")
    for item, number in zip(items.values, items.classes, strict=True):
        if number not in places:
            raise ValueError(f"{name} has no entry for {brief(item)}")
    return [places[number] for number in items.classes]


def _beside(name: str, items: Items, given: Any, picks: Sequence[int] | None) -> list[Any]:
    if picks is None:
        return values_for(name, items, given, are_numbers=False)
    return [given[place] for place in picks]


def _table_rows(name: str, items: Items, table: Any) -> Matrix:
    """The rows of a DataFrame as they stand, each with a column for each item."""
    columns = (table.iloc[:, place] for place in range(len(table.columns)))
    rows = zip(*(narrow_floats(column) or column.tolist() for column in columns), strict=True)
    picks = _picks(name, items, list(table.columns))
    return [_beside(f"a row of {name}", items, row, picks) for row in rows]


def _plain_rows(name: str, given: Any) -> tuple[Any, ...]:
    # NumPy's own numbers are slow to read, and only a narrow float is changed by leaving them.
    dtype = getattr(given, "dtype", None)
    if hasattr(given, "tolist") and dtype not in ("float16", "float32"):
        given = given.tolist()
    rows = collect(name, given)
    if not all(isinstance(row, Iterable) for row in rows):
        raise ValueError(f"{name} must be a matrix, whose rows have a number for each item")
    return rows


def by_position(name: str, items: Items, given: Any, choices: Sequence[range]) -> Matrix:
    """A row for each position. ``choices`` has the items that can stand at each."""
    matrix = _zeros(name, len(choices), len(items))
    if callable(given):
        for position, places in enumerate(choices):
            for place in places:
                matrix[position][place] = given(position, items.values[place])
        return matrix
    if isinstance(given, Mapping):
        for key, item, number in _entries(name, given):
            if not 0 <= (position := integer(f"a position in {name}", key)) < len(matrix):
                raise ValueError(f"{name} names the position {brief(key)}, which is out of range")
            for place in items.places[_class_of(name, items, item)]:
                matrix[position][place] = number
        return matrix
    if _is_table(given):
        rows, labels = _table_rows(name, items, given), list(given.index)
        # Any other labels are the user's names for the positions.
        is_numbered = set(labels) == set(range(len(labels)))
        return [rows[labels.index(at)] for at in range(len(rows))] if is_numbered else rows

    def row_at(position: int, row: Any) -> list[Any]:
        """In a product, a row may have just the items of its own factor."""
        places = choices[position] if position < len(choices) else range(len(items))
        is_short = isinstance(row, Sequence) and len(row) == len(places) < len(items)
        if is_short or (isinstance(row, Mapping) and len(places) < len(items)):
            own = Items(items.values[places.start : places.stop])
            numbers = values_for(f"row {position} of {name}", own, row, are_numbers=False)
            return [0] * places.start + numbers + [0] * (len(items) - places.stop)
        return values_for(f"row {position} of {name}", items, row, are_numbers=False)

    return [row_at(position, row) for position, row in enumerate(_plain_rows(name, given))]


def by_pair(name: str, items: Items, given: Any, can_meet: Callable[[int, int], bool]) -> Matrix:
    """A row for each item. A function is asked only about the places that ``can_meet``."""
    matrix = _zeros(name, len(items), len(items))
    if callable(given):
        for a, first in enumerate(items.values):
            for b, second in enumerate(items.values):
                if can_meet(a, b):
                    matrix[a][b] = given(first, second)
        return matrix
    if isinstance(given, Mapping):
        entries = [
            (_class_of(name, items, first), _class_of(name, items, second), number)
            for first, second, number in _entries(name, given)
        ]
        # The reversed pairs come first, so that a pair which the mapping has replaces them.
        for first, second, number in [*((b, a, number) for a, b, number in entries), *entries]:
            for a in items.places[first]:
                for b in items.places[second]:
                    matrix[a][b] = number
        return matrix
    if _is_table(given):
        picks = _picks(name, items, list(given.index))
        return _beside(name, items, _table_rows(name, items, given), picks)
    rows = [_beside(f"a row of {name}", items, row, None) for row in _plain_rows(name, given)]
    return _beside(name, items, rows, None)
