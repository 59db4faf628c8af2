"""The package and the command give the same answers, and the same refusals, to random requests.

A request is drawn once, and written both as a Python call and as the command's words. Many have
no meaning, on purpose. The options of each family are taken from its function's signature, so a
new family or option fails here until it is given a way to be drawn.
"""

import inspect
import json
import os
import subprocess
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial
from random import Random
from typing import Any

import pytest
from hypothesis import settings

import combgen

FUNCTIONS = [name for name in combgen.__all__ if inspect.isfunction(getattr(combgen, name))]
NAMES = [name for name in FUNCTIONS if name != "budget"]

ORDERS = [
    *("lex", "colex", "revolving-door", "size", "gray", "plain-changes", "eco"),
    *("reflected", "co-reflected", "ehrlich", "reverse-lex"),
]
SIGNATURES = ["alternating", "unimodal", "valley", "valleys", "UD", "D.U", "u..d", "UX"]
PATTERNS = ["231", "321", "2-41-3", "132-", "21[3]54", "221"]
EXPRESSIONS = ["12", "^1", "0$", "1.*2", "a.?b", "5|-", "("]
DECIMALS = [Decimal(text) for text in ("0.1", "0.2", "0.35", "-1.5", "2", "7", "3E+1")]
VAST = 10**20
ABOUT_ROWS = [
    *("sum", "sum", "max_run", "occurs", "at", "not_at", "before", "matching", "not_matching"),
    *("min_gap", "not_adjacent", "not_followed_by", "cyclic"),
]
ABOUT_GROUPS = ["together", "apart", "block_sum", "block_occurs"]
GROUPED = ["combinations", "subsets", "set_partitions"]

#: What one value is in Python, and how the command writes it.
Both = tuple[Any, str]


@dataclass
class Request:
    name: str
    args: list[Any] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)
    conditions: dict[str, Any] = field(default_factory=dict)
    words: list[str] = field(default_factory=list)
    #: What a condition may name. Where the items are numbers, some of these never occur.
    symbols: list[Any] = field(default_factory=lambda: [*range(5), 9])

    def add(self, into: dict[str, Any], name: str, value: Any, *texts: str) -> None:
        """Gives one option to both. The command gets it once for each text, or else as a flag."""
        into[name] = value
        option = f"-{name}" if len(name) == 1 else f"--{name.replace('_', '-')}"
        self.words += [f"{option}={text}" for text in texts] or [option]


def joined(values: list[Any]) -> str:
    return ",".join(map(str, values))


def draw_number(rng: Random) -> Both:
    number = rng.randint(0, 5)
    return number, str(number)


def draw_bounds(rng: Random) -> Both:
    least = rng.randint(0, 3)
    most = rng.choice([least, least + 1, least + 3, VAST * VAST, None, None, max(least - 1, 0)])
    return (least, most), f"{least}-{'' if most is None else most}"


def draw_set(rng: Random, first: int = 0) -> Both:
    """``first`` is the number from which the command counts."""
    starts = rng.sample(range(5), rng.randint(1, 2))
    runs = [range(start, start + rng.randint(1, 2)) for start in starts]
    return runs, joined([f"{run[0] + first}-{run[-1] + first}" for run in runs])


def draw_numbers(rng: Random) -> Both:
    numbers = [rng.choice([0, 1, 1, 2, 2, 2]) for _ in range(rng.randint(2, 3))]
    return numbers, joined(numbers)


def draw_one_of(texts: list[str]) -> Callable[[Random], Both]:
    return lambda rng: (text := rng.choice(texts), text)


DRAWS: dict[str, Callable[[Random], Both]] = {
    **dict.fromkeys(["n", "k"], draw_number),
    **dict.fromkeys(["size", "blocks", "cycles", "parts"], draw_bounds),
    **dict.fromkeys(["sizes", "without"], draw_set),
    **dict.fromkeys(["ascents", "descents"], lambda rng: draw_set(rng, 1)),
    **dict.fromkeys(["shape", "counts"], draw_numbers),
    "signature": draw_one_of(SIGNATURES),
    "avoid": draw_one_of(PATTERNS),
}


