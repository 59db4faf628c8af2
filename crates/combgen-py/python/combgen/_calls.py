"""The call that made a value, which is both its ``repr`` and its pickle."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from combgen._arguments import exact
from combgen._warning import IS_LOADING

#: Format 1 is ``load(1, receiver, name, args, options)``: a name in the package, or a method of
#: the receiver, with the arguments that a user would give it. A slice is the name ``"ranks"`` with
#: one ``range``. Iterators and joined conditions have names of that kind too, which only pickles
#: use. Pickles name ``combgen._calls.load``, so that function must stay where it is.
FORMAT = 1

Maker = TypeVar("Maker", bound=Callable[..., Any])

_MAKERS: dict[str, Callable[..., Any]] = {}
#: For each of those, the defaults of its keywords.
_DEFAULTS: dict[str, Mapping[str, object]] = {}

#: The options that are a set of numbers. A call holds a tuple, and prints a list, since a tuple of
#: two numbers draws a warning.
_SETS = ("sizes", "without", "ascents", "descents")


def replayable(name: str | None = None) -> Callable[[Maker], Maker]:
    """Lets a pickle name this function or method."""

    def register(maker: Maker) -> Maker:
        function: Any = vars(maker)["__init__"] if isinstance(maker, type) else maker
        _MAKERS[name or maker.__name__] = maker
        _DEFAULTS[name or maker.__name__] = function.__kwdefaults__ or {}
        return maker

    return register


def load(version: int, *description: Any) -> Any:
    if version != FORMAT:
        raise ValueError(
            f"this pickle is in format {version}, and this combgen reads format {FORMAT}; "
            "install a later combgen"
        )
    receiver, name, args, options = description
    if name not in _MAKERS:
        raise ValueError(f"this combgen has no {name!r}; install a later combgen")
    token = IS_LOADING.set(True)
    try:
        return _MAKERS[name](*(() if receiver is None else (receiver,)), *args, **options)
    finally:
        IS_LOADING.reset(token)


# It is never changed, but a frozen class would take several times as long to make.
@dataclass(eq=False, slots=True)
class Call:
    name: str
    args: tuple[Any, ...] = ()
    options: Mapping[str, Any] = field(default_factory=dict)
    #: Whose method it is, unless it is a name in the package.
    receiver: Any = None

    @classmethod
    def of(cls, name: str, /, *args: object, **options: object) -> "Call":
        """A call of ``name`` in the package, given all its options, less those at their default."""
        for key, default in _DEFAULTS[name].items():
            if options[key] == default:
                del options[key]
        return cls(name, args, options)

    def reduce(self) -> tuple[Any, ...]:
        return load, (FORMAT, self.receiver, self.name, self.args, dict(self.options))

    def __str__(self) -> str:
        if self.name == "ranks":
            return f"{self.receiver!r}[{_as_slice(self.args[0])}]"
        arguments = [*map(exact, self.args)]
        for name, value in self.options.items():
            is_set = name in _SETS and isinstance(value, tuple)
            arguments.append(f"{name}={exact(list(value) if is_set else value)}")
        owner = "combgen" if self.receiver is None else repr(self.receiver)
        return f"{owner}.{self.name}({', '.join(arguments)})"


def _as_slice(ranks: range) -> str:
    ends = f"{exact(ranks.start)}:{exact(ranks.stop) if ranks.stop >= 0 else ''}"
    return ends if ranks.step == 1 else f"{ends}:{exact(ranks.step)}"
