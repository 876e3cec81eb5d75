"""Instances with a large routing ratio or stretch, certified exactly.

The optimiser proposes instances in floats. Here they are rounded to integers, and their ratios
are worked out again by the reference.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from ..arrays.graph_kinds import ORDERED
from ..core.network import Router
from ..files.witness import Instance, Witness
from ..properties.inputs.case import Case
from .failures import confirmed_failures, failure_witness
from .measuring import Measured, measure
from .optimiser.beam_search import ANY_GAIN
from .optimiser.coolings import Coolings
from .optimiser.linear_programs import tightened
from .optimiser.mutations import Mutator
from .optimiser.objective import Objective
from .optimiser.proposals import Candidate, Proposal, on_grid
from .question import Question
from .records.shipped import value_of
from .records.starts import Start
from .schedules import scheduled_runs

_BITS_DROPPED = range(40, -1, -4)  # from the optimiser's grid, coarsest first
_ROUNDING_LOSS = 1e-4  # the share of a score that a coarse grid may cost
_FLOAT_ERROR = 1e-3  # the share of a score within which earlier records are not worth certifying


def _witness(question: Question, router: Router | None, candidate: Candidate) -> Witness | None:
    """The candidate on the coarsest grid that loses next to nothing, if any grid certifies it."""
    fine = on_grid(candidate.points - candidate.points[candidate.target])
    best: Measured | None = None
    for bits in _BITS_DROPPED:
        points = [(round(x / 2**bits), round(y / 2**bits)) for x, y in fine]
        rounded = question.witness([Instance(points, candidate.source, candidate.target)])
        certified = measure(rounded, router, question.kind)
        if certified is None:
            continue
        if best is None or certified.ratio > best.ratio:
            best = certified
            if best.ratio > candidate.score * (1 - _ROUNDING_LOSS):
                break
    return None if best is None else best.witness


def warm_up(objective: Objective) -> None:
    """Compile the kernels, so that doing so does not use up the budget."""
    first = objective.evaluate(Mutator(objective.k, seed=0).start())
    tightened(first, Objective(objective.k, ORDERED, router=None))
    if objective.router is None and objective.kind.is_built_in:
        Coolings(objective, max_points=2, seed=0).compile()


def _runs(question: Question, objective: Objective, start: Start | None) -> Iterator[Candidate]:
    """The start, if there is one, and then the searches' runs without end."""
    first = None
    if start is not None:
        instance = start.graphs[0]
        first = objective.evaluate(Proposal(start.in_floats()[0], instance.source, instance.target))
        yield first
    yield from scheduled_runs(objective, question.max_points, question.seed, first)


class Climbed(NamedTuple):
    records: list[Candidate]  # better and better
    failure: Case | None = None


def climb(
    question: Question,
    objective: Objective,
    keep_going: Callable[[], bool],
    enough: float,
    start: Start | None = None,
) -> Climbed:
    """It ends early at a message that is not delivered, or a ratio certified above `enough`."""
    records: list[Candidate] = []
    for run in _runs(question, objective, start):
        failure = next(confirmed_failures(objective), None) if objective.failures else None
        if failure is not None:
            return Climbed(records, failure)
        if run.score > (records[-1].score * ANY_GAIN if records else 0):
            records.append(run)
            witness = _witness(question, objective.router, run) if run.score > enough else None
            if witness is not None and value_of(witness) > enough:
                break
        if not keep_going():
            break
    return Climbed(records)


def best_witness(
    question: Question, router: Router | None, records: list[Candidate]
) -> Witness | None:
    """Floats may have misjudged the last few records, so this works back from the last."""
    best: Witness | None = None
    for record in reversed(records):
        if best is not None and value_of(best) > record.score * (1 - _FLOAT_ERROR):
            break
        witness = _witness(question, router, record)
        if witness is None:
            continue
        if best is None or value_of(witness) > value_of(best):
            best = witness
    return best


class Pushed(NamedTuple):
    """The worst that a search found: an undelivered message, or else its largest ratio."""

    witness: Witness | None
    value: Fraction | None  # the certified ratio; None if the message is not delivered


def push(question: Question, router: Router | None, steps: int, enough: float) -> Pushed:
    """Try about `steps` instances, and stop at a failure or at a ratio above `enough`.

    It reads no clock, so a seed gives one result. It starts from no record, and the witness
    is not shrunk.
    """
    objective = Objective(question.k, question.kind, router)
    records, failure = climb(question, objective, lambda: objective.tried < steps, enough)
    if failure is not None:
        return Pushed(failure_witness(question, failure), None)
    witness = best_witness(question, router, records)
    return Pushed(witness, None if witness is None else Fraction(str(witness.value)))
