"""Every invariant on the user's own points, at any size."""

import random
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays.lattice import Lattice, as_lattice
from ..files.limits import check_size
from ..properties.checkers.ratios import NEAREST
from ..properties.checkers.violation import Violation
from ..properties.registry import PROPERTIES, ROUTING, Property, Reach
from ..properties.trial import REFERENCE, Implementation, Journey, Trial
from .graphs import FAST_ABOVE, Progress, _silent, build, insertion_order

FULL_UP_TO = 2000  # above this many points, the checks that are not linear in time are sampled
PREFIX, SOURCES = 200, 16


@dataclass(frozen=True)
class CheckResult:
    name: str
    statement: str
    scope: str  # what was looked at
    sampled: bool
    violation: Violation | None

    @property
    def ok(self) -> bool:
        return self.violation is None


_FAST = Implementation(
    name="fast",
    build=lambda points, k: build(points, k, engine="fast"),
    build_theta=lambda points, k: build(points, k, graph="theta", engine="fast"),
    low_degree_order=lambda points, k: insertion_order(
        points, k, "low-degree", engine="fast"
    ).tolist(),
)


def _vertices(n: int) -> int:
    """Checking one vertex against the definition can take a pass over all the points."""
    return min(500, max(50, 6 * 10**7 // n))


class _LargeTrial(Trial):
    """The fast engine's graph, tree and walk, with no Python object for each point."""

    def __init__(self, points: Lattice, k: int, seed: int, progress: Progress) -> None:
        from ..fast.walk import Walker

        super().__init__(_FAST, points, k, [])
        graph, pick = build(points, k, engine="fast", progress=progress), random.Random(seed)
        assert graph._built
        self.edges, self.tree = graph.edges, graph.tree
        self._walker = Walker(points.xy, graph._built, counting=True)
        self.messages = [(self.n - 1, self._walker.last_found())]
        self.sampled_vertices = sorted(pick.sample(range(self.n), _vertices(self.n)))
        self.sampled_sources = sorted(pick.sample(range(self.n), SOURCES))

    @cached_property
    def journeys(self) -> Sequence[Journey]:
        return [self._walker.walk(*message) for message in self.messages]


def _small_trial(implementation: Implementation, points: Lattice, k: int, seed: int) -> Trial:
    """One message goes to the vertex that A finds last, and so tours all of T."""
    from ..properties.checkers.walks import depth_first_walk

    n, pick, messages = len(points), random.Random(seed), list[tuple[int, int]]()
    trial = Trial(implementation, points, k, messages)
    tour = depth_first_walk(trial.geometry, trial.tree)
    messages.append((n - 1, int(np.append(0, tour[1:][np.diff(tour) > 0])[-1])))
    messages += ((pick.randrange(n), pick.randrange(n)) for _ in range(3 if n <= PREFIX else 1))
    return trial


def check(
    points: Iterable[Any], k: int, *, seed: int = 0, progress: Progress = _silent
) -> list[CheckResult]:
    """Each property that applies to k, with what it looked at. Raises InputError on bad input."""
    lattice = as_lattice(points)
    check_size(n := len(lattice), k)
    wanted = [p for p in PROPERTIES.values() if p.applies(k)]
    if n <= FULL_UP_TO:
        # The properties build a dozen graphs, so the fast engine pays sooner than usual.
        whole = small = _small_trial(_FAST if 2 * n > FAST_ABOVE else REFERENCE, lattice, k, seed)
    else:
        whole = _LargeTrial(lattice, k, seed, progress)
        small = _small_trial(_FAST, lattice[:PREFIX], k, seed)
    scopes = {
        Reach.VERTICES: f"{_vertices(n)} sampled vertices",
        Reach.SOURCES: f"{SOURCES} sampled sources, each to its {NEAREST:,} nearest vertices",
        Reach.PREFIX: f"the first {PREFIX} points",
    }

    def run(p: Property) -> CheckResult:
        sampled = whole is not small and p.reach is not Reach.FULL
        scope = scopes[p.reach] if sampled else f"all {n:,} points"
        scope += ", some messages" * (p.name in ROUTING)
        violation = p.violation(small if p.reach is Reach.PREFIX else whole)
        return CheckResult(p.name, p.statement, scope, sampled, violation)

    results, pool = list[CheckResult](), ThreadPoolExecutor(1 if whole is small else 2)
    try:
        for result in pool.map(run, wanted):  # NumPy releases the GIL on large arrays
            results.append(result)
            progress("checking", len(results), len(wanted))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return results
