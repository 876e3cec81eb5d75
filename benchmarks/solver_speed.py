"""`search memoryless` beside the plain encoding: python benchmarks/solver_speed.py"""

from collections.abc import Callable
from functools import partial
from statistics import median

from measuring import print_comparison, print_heading, print_row, time_call
from plain_encoding import plain_search

from thetacheck.solver_checks.searches.memoryless import search_memoryless
from thetacheck.solver_checks.searches.query import Query
from thetacheck.solver_checks.solving import Prover

TIMEOUT_SECONDS = 600
PEER_SEEDS = range(5)


def our_search(k: int, n: int, h: int = 1) -> str:
    answer = search_memoryless(Prover(TIMEOUT_SECONDS), Query("memoryless", k, n, h))
    return answer.result.value


def time_search(search: Callable[[], str], expected: str) -> float:
    """The seconds that one run takes. It must give the expected result."""

    def run() -> None:
        result = search()
        assert result == expected, (search, result)

    return time_call(run, repeats=1)


def measure_against_plain(k: int, n: int, expected: str) -> None:
    ours = time_search(partial(our_search, k, n), expected)
    theirs = median(time_search(partial(plain_search, k, n, seed), expected) for seed in PEER_SEEDS)
    print_comparison(f"k = {k}, n = {n}, h = 1", ours, "plain encoding", theirs, max_ratio=0.1)


def measure_slowest_k(n: int, h: int, expected: str) -> None:
    slowest = max(time_search(partial(our_search, k, n, h), expected) for k in range(3, 13))
    print_row([f"Slowest of k = 3…12, n = {n}, h = {h}", f"{slowest:.2g} s", "", "", "< 60 s"])


def main() -> None:
    # Neither should pay for the libraries' start-up.
    our_search(k=3, n=5)
    plain_search(k=3, n=5)

    print_heading("Query", "Time", "Peer", "Ratio", "Target")
    measure_against_plain(k=12, n=5, expected="found")
    measure_against_plain(k=2, n=7, expected="none")
    for h in 2, 3:
        measure_slowest_k(n=2 * h + 2, h=h, expected="none")
        measure_slowest_k(n=2 * h + 3, h=h, expected="found")


if __name__ == "__main__":
    main()
