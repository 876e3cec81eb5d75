"""The smallest families that defeat a few states: python benchmarks/memory_states.py"""

import time

from measuring import print_heading, print_row

from thetacheck.solver_checks.searches.arms import least_size, most_arms
from thetacheck.solver_checks.searches.dispatch import answer
from thetacheck.solver_checks.searches.query import Query, Result
from thetacheck.solver_checks.solving import Prover

COLUMNS = (2, 1), (2, 2), (3, 1), (4, 1)  # states, and h
SIZES_TRIED = 3


def smallest_family(k: int, states: int, h: int) -> str:
    """The points of each graph, and the CPU time of the search at that size."""
    if states >= most_arms(k):
        return "too few arms"
    least = least_size(states, h)
    for n in range(least, least + SIZES_TRIED):
        started = time.process_time()
        found = answer(Prover(600), Query("memoryless", k, n, h, states=states))
        if found.result is Result.FOUND:
            return f"{n} ({time.process_time() - started:.1f} s)"
    return "unknown"


if __name__ == "__main__":
    print_heading("k", *(f"{states} states, h = {h}" for states, h in COLUMNS))
    for k in range(3, 13):
        print_row([k, *(smallest_family(k, states, h) for states, h in COLUMNS)])
