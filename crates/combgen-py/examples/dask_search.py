"""Spreads a search over Dask workers: the shortest round trip through some cities.

Each task gets one part of the family. A part pickles as its description and its ranks, so no tour
is sent anywhere, and Dask can run the task again if its worker dies. The best of the parts' best
tours is the best of all.
"""

import numpy as np
from distributed import Client, LocalCluster
from numpy.typing import NDArray

import combgen

Tour = tuple[int, ...]


def distances(cities: int, seed: int) -> NDArray[np.int64]:
    """Whole numbers, so that no sum depends on the order of its terms."""
    places = np.random.default_rng(seed).integers(0, 1000, (cities, 2))
    gaps = np.linalg.norm(places[:, None] - places[None, :], axis=2)
    return np.asarray(gaps.round(), dtype=np.int64)


def shortest(tours: combgen.Family[Tour], distance: NDArray[np.int64]) -> tuple[int, Tour]:
    """The length and the stops of the first best tour. The last city is the depot."""
    depot = stops = len(distance) - 1
    # The legs from and to the depot depend only on which cities come first and last.
    depot_legs = np.zeros((stops, stops), np.int64)
    depot_legs[0] += distance[depot, :depot]
    depot_legs[-1] += distance[:depot, depot]
    tour, length = tours.best(
        adjacent_weights=distance[:depot, :depot], position_weights=depot_legs, lowest=True
    )
    return length, tour


def search(client: Client, distance: NDArray[np.int64], parts: int) -> tuple[int, Tour]:
    tours = combgen.permutations(len(distance) - 1)
    futures = [client.submit(shortest, part, distance) for part in tours.split(parts) if part]
    results: list[tuple[int, Tour]] = client.gather(futures)
    # The parts are in the family's order, and `min` keeps the first of equals, as `best` does.
    return min(results, key=lambda result: result[0])


if __name__ == "__main__":
    # On a cluster, give Client the scheduler's address in place of this.
    with (
        LocalCluster(host="127.0.0.1", n_workers=2, dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        print(*search(client, distances(12, seed=1), parts=64))