def add_items(rng: Random, request: Request, may_repeat: bool) -> None:
    if not may_repeat and rng.random() < 0.6:
        n = rng.randint(0, 5)
        request.options["items"] = range(1, n + 1)
        request.words.append(f"-n={n}")
        return
    names = rng.choice([DECIMALS, list("abcde")])
    size = rng.randint(1, 5)
    items = rng.choices(names[:3], k=size) if may_repeat else rng.sample(names, size)
    request.add(request.options, "items", items, joined(items))
    request.symbols = [*items, *items, names[-1]]


def add_alphabet(rng: Random, request: Request) -> None:
    size = rng.choice([1, 2, 2, 2, 3, 3])
    if rng.random() < 0.5:
        request.options["alphabet"] = size
        request.words.append(f"-k={size}")
    else:
        request.add(request.options, "alphabet", "bac"[:size], "bac"[:size])
        request.symbols = list("aabbc")


def add_factors(rng: Random, request: Request) -> None:
    radices = [rng.randint(1, 3) for _ in range(rng.randint(1, 4))]
    if rng.random() < 0.5:
        request.args = radices
        request.words.append(f"--radices={joined(radices)}")
    else:
        request.symbols = rng.choice([DECIMALS[:4], list("abcd")])
        request.args = [rng.sample(request.symbols, radix) for radix in radices]
        request.words += [f"--factor={joined(factor)}" for factor in request.args]


def add_options(rng: Random, request: Request) -> None:
    function = getattr(combgen, request.name)
    parameters = inspect.signature(function).parameters
    is_multiset = "multiset" in parameters and rng.random() < 0.25
    for name, parameter in parameters.items():
        is_optional = parameter.default is not parameter.empty
        chance = {"items": 0.9, "alphabet": 0.8, "n": 0.8, "order": 0.5}.get(name, 0.35)
        if name == "multiset":
            if is_multiset:
                request.add(request.options, name, True)
        elif is_optional and rng.random() > chance:
            continue
        elif name == "items":
            add_items(rng, request, is_multiset)
        elif name == "alphabet":
            add_alphabet(rng, request)
        elif name == "factors":
            add_factors(rng, request)
        elif name == "pairs":
            request.options[name], text = draw_number(rng)
            request.words.append(f"-n={text}")
        elif name == "order":
            order = rng.choice([*parameter.annotation.__args__ * 4, rng.choice(ORDERS)])
            request.add(request.options, name, order, order)
        elif parameter.default is False:
            request.add(request.options, name, True)
        # The command has no short way to repeat the factors of a product.
        elif (request.name, name) != ("product", "repeat"):
            request.add(request.options, name, *DRAWS[name](rng))


def add_condition(rng: Random, request: Request) -> None:
    is_about_groups = rng.random() < (0.5 if request.name in GROUPED else 0.03)
    name = rng.choice(ABOUT_GROUPS if is_about_groups else ABOUT_ROWS)
    if name in request.conditions:
        return
    first, second = rng.sample(request.symbols, 2)
    value: Any
    if name == "cyclic":
        return request.add(request.conditions, name, True)
    if is_about_groups:
        # Without items there is nothing that both would call by the same name.
        if "items" not in request.options:
            return
        first, second = rng.choices(request.options["items"] or [1], k=2)
    if name in ("sum", "block_sum"):
        ends = [-VAST, -1, 0, Decimal("0.3"), 2, Decimal("4.5"), 6, 9, VAST]
        least, most = sorted(rng.choices(ends, k=2), reverse=rng.random() < 0.05)
        value, text = rng.choice([((least, most), f"{least}..{most}"), ((None, most), f"..{most}")])
    elif name == "max_run":
        value = rng.choice([0, 1, 1, 2, VAST * VAST])
        text = str(value)
    elif name == "min_gap":
        gap = rng.randint(0, 2)
        among = {(first, second): gap}, f"{first},{second}={gap}"
        value, text = rng.choice([(gap, str(gap)), among])
    elif name in ("occurs", "block_occurs"):
        # Where elements count from 1, the command takes the element 0 here for a slip.
        first, second = first or 1, second or 1
        times, text = draw_bounds(rng)
        value, text = {(first, second): times}, f"{first},{second}={text}"
    elif name in ("at", "not_at"):
        position = rng.choice([0, 0, 1, 2, 4, VAST * VAST])
        value, text = {position: [first, second]}, f"{position + 1}={first},{second}"
    elif name in ("before", "not_adjacent", "not_followed_by", "together", "apart"):
        value, text = (first, second), f"{first},{second}"
    else:
        value = text = rng.choice(EXPRESSIONS)
    request.add(request.conditions, name, value, text)


