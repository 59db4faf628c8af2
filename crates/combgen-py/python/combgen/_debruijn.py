"""De Bruijn sequences."""

import os
import sys
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any, Literal, SupportsIndex

from combgen import _native
from combgen._arguments import brief, collect, integer, length, natural, range_size, text
from combgen._calls import Call, replayable
from combgen._items import Items
from combgen._lists import length_hint
from combgen._memory import check_fits

Method = Literal["least", "lfsr", "greedy", "euler", "random", "lift", "double"]
Alphabet = Iterable[Any] | SupportsIndex

#: From this step on, a slice seeks each letter and does not read past the others.
_LONG_STEP = 1 << 14
#: The most letters that are searched for a window, where no formula locates it.
_LONGEST_SEARCH = 1 << 32
#: The most letters that ``verify`` takes.
_LONGEST_VERIFIED = (1 << 32) + _native.MAX_LEN


def _read_alphabet(alphabet: Alphabet) -> Items:
    letters = Items.read("alphabet", bytes(alphabet) if type(alphabet) is bytearray else alphabet)
    natural("the number of letters", len(letters), 256)
    if letters.have_repeats:
        raise ValueError("a letter stands twice in the alphabet")
    return letters


def _symbols(letters: Items, word: Iterable[Any]) -> bytes:
    """Raises ``ValueError`` for something that is no letter."""

    def symbol(letter: object) -> int:
        if (found := letters.find(letter)) is None:
            raise ValueError(f"{brief(letter)} is not in the alphabet")
        return found

    if not isinstance(word, (str, bytes)):
        return bytes(map(symbol, word))
    pieces: list[bytes] = []
    for start in range(0, len(word), _native.CHUNK):
        piece = word[start : start + _native.CHUNK]
        if isinstance(piece, str):
            table = {ord(letter): symbol(letter) for letter in sorted(set(piece))}
            pieces.append(piece.translate(table).encode("latin-1"))
        else:
            present = bytes(set(piece))
            pieces.append(piece.translate(bytes.maketrans(present, bytes(map(symbol, present)))))
    return b"".join(pieces)


