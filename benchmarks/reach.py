"""How far each search gets: python benchmarks/reach.py [SECONDS [SEARCH...]]

Each search climbs through its sizes on one core, until its ten minutes in all are over.
"""

import sys
import time
from collections.abc import Callable, Iterator
from itertools import count

from measuring import heading, row

from thetacheck.core import InputError
from thetacheck.solver_checks import Result
from thetacheck.solver_checks.runner.sweep import sweep
from thetacheck.solver_checks.runner.tasks import Settings
from thetacheck.solver_checks.searches.query import Query


def memoryless() -> Iterator[tuple[str, list[Query]]]:
    for h in count(1):
        yield f"k = 8, h = {h}", [Query("memoryless", 8, 2 * h + d, h) for d in (2, 3)]


def failure() -> Iterator[tuple[str, list[Query]]]:
    return ((f"A, any k, n = {n}", [Query("failure", 8, n, router="a")]) for n in count(6))


def hops() -> Iterator[tuple[str, list[Query]]]:
    return ((f"k = 3, n = {n}", [Query("hops", 3, n)]) for n in count(6))


def table() -> Iterator[tuple[str, list[Query]]]:
    for n, grid in (4, (3, 3)), (5, (3, 3)), (4, (4, 4)), (6, (3, 3)), (6, (2, 5)):
        yield (
            f"k = 4, all orders of {n} points of {grid[0]}x{grid[1]}",
            [Query("table", 4, n, grid=grid)],
        )


def climb(sizes: Callable[[], Iterator[tuple[str, list[Query]]]], seconds: float) -> None:
    deadline, reached, stop = time.monotonic() + seconds, "nothing", "the list of sizes"
    for name, queries in sizes():
        try:
            settings = Settings(timeout=max(0.1, (deadline - time.monotonic()) / len(queries)))
            answers = [swept.answer for swept in sweep(queries, settings, jobs=1)]
        except InputError:
            stop = "the size limit"
            break
        if any(answer.result is Result.UNKNOWN for answer in answers):
            stop = "time"
            break
        reached = f"{name}, in {sum(answer.seconds for answer in answers):.0f} s"
    row([f"`{sizes.__name__}`", reached, stop])


if __name__ == "__main__":
    heading("Search", "Largest size decided", "Stopped by")
    for search in memoryless, failure, hops, table:
        if search.__name__ in sys.argv[2:] or len(sys.argv) < 3:
            climb(search, float(sys.argv[1]) if sys.argv[1:] else 600)
