"""Times queries beside Graphillion, CP-SAT and programs written by hand.

`cargo xtask python --bench [FILTER]` runs it. A time is in CPU seconds, from the plain lists of the
input to the answer, as the median of alternating rounds. Each round runs in a process of its own,
so that no library keeps a cache from the round before. All sides must give the same answer.
"""

import itertools
import multiprocessing
import statistics
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any

import query_peers as peers
from query_peers import CAP, LINEUP, ROLES, Player

import combgen

ROUNDS = 3
SAMPLES = 1000


@dataclass(frozen=True)
class Task:
    work: str
    #: By name, a way to solve it. The first is combgen's.
    sides: dict[str, Callable[[], Any]]
    #: Turns an answer into what all sides must agree on. It is not timed.
    essence: Callable[[Any], object] = lambda answer: answer


def count_if_valid(is_valid: Callable[[Sequence[int]], bool]) -> Callable[[Any], object]:
    def essence(answer: tuple[int, list[Sequence[int]]]) -> int:
        count, samples = answer
        if len(samples) != SAMPLES or not all(map(is_valid, samples)):
            raise ValueError("a sample breaks the conditions")
        return count

    return essence


def half_the_total(rng: Random, size: int) -> Task:
    weights = [rng.randint(1, 1000) for _ in range(size)]
    half = sum(weights) // 2

    def ours() -> object:
        subsets = combgen.subsets(size).where(sum=half, weights=weights)
        return subsets.size, subsets.sample(SAMPLES)

    return Task(
        f"count, and sample 1000: subsets of {size} weights with half the total",
        {
            "combgen": ours,
            "Graphillion": lambda: peers.half_by_graphillion(weights, SAMPLES),
            "by hand": lambda: peers.half_by_hand(weights, SAMPLES),
        },
        count_if_valid(lambda row: sum(weights[item] for item in row) == half),
    )


def lineups(rng: Random) -> Iterator[Task]:
    market = {"QB": (20, 50, 85), "RB": (40, 40, 95), "WR": (55, 30, 90)}
    market |= {"TE": (20, 25, 75), "DST": (15, 20, 40)}
    offers = [
        (role, rng.randint(low, high))
        for role, (many, low, high) in market.items()
        for _ in range(many)
    ]
    rng.shuffle(offers)
    players = [
        Player(number, role, pay, round(25 * pay * rng.uniform(0.7, 1.3)))
        for number, (role, pay) in enumerate(offers)
    ]

    def query() -> combgen.Family[tuple[int, ...]]:
        teams = combgen.combinations(len(players), LINEUP)
        teams = teams.where(sum=(None, CAP), weights=[player.pay for player in players])
        return teams.where(occurs=ROLES, key=[player.role for player in players])

    def is_lineup(row: Sequence[int]) -> bool:
        roles = Counter(players[number].role for number in row)
        fills_roles = all(least <= roles[role] <= most for role, (least, most) in ROLES.items())
        return len(set(row)) == LINEUP and fills_roles and sum(players[n].pay for n in row) <= CAP

    yield Task(
        "count, and sample 1000: lineups of 9 from 150 players, by role and under a cap",
        {
            "combgen": lambda: ((teams := query()).size, teams.sample(SAMPLES)),
            "Graphillion": lambda: peers.lineups_by_graphillion(players, SAMPLES),
        },
        count_if_valid(is_lineup),
    )
    points = [player.points for player in players]
    for count, work in [(1, "the best such lineup"), (100, "the best 100 such lineups")]:
        yield Task(
            work,
            {
                "combgen": lambda n=count: [total for _, total in query().top(n, points)],
                "CP-SAT": lambda n=count: peers.lineups_by_solver(players, n),
                "by hand": lambda n=count: peers.lineups_by_hand(players, n),
            },
        )


def invoices(rng: Random) -> Task:
    cents = rng.sample(range(1, 5_000_000), 60)
    paid = sum(rng.sample(cents, 4))
    return Task(
        "all subsets of 60 invoices that make a payment",
        {
            "combgen": lambda: sorted(
                map(list, combgen.subsets(60).where(sum=paid, weights=cents))
            ),
            "Graphillion": lambda: peers.invoices_by_graphillion(cents, paid),
            "by hand": lambda: peers.invoices_by_hand(cents, paid),
        },
    )


def knapsacks(rng: Random) -> Task:
    weights, values = ([rng.randint(1, 1000) for _ in range(100)] for _ in range(2))

    def ours() -> list[int]:
        fitting = combgen.subsets(100).where(sum=(None, sum(weights) // 2), weights=weights)
        return [total for _, total in fitting.top(100, values)]

    return Task(
        "the best 100 knapsacks of 100 items",
        {
            "combgen": ours,
            "CP-SAT": lambda: peers.knapsacks_by_solver(weights, values, 100),
            "by hand": lambda: peers.knapsacks_by_hand(weights, values, 100),
        },
    )


def orders(rng: Random) -> Task:
    names = rng.sample(range(40), 40)
    rules = rng.sample(list(itertools.combinations(names, 2)), 80)
    return Task(
        "count the orders of 40 tasks with 80 rules",
        {
            "combgen": lambda: combgen.permutations(40).where(before=rules).size,
            "by hand": lambda: peers.orders_by_hand(40, rules),
        },
    )


def rank_sums() -> Task:
    ranks = list(range(1, 61))
    return Task(
        "the distribution of a sum of 30 of 60 ranks",
        {
            "combgen": lambda: dict(combgen.combinations(ranks, 30).distribution()),
            "by hand": lambda: peers.rank_sums_by_hand(ranks, 30),
        },
    )


TASKS = [
    half_the_total(Random(1), 100),
    half_the_total(Random(1), 200),
    invoices(Random(1)),
    *lineups(Random(1)),
    knapsacks(Random(1)),
    orders(Random(1)),
    rank_sums(),
]


def timed(number: int, side: str) -> tuple[float, object]:
    task, start = TASKS[number], time.process_time()
    answer = task.sides[side]()
    return time.process_time() - start, task.essence(answer)


def row(number: int) -> str:
    task = TASKS[number]
    times: dict[str, list[float]] = {side: [] for side in task.sides}
    answers: list[object] = []
    for _, side in itertools.product(range(ROUNDS), task.sides):
        with multiprocessing.get_context("fork").Pool(1) as process:
            seconds, answer = process.apply(timed, (number, side))
        times[side].append(seconds)
        answers.append(answer)
        if answer != answers[0]:
            sys.exit(f"error: {side} has another answer to: {task.work}")
    ours = statistics.median(times.pop("combgen"))
    cells = {"library": "", "by hand": ""}
    for side, rounds in times.items():
        seconds = statistics.median(rounds)
        name, column = ("", side) if side in cells else (f"{side} ", "library")
        cells[column] = f"{name}{seconds:.3g} ({seconds / ours:.3g}x)"
    return f"| {task.work} | {ours:.3g} | {' | '.join(cells.values())} |"


if __name__ == "__main__":
    print("\nCPU seconds; in brackets, how many times as fast combgen is\n")
    print("| task | combgen | a library | by hand, with NumPy |")
    print("| --- | ---: | ---: | ---: |")
    for index, one in enumerate(TASKS):
        if " ".join(sys.argv[1:]) in one.work:
            print(row(index), flush=True)
