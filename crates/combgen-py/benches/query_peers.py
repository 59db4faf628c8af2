"""The tasks of queries.py, solved by Graphillion, by CP-SAT and by hand, each as well as we can."""

import heapq
import itertools
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from graphillion import setset
from ortools.sat.python import cp_model

ROLES = {"QB": (1, 1), "RB": (2, 3), "WR": (3, 4), "TE": (1, 2), "DST": (1, 1)}
LINEUP = 9
CAP = 500
#: The score of a total that no choice has. Adding scores to it never overflows 32 bits.
NONE = -(1 << 30)


@dataclass(frozen=True)
class Player:
    number: int
    role: str
    pay: int
    points: int


def power_set(size: int) -> setset:
    """All subsets of 1 to `size`."""
    setset.set_universe(list(range(1, size + 1)))
    return setset({})


def costs(weights: Sequence[int]) -> dict[int, int]:
    return dict(enumerate(weights, 1))


def between(sets: setset, weights: Sequence[int], least: int, most: int) -> setset:
    """The sets whose total is from `least` to `most`. It is what `GraphSet.cost_eq` does."""
    return sets.cost_le(costs(weights), most) - sets.cost_le(costs(weights), least - 1)


def drawn(sets: setset, samples: int) -> list[list[int]]:
    return [[item - 1 for item in one] for one in itertools.islice(sets.rand_iter(), samples)]


def half_by_graphillion(weights: list[int], samples: int) -> tuple[int, list[list[int]]]:
    half = sum(weights) // 2
    sets = between(power_set(len(weights)), weights, half, half)
    return sets.len(), drawn(sets, samples)


def half_by_hand(weights: list[int], samples: int) -> tuple[int, list[list[int]]]:
    half = sum(weights) // 2
    rows = [np.zeros(half + 1, object)]
    rows[0][0] = 1
    for weight in weights:
        rows.append(rows[-1].copy())
        rows[-1][weight:] += rows[-2][:-weight]

    def draw() -> list[int]:
        rank, left, taken = random.randrange(rows[-1][half]), half, []
        for item in reversed(range(len(weights))):
            if rank >= (without := rows[item][left]):
                rank, left = rank - without, left - weights[item]
                taken.append(item)
        return taken

    return rows[-1][half], [draw() for _ in range(samples)]


def lineups_by_graphillion(players: list[Player], samples: int) -> tuple[int, list[list[int]]]:
    """The players are sorted by role, which is the order that suits a decision diagram."""
    ordered = sorted(players, key=lambda player: player.role)
    sets = power_set(len(ordered)).set_size(LINEUP)
    for role, (least, most) in ROLES.items():
        sets = between(sets, [int(player.role == role) for player in ordered], least, most)
    sets = sets.cost_le(costs([player.pay for player in ordered]), CAP)
    return sets.len(), [[ordered[i].number for i in one] for one in drawn(sets, samples)]


def invoices_by_graphillion(cents: list[int], paid: int) -> list[list[int]]:
    sets = between(power_set(len(cents)), cents, paid, paid)
    return sorted(sorted(item - 1 for item in one) for one in sets)


