"""Times combgen beside its peers, in alternating rounds: `cargo xtask python --bench [FILTER]`.

Each side makes its family and does all the work inside the timing. A ratio is the peer's time over
ours, both as medians. After it stand the least and the greatest ratio of a single round.
"""

import itertools
import math
import random
import statistics
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import more_itertools
import numpy as np

import combgen

ROUNDS = 5
RANKS = random.Random(1).sample(range(math.factorial(12)), 30_000)
MULTISET = "aaabbbcccddd"


@dataclass(frozen=True)
class Contest:
    work: str
    peer_name: str
    target: float | None
    #: Each gives something that lets the two answers be compared.
    ours: Callable[[], object]
    peer: Callable[[], object]
    objects: int


def loop(objects: Iterable[object]) -> object:
    """An empty `for` loop, and the length of its last object."""
    last: object = ()
    for last in objects:  # noqa: B007
        pass
    return len(last)  # type: ignore[arg-type]


def from_itertools() -> object:
    cells = itertools.chain.from_iterable(itertools.permutations(range(10)))
    array = np.fromiter(cells, np.uint8, 10 * math.factorial(10)).reshape(-1, 10)
    return array[::100_000].tolist()


def by_index() -> object:
    family = combgen.permutations(12)
    return [family[rank] for rank in RANKS]


def by_nth_permutation() -> object:
    pool, nth = tuple(range(12)), more_itertools.nth_permutation
    return [nth(pool, 12, rank) for rank in RANKS]


CONTESTS = [
    Contest(
        "permutations of 10 as an array",
        "numpy.fromiter over itertools",
        25,
        lambda: combgen.permutations(10).to_numpy()[::100_000].tolist(),
        from_itertools,
        math.factorial(10),
    ),
    Contest(
        "for: permutations of 10 letters",
        "itertools",
        0.8,
        lambda: loop(combgen.permutations("abcdefghij")),
        lambda: loop(itertools.permutations("abcdefghij")),
        math.factorial(10),
    ),
    Contest(
        "for: combinations, 8 of 26",
        "itertools",
        0.8,
        lambda: loop(combgen.combinations(26, 8)),
        lambda: loop(itertools.combinations(range(26), 8)),
        math.comb(26, 8),
    ),
    Contest(
        "for: set partitions of 10",
        "more-itertools",
        3,
        lambda: loop(combgen.set_partitions(10)),
        lambda: loop(more_itertools.set_partitions(range(10))),
        115_975,
    ),
    Contest(
        "for: permutations of 3 + 3 + 3 + 3",
        "more-itertools",
        10,
        lambda: loop(combgen.permutations(MULTISET, multiset=True)),
        lambda: loop(more_itertools.distinct_permutations(MULTISET)),
        369_600,
    ),
    Contest(
        "family[rank]: permutations of 12",
        "nth_permutation",
        10,
        by_index,
        by_nth_permutation,
        len(RANKS),
    ),
    Contest(
        "list: permutations of 9",
        "itertools",
        None,
        lambda: len(list(combgen.permutations(9))),
        lambda: len(list(itertools.permutations(range(9)))),
        math.factorial(9),
    ),
    Contest(
        "for: pairs of 2000",
        "itertools",
        1,
        lambda: loop(combgen.combinations(2000, 2)),
        lambda: loop(itertools.combinations(range(2000), 2)),
        math.comb(2000, 2),
    ),
    Contest(
        "list: pairs of 1000",
        "itertools",
        1,
        lambda: len(list(combgen.combinations(1000, 2))),
        lambda: len(list(itertools.combinations(range(1000), 2))),
        math.comb(1000, 2),
    ),
    Contest(
        "for: a product of three factors of 200",
        "itertools",
        1,
        lambda: loop(combgen.product(range(200), repeat=3)),
        lambda: loop(itertools.product(range(200), repeat=3)),
        200**3,
    ),
    Contest(
        "list: 2 of 4, a new family each time",
        "itertools",
        0.4,
        lambda: sum(len(list(combgen.combinations("abcd", 2))) for _ in range(20_000)),
        lambda: sum(len(list(itertools.combinations("abcd", 2))) for _ in range(20_000)),
        120_000,
    ),
]


def timed(work: Callable[[], object]) -> tuple[int, object]:
    start = time.perf_counter_ns()
    answer = work()
    return time.perf_counter_ns() - start, answer


def row(contest: Contest) -> str:
    ours: list[float] = []
    peers: list[float] = []
    for _ in range(ROUNDS):
        (our_time, answer), (peer_time, expected) = timed(contest.ours), timed(contest.peer)
        if answer != expected:
            sys.exit(f"error: the answers differ in {contest.work}")
        ours.append(our_time / contest.objects)
        peers.append(peer_time / contest.objects)
    ratios = sorted(peer / our for our, peer in zip(ours, peers, strict=True))
    ratio = statistics.median(peers) / statistics.median(ours)
    verdict = ""
    if contest.target is not None:
        verdict = f"{contest.target}{'' if ratio >= contest.target else ', missed'}"
    return (
        f"| {contest.work} | {statistics.median(ours):.1f} | {contest.peer_name} "
        f"| {statistics.median(peers):.1f} | {ratio:.3g} ({ratios[0]:.3g} to {ratios[-1]:.3g}) "
        f"| {verdict} |"
    )


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]}, NumPy {np.__version__}; nanoseconds an object\n")
    print("| work | combgen | peer | its time | times as fast | target |")
    print("| --- | --- | --- | --- | --- | --- |")
    for contest in CONTESTS:
        if " ".join(sys.argv[1:]) in contest.work:
            print(row(contest), flush=True)