def draw_request(name: str, rng: Random) -> Request:
    request = Request(name, words=[rng.choice([name, name.replace("_", "-")])])
    add_options(rng, request)
    if name == "set_partitions":
        request.words.append("--notation=blocks")
        request.symbols = list(range(4))
    # Without items, Python's numbers start at 0 and the command's at 1, so a condition on them
    # would mean two different things.
    if name != "updown_permutations" or "items" in request.options:
        for _ in range(rng.choice([0, 0, 1, 1, 2, 3])):
            add_condition(rng, request)
    return request


def spelt(value: Any, first: int = 0) -> Any:
    """An object with its items as text, where whole numbers count from ``first``."""
    if isinstance(value, (tuple, list)):
        return [spelt(part, first) for part in value]
    return str(value + first if first else value)


def answer_in_python(request: Request) -> tuple[Any, ...] | None:
    """The count, the listing, a seeded sample and a shuffle, or ``None`` for a refusal."""
    try:
        family = getattr(combgen, request.name)(*request.args, **request.options)
        family = family.where(**request.conditions)
    except (TypeError, ValueError, OverflowError):
        return None
    takes_items = request.name in ("set_partitions", "updown_permutations")
    first = int(takes_items and "items" not in request.options)
    sample = family.sample(3, seed=7) if family else []
    try:
        shuffled = list(family.shuffled(seed=7)[:9])
    except ValueError:
        shuffled = None
    return family.size, *(rows and spelt(rows, first) for rows in (list(family), sample, shuffled))


def lines_of_command(request: Request, verb: str, *more: str) -> list[Any] | None:
    call = [os.environ["COMBGEN"], verb, *request.words, *more]
    done = subprocess.run(call, capture_output=True, text=True, timeout=60, check=False)
    assert done.returncode in (0, 2), (call, done.stderr)
    lines = done.stdout.splitlines()
    return None if done.returncode else [json.loads(line, parse_float=Decimal) for line in lines]


def answer_of_command(request: Request) -> tuple[Any, ...] | None:
    run = partial(lines_of_command, request)
    if (listing := run("list", "--format=jsonl")) is None:
        return None
    [count] = run("count")
    sample = run("sample", "--format=jsonl", "--count=3", "--seed=7") if count else []
    shuffled = run("list", "--format=jsonl", "--shuffle", "--seed=7", "--limit=9")
    return count, spelt(listing), spelt(sample), shuffled and spelt(shuffled)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.usefixtures("command")
@pytest.mark.parametrize("name", NAMES)
def test_any_request_gets_one_answer(name: str) -> None:
    outcomes: Counter[str] = Counter()
    for seed in range(settings.default.max_examples):
        request = draw_request(name, Random(f"{name} {seed}"))
        answer = answer_in_python(request)
        assert answer == answer_of_command(request), request
        outcomes["refused" if answer is None else "objects" if answer[0] else "empty"] += 1
    assert outcomes["refused"] > 0
    assert outcomes["objects"] > 0


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.usefixtures("command")
@pytest.mark.parametrize("name", ["combinations", "subsets", "permutations", "words", "product"])
def test_a_score_gets_one_answer(name: str) -> None:
    compared = 0
    for seed in range(settings.default.max_examples // 2):
        request = draw_request(name, Random(f"{name} {seed}"))
        try:
            family = getattr(combgen, name)(*request.args, **request.options)
            family = family.where(**request.conditions)
            best, counts = family.top(3), family.distribution()
        except (TypeError, ValueError, OverflowError):
            continue
        if any(one for one, _ in best):
            top = lines_of_command(request, "top", "--format=jsonl", "--count=3")
            found = [(spelt(line["object"]), line["total"]) for line in top]
            assert found == [(spelt(one), total) for one, total in best], request
            totals = lines_of_command(request, "distribution", "--format=jsonl")
            assert [(line["total"], line["count"]) for line in totals] == [*counts.items()], request
            compared += 1
    assert compared > 0