@replayable()
class DeBruijn:
    """A cyclic sequence in which each word of ``n`` letters occurs once, made as it is read.

    A slice is a ``str`` if the alphabet is one, ``bytes`` if it is bytes, and else a tuple.

    >>> pattern = combgen.DeBruijn(4, b"abcdefghijklmnopqrstuvwxyz")
    >>> pattern[:20], len(pattern)
    (b'aaaabaaacaaadaaaeaaa', 456976)
    >>> pattern.index((0x61616162).to_bytes(4, "little"))
    4

    ``method`` is the command's construction. ``"least"`` and ``"lfsr"`` take little memory, and the
    others hold all letters. ``"random"`` takes a ``seed``, and ``"lfsr"`` the coefficients of a
    ``polynomial``, the constant first. If ``linear``, the first ``n - 1`` letters follow again.
    """

    __module__ = "combgen"

    def __init__(
        self,
        n: SupportsIndex,
        alphabet: Alphabet,
        *,
        method: Method = "least",
        seed: SupportsIndex | None = None,
        polynomial: Iterable[SupportsIndex] | None = None,
        linear: bool = False,
    ) -> None:
        self._n, self._letters = length("n", n), _read_alphabet(alphabet)
        self._is_least = text("method", method) in ("least", "greedy")
        if seed is not None and method != "random":
            raise TypeError("seed has no meaning without method='random'")
        if polynomial is not None and method != "lfsr":
            raise TypeError("polynomial has no meaning without method='lfsr'")
        if seed is not None:
            seed = natural("seed", seed, 2**64 - 1)
        elif method == "random":
            # It is drawn here, so that the repr and the pickle give this sequence again.
            seed = int.from_bytes(os.urandom(8), "little")
        terms = None
        if polynomial is not None:
            terms = tuple(
                natural("a coefficient", c, 255) for c in collect("polynomial", polynomial)
            )
        self._call = Call.of(
            "DeBruijn",
            self._n,
            self._letters.given,
            method=method,
            seed=seed,
            polynomial=terms,
            linear=bool(linear),
        )
        size = (self._n, len(self._letters))
        self._sequence = _native.Sequence(size, method, seed or 0, terms, bool(linear))
        self._wrapped = self._n - 1 if linear else 0

    @property
    def size(self) -> int:
        """The number of letters, which unlike ``len`` may be of any size."""
        return self._sequence.length()

    def __len__(self) -> int:
        if (size := self.size) > sys.maxsize:
            raise OverflowError(f"{brief(size)} letters are too many for len(); use .size")
        return size

    def __bool__(self) -> bool:
        return True

    def _chunks(self, start: int, count: int) -> Iterator[bytes]:
        letters = self._sequence.read_from(start)
        while chunk := letters.read(min(count, _native.CHUNK)):
            count -= len(chunk)
            yield chunk

    def _symbols_at(self, offsets: range) -> Iterator[bytes]:
        """Those at rising offsets."""
        if offsets.step >= _LONG_STEP:
            yield from (self._sequence.read_from(offset).read(1) for offset in offsets)
        elif offsets:
            skipped = 0
            for chunk in self._chunks(offsets.start, offsets[-1] - offsets.start + 1):
                yield chunk[skipped :: offsets.step]
                skipped = (skipped - len(chunk)) % offsets.step

    def _spelt(self, symbols: bytes) -> Any:
        given, values = self._letters.given, self._letters.values
        if isinstance(given, bytes):
            return symbols.translate(given.ljust(256))
        if isinstance(given, str):
            return symbols.decode("latin-1").translate(given)
        return tuple(map(values.__getitem__, symbols))

    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if not isinstance(index, slice):
            offset = integer("an index", index)
            if not -(size := self.size) <= offset < size:
                raise IndexError("sequence index out of range")
            return self._letters.values[self._sequence.read_from(offset % size).read(1)[0]]
        offsets, empty = range(self.size)[index], self._spelt(b"")
        count, each = range_size(offsets), 16 if isinstance(empty, tuple) else 2
        check_fits(f"a slice of {brief(count)} letters", count * each, "iterate instead")
        direction = 1 if offsets.step > 0 else -1
        pieces = [
            self._spelt(piece[::direction]) for piece in self._symbols_at(offsets[::direction])
        ]
        if isinstance(empty, tuple):
            return tuple(chain.from_iterable(iter(piece) for piece in pieces[::direction]))
        return empty.join(pieces[::direction])

    @replayable("letters_from")
    def _letters_from(self, start: int, is_reversed: bool) -> Iterator[Any]:
        spelling = _native.Spelling(self._letters.values, [], False)
        return _native.LetterIterator(self, self._sequence, spelling, start, is_reversed)

    def __iter__(self) -> Iterator[Any]:
        return self._letters_from(0, False)

    def __reversed__(self) -> Iterator[Any]:
        return self._letters_from(0, True)

    def _length_hint(self, given: int, is_reversed: bool) -> Any:
        """The ``__length_hint__`` of an iterator that has given so many letters."""
        return length_hint(self.size - given, must_fit=is_reversed)

    def _resumption(self, given: int, is_reversed: bool) -> tuple[Any, ...]:
        """The ``__reduce__`` of such an iterator."""
        return Call("letters_from", (given, is_reversed), receiver=self).reduce()

    def _window(self, window: Iterable[Any]) -> bytes:
        kinds = type(self._letters.given), type(window)
        if kinds in ((str, bytes), (bytes, str)):
            raise TypeError(f"the alphabet is {kinds[0].__name__}, so the window must be too")
        return _symbols(self._letters, collect("the window", window))

    def _find(self, window: bytes) -> int | None:
        size = self.size
        period = size - self._wrapped
        if self._is_least:
            offset = self._sequence.locate(window)
        elif period > _LONGEST_SEARCH:
            raise OverflowError(
                f"only the least sequence is searched past {_LONGEST_SEARCH} letters"
            )
        else:
            offset = self._search(window, period)
        overruns = self._wrapped and offset is not None and offset + len(window) > size
        return None if overruns else offset

    def _search(self, window: bytes, period: int) -> int | None:
        """Reads the cycle, and as much of it again as the window can wrap around."""
        held, start = b"", 0
        while start < period:
            for chunk in self._chunks(0, period):
                held += chunk
                if (found := held.find(window)) >= 0:
                    return start + found
                passed = max(len(held) - len(window) + 1, 0)
                held, start = held[passed:], start + passed
                if start >= period:
                    break
        return None

    def index(self, window: Iterable[Any]) -> int:
        """The offset of a window of ``n`` letters or more, which may wrap around the end.

        In the least sequence it is computed; any other is searched.

        >>> combgen.DeBruijn(8, "abcdefghijklmnopqrstuvwxyz").index("baaaaaaa")
        8
        """
        symbols = self._window(window)
        if len(symbols) < self._n:
            raise ValueError(f"a window has at least {self._n} letters, not {len(symbols)}")
        if (offset := self._find(symbols)) is None:
            raise ValueError(f"{brief(window)} is not in the sequence")
        return offset

    def __contains__(self, window: Any) -> bool:
        """Whether a letter, or a run of letters, occurs."""
        if self._letters.find(window) is not None:
            return True
        if not isinstance(window, Iterable):
            return False
        try:
            symbols = self._window(window)
        except ValueError:
            return False
        return len(symbols) <= self._n or self._find(symbols) is not None

    @staticmethod
    def count_all(n: SupportsIndex, k: SupportsIndex, *, rooted: bool = False) -> int:
        """The number of such cycles on ``k`` letters; if ``rooted``, with each rotation.

        >>> combgen.DeBruijn.count_all(5, 2)
        2048
        """
        return _native.Sequence.count(length("n", n), length("k", k), bool(rooted))

    @staticmethod
    def verify(
        sequence: Iterable[Any], n: SupportsIndex, alphabet: Alphabet
    ) -> Literal["cyclic", "linear"]:
        """The form that ``sequence`` is in. If it is in neither, ``ValueError`` says why.

        >>> combgen.DeBruijn.verify("00010111", 3, "01")
        'cyclic'
        """
        n, letters = length("n", n), _read_alphabet(alphabet)
        # One letter too many is a flaw, so an endless iterator is read no further.
        most = len(letters) ** min(n, 64) + n
        natural("the length of such a sequence", most, _LONGEST_VERIFIED)
        is_text = isinstance(sequence, (str, bytes))
        symbols = _symbols(letters, sequence if is_text else islice(sequence, most))
        return "linear" if _native.Sequence.verify(n, len(letters), symbols) else "cyclic"

    def _key(self) -> tuple[object, ...]:
        return self._n, self._letters, type(self._spelt(b"")), *self._call.options.items()

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, DeBruijn) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return str(self._call)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._call.reduce()
