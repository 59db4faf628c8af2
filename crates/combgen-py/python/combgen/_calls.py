"""The call that made a value, which is both its ``repr`` and its pickle."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from combgen._arguments import exact

#: Format 1 is ``load(1, receiver, name, args, options)``: a name in the package, or a method of
#: the receiver, with the arguments that a user would give it. A slice is the name ``"ranks"`` with
#: one ``range``. Pickles name ``combgen._calls.load``, so that function must stay where it is.
FORMAT = 1

Maker = TypeVar("Maker", bound=Callable[..., Any])

_MAKERS: dict[str, Callable[..., Any]] = {}
#: For each of those, the defaults of its keywords.
_DEFAULTS: dict[str, Mapping[str, object]] = {}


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
    return _MAKERS[name](*(() if receiver is None else (receiver,)), *args, **options)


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
        arguments += [f"{name}={exact(value)}" for name, value in self.options.items()]
        owner = "combgen" if self.receiver is None else repr(self.receiver)
        return f"{owner}.{self.name}({', '.join(arguments)})"


def _as_slice(ranks: range) -> str:
    ends = f"{exact(ranks.start)}:{exact(ranks.stop) if ranks.stop >= 0 else ''}"
    return ends if ranks.step == 1 else f"{ends}:{exact(ranks.step)}"
