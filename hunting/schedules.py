"""Which searches look for a large ratio, and how they share the runs. None of them ends."""

from collections.abc import Iterator
from itertools import islice
from operator import attrgetter

from .hunter.hunter import Hunter
from .hunter.ratio_hunter import RatioHunter
from .hunter.winding import Winder
from .optimiser.beam_search import optimise
from .optimiser.coolings import Coolings
from .optimiser.objective import Objective
from .optimiser.proposals import Candidate

_SCORE = attrgetter("score")

# In runs.
_SHORT_TURN = 300
_WINDING_TURN = 1400
_WINDING_TURN_FOR_SIX_CONES = 900
_LONG_TURN = 3000
_TURN_BETWEEN_COOLINGS = 10_000  # a short search ends within the first, and compiles no annealing


def scheduled_runs(
    objective: Objective, max_points: int, seed: int, start: Candidate | None
) -> Iterator[Candidate]:
    """The runs of the schedule that suits the objective. The hunters ignore `start`."""
    if objective.router is None and not objective.kind.is_built_in:  # annealing is compiled
        return optimise(objective, max_points, seed, start)
    if objective.router is None:
        return _with_coolings(objective, max_points, seed, start)
    if objective.is_compiled:  # a hunter would take nearly all the time
        return optimise(objective, max_points, seed, start)
    if objective.k == 6 and not objective.kind.is_ordered:
        return _through_shapes_of_walk(objective, max_points, seed, start)
    return _in_turns(objective, max_points, seed, start)


def _with_coolings(
    objective: Objective, max_points: int, seed: int, start: Candidate | None
) -> Iterator[Candidate]:
    """The beam is quick on few points, and annealing builds the instances that need many."""
    beam = optimise(objective, max_points, seed, start)
    coolings = Coolings(objective, max_points, seed)
    record = next(beam)
    yield record
    while True:
        for run in islice(beam, _TURN_BETWEEN_COOLINGS):
            record = max(record, run, key=_SCORE)
            yield run
        for run in coolings.cool(record):
            record = max(record, run, key=_SCORE)
            yield run


def _in_turns(
    objective: Objective, max_points: int, seed: int, start: Candidate | None
) -> Iterator[Candidate]:
    """The hunter explores what a router does, and the beam deepens one detour."""
    winding = Winder(objective.evaluate, objective.k, max_points, seed).hunt()
    hunting = Hunter(objective.evaluate, objective.kind, objective.k, max_points, seed).hunt()
    beam = optimise(objective, max_points, seed, start)
    while True:
        if not objective.kind.is_ordered:
            yield from islice(winding, _WINDING_TURN)
        yield from islice(hunting, _SHORT_TURN)
        yield from islice(beam, _LONG_TURN)


def _through_shapes_of_walk(
    objective: Objective, max_points: int, seed: int, start: Candidate | None
) -> Iterator[Candidate]:
    """With six cones, four points bring a good router to its bound, and a beam stays with them.

    A mistake shows only in a rare shape of walk.
    """
    winding = Winder(objective.evaluate, objective.k, max_points, seed).hunt()
    yield from islice(winding, _WINDING_TURN_FOR_SIX_CONES)
    if start is not None:
        yield from islice(optimise(objective, max_points, seed, start), _SHORT_TURN)
    yield from RatioHunter(objective, max_points, seed).hunt()