def invoices_by_hand(cents: list[int], paid: int) -> list[list[int]]:
    """Bit `t` of a row says whether the invoices so far can make the total `t`."""
    mask, rows = (2 << paid) - 1, [1]
    for amount in cents:
        rows.append((rows[-1] | rows[-1] << amount) & mask)
    reached = [row.to_bytes(paid // 8 + 1, "little") for row in rows]

    def ways(items: int, left: int) -> list[list[int]]:
        if left < 0 or not reached[items][left >> 3] >> (left & 7) & 1:
            return []
        if items == 0:
            return [[]]
        taking = ways(items - 1, left - cents[items - 1])
        return ways(items - 1, left) + [[*way, items - 1] for way in taking]

    return sorted(ways(len(cents), paid))


class Collector(cp_model.CpSolverSolutionCallback):
    def __init__(self, score: cp_model.LinearExpr) -> None:
        super().__init__()
        self.score = score
        self.totals: list[int] = []

    def on_solution_callback(self) -> None:
        self.totals.append(self.value(self.score))


def best_by_solver(
    scores: list[int], rules: Callable[[cp_model.CpModel, list[cp_model.IntVar]], None], count: int
) -> list[int]:
    """The best total; for more, all solutions within a gap that doubles until it holds enough."""

    def model() -> tuple[cp_model.CpModel, cp_model.LinearExpr, cp_model.CpSolver]:
        made, solver = cp_model.CpModel(), cp_model.CpSolver()
        taken = [made.new_bool_var("") for _ in scores]
        rules(made, taken)
        solver.parameters.num_workers = 1
        return made, cp_model.LinearExpr.weighted_sum(taken, scores), solver

    made, score, solver = model()
    made.maximize(score)
    solver.solve(made)
    best = solver.value(score)
    totals, gap = [best], max(1, best // 400)
    while len(totals) < count:
        made, score, solver = model()
        made.add(score >= best - gap)
        solver.parameters.enumerate_all_solutions = True
        solver.solve(made, collector := Collector(score))
        totals, gap = collector.totals, 2 * gap
    return sorted(totals, reverse=True)[:count]


def lineups_by_solver(players: list[Player], count: int) -> list[int]:
    def rules(model: cp_model.CpModel, taken: list[cp_model.IntVar]) -> None:
        model.add(sum(taken) == LINEUP)
        model.add(cp_model.LinearExpr.weighted_sum(taken, [p.pay for p in players]) <= CAP)
        for role, (least, most) in ROLES.items():
            members = sum(taken[p.number] for p in players if p.role == role)
            model.add_linear_constraint(members, least, most)

    return best_by_solver([player.points for player in players], rules, count)


def knapsacks_by_solver(weights: list[int], values: list[int], count: int) -> list[int]:
    def rules(model: cp_model.CpModel, taken: list[cp_model.IntVar]) -> None:
        model.add(cp_model.LinearExpr.weighted_sum(taken, weights) <= sum(weights) // 2)

    return best_by_solver(values, rules, count)


def best_totals(
    start: tuple[int, ...],
    best: Callable[[tuple[int, ...]], int],
    moves: Callable[[tuple[int, ...]], list[tuple[int, tuple[int, ...]]]],
    count: int,
) -> list[int]:
    """The totals of the best paths, by a search that knows the `best` score from each state on."""
    totals: list[int] = []
    heap = [(-best(start), 0, start)]
    while heap and len(totals) < count:
        negated, score, state = heapq.heappop(heap)
        while options := sorted((score + gain + best(to), gain, to) for gain, to in moves(state)):
            _, own, state = options.pop()
            for total, gain, to in options:
                heapq.heappush(heap, (-total, score + gain, to))
            score += own
        totals.append(-negated)
    return totals


def knapsacks_by_hand(weights: list[int], values: list[int], count: int) -> list[int]:
    room = sum(weights) // 2
    rows = np.zeros((len(weights) + 1, room + 1), np.int32)
    for item, (weight, value) in enumerate(zip(weights, values, strict=True)):
        rows[item + 1, :weight] = rows[item, :weight]
        np.maximum(rows[item, weight:], rows[item, :-weight] + value, out=rows[item + 1, weight:])

    def moves(state: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
        item, left = state[0] - 1, state[1]
        options = [(0, (item, left)), (values[item], (item, left - weights[item]))]
        return [move for move in options if min(move[1]) >= 0]

    return best_totals((len(weights), room), rows.item, moves, count)


def lineups_by_hand(players: list[Player], count: int) -> list[int]:
    """A state is the players so far, those taken, those taken in the current role, and the pay."""
    ordered = sorted(players, key=lambda player: player.role)
    rows = np.full((len(ordered) + 1, LINEUP + 1, 6, CAP + 1), NONE, np.int32)
    rows[0, 0, 0] = 0

    def closed(item: int) -> range | None:
        """The numbers that the role before may have, where this player starts a new one."""
        if item == 0 or (item < len(ordered) and ordered[item].role == ordered[item - 1].role):
            return None
        least, most = ROLES[ordered[item - 1].role]
        return range(least, most + 1)

    for item, player in enumerate(ordered):
        before, after = rows[item], rows[item + 1]
        if allowed := closed(item):
            before = np.full_like(before, NONE)
            before[:, 0] = rows[item, :, allowed.start : allowed.stop].max(axis=1)
        after[:] = before
        taking = before[:-1, :-1, : -player.pay] + player.points
        np.maximum(after[1:, 1:, player.pay :], taking, out=after[1:, 1:, player.pay :])

    def states(item: int, size: int, here: int, pay: int) -> list[tuple[int, ...]]:
        allowed = closed(item)
        numbers = [here] if allowed is None else allowed if here == 0 else []
        found = [(item, size, number, pay) for number in numbers]
        return [state for state in found if min(state) >= 0 and rows.item(state) >= 0]

    def moves(state: tuple[int, ...]) -> list[tuple[int, tuple[int, ...]]]:
        if not state:
            return [(0, to) for to in states(len(ordered), LINEUP, 0, CAP)]
        item, size, here, pay = state
        player = ordered[item - 1]
        taking = states(item - 1, size - 1, here - 1, pay - player.pay)
        leaving = states(item - 1, size, here, pay)
        return [(0, to) for to in leaving] + [(player.points, to) for to in taking]

    def best(state: tuple[int, ...]) -> int:
        return rows.item(state) if state else max(rows.item(to) for _, to in moves(()))

    return best_totals((), best, moves, count)


def orders_by_hand(tasks: int, rules: list[tuple[int, int]]) -> int:
    """Counts the ways to reach each set of finished tasks, a whole level at a time."""
    needs = [sum(1 << a for a, b in rules if b == task) for task in range(tasks)]
    sets, ways = np.zeros(1, np.int64), np.ones(1, object)
    for _ in range(tasks):
        ready = [
            np.flatnonzero(sets & (need | 1 << task) == need) for task, need in enumerate(needs)
        ]
        grown = np.concatenate([sets[rows] | 1 << task for task, rows in enumerate(ready)])
        order = np.argsort(grown, kind="stable")
        grown = grown[order]
        firsts = np.flatnonzero(np.concatenate([[True], grown[1:] != grown[:-1]]))
        sets, ways = grown[firsts], np.add.reduceat(ways[np.concatenate(ready)[order]], firsts)
    return int(ways[0])


def rank_sums_by_hand(ranks: list[int], size: int) -> dict[int, int]:
    ways = np.zeros((size + 1, sum(sorted(ranks)[-size:]) + 1), np.int64)
    ways[0, 0] = 1
    for rank in ranks:
        ways[1:, rank:] += ways[:-1, :-rank]
    return {total: count for total, count in enumerate(ways[size].tolist()) if count}
