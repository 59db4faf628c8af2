"""The arrays that a family's rows go into. NumPy is imported only once one is wanted."""

import sys
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from combgen._arguments import brief, integer
from combgen._memory import check_fits, too_large


class RowFormat:
    """The shape and the type of the arrays that a family's rows go into."""

    def __init__(
        self,
        rows: int,
        lengths: tuple[int, int],
        max_symbol: int,
        pad: SupportsIndex | None,
        remedy: str,
    ) -> None:
        """``remedy`` is the advice for an array that does not fit."""
        shortest, self._width = lengths
        if pad is None and shortest != self._width:
            raise ValueError(
                "these objects vary in length, so they are no rows; "
                "give the number that fills each out, such as pad=-1"
            )
        self.rows, self._remedy = rows, remedy
        self.pad = 0 if pad is None else integer("pad", pad)
        self.given_pad = None if pad is None else self.pad
        if abs(self.pad) > sys.maxsize:
            raise OverflowError(f"pad is {brief(self.pad)}, which no integer array holds")
        extreme = max(max_symbol, self.pad)
        self._dtype = np.min_scalar_type(min(self.pad, -extreme - 1) if self.pad < 0 else extreme)
        self.unsigned_type = f"u{self._dtype.itemsize}"

    def empty(self) -> NDArray[Any]:
        what = f"an array of {brief(self.rows)} rows of {self._width} {self._dtype}"
        size = self.rows * self._width * self._dtype.itemsize
        check_fits(what, size, self._remedy)
        try:
            return np.empty((self.rows, self._width), self._dtype)
        except MemoryError:
            raise too_large(what, size, self._remedy) from None
