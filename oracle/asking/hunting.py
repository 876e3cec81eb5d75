"""The hunter, set on a subject's router. It sends only instances with wide margins."""

import math
import time
from typing import NamedTuple

import numpy as np

from ...core.constructions import walk_length
from ...hunting.hunter.hunter import Hunter
from ...hunting.hunter.seeds import turned
from ...hunting.optimiser.proposals import Candidate, Proposal
from ...properties.inputs.case import Case
from ..cases.tiers import DEFAULT_TIERS, tier_of_wide, widened
from ..judges.judge import Judge, Skipped
from ..judges.operations import FailedRequest, Operation
from ..plan import Plan
from ..results.coverage import Reach
from ..subjects.recorder import Moment, Recorder

# A step is one hop. An instance costs about as much time as this many.
_STEPS_FOR_AN_INSTANCE = 8
_LEAST_STEPS = 2_000
_STEPS_PER_EXAMPLE = 230
_FULL_EFFORT_FACTOR = 12
_MOST_POINTS = 48
_RADIUS = 2**26


def steps_for_hunts(plan: Plan) -> int:
    """For all the hunts of a run together."""
    steps = _LEAST_STEPS + _STEPS_PER_EXAMPLE * plan.examples
    return steps * _FULL_EFFORT_FACTOR if plan.effort == "full" else steps


class Catch(NamedTuple):
    failed: FailedRequest
    moment: Moment  # before its first request


class Hunt:
    """For one operation and one k."""

    def __init__(self, judge: Judge, subject: Recorder, operation: Operation, k: int) -> None:
        self._judge = judge
        self._subject = subject
        self._operation = operation
        self._k = k
        self._limits = judge.plan.limits
        self._deadline = math.inf
        self._catch: Catch | None = None
        self.delivered = 0
        self.reach = Reach()  # of the messages that were delivered

    def run(self, steps: int, seconds: float) -> Catch | None:
        """The first failure within so many steps. Raises OutOfTime."""
        self._deadline = time.monotonic() + seconds
        most_points = self._limits.points_up_to(_MOST_POINTS)
        if most_points < 2:
            return None
        seed, turn = self._judge.plan.seed, self._limits.turn(self._k)
        hunter = Hunter(self._send, self._operation.graph, self._k, most_points, seed, turn=turn)
        for run in hunter.hunt():
            steps -= _STEPS_FOR_AN_INSTANCE + len(run.walk)
            if self._catch is not None or steps <= 0:
                break
        return self._catch

    def _send(self, proposal: Proposal) -> Candidate:
        unusable = Candidate(proposal.points, proposal.source, proposal.target, [], 0)
        rounded = self._rounded(proposal)
        kept = widened(list(dict.fromkeys(rounded)), self._k, self._limits.cones)
        ends = rounded[proposal.source], rounded[proposal.target]
        if ends[0] == ends[1] or not set(ends) <= set(kept) or not self._is_in_a_tier(kept):
            return unusable
        source, target = map(kept.index, ends)
        case = Case(self._k, tuple(kept), source, target)
        reference = self._judge.reference(case, "general")
        moment = self._subject.now()
        try:
            followed = self._judge.follow(
                self._operation, reference, self._deadline - time.monotonic()
            )
        except Skipped:
            return unusable
        if isinstance(followed, FailedRequest):
            self._catch = Catch(followed, moment)
            return unusable
        self.delivered += 1
        self.reach = self.reach.with_walks(reference, self._operation.graph, [followed.walk])
        points = proposal.points[[rounded.index(point) for point in kept]]
        ratio = walk_length(kept, followed.walk) / math.dist(*ends)
        return Candidate(points, source, target, followed.walk, ratio, followed.memories)

    def _rounded(self, proposal: Proposal) -> list[tuple[int, int]]:
        """Turned with the cones, and scaled by a power of two, which keeps common rays."""
        points = turned(proposal.points, self._limits.turn(self._k), self._k)
        room = self._limits.coordinate_up_to(_RADIUS) / (abs(points).max() or 1)
        scaled = np.rint(points * 2.0 ** math.floor(math.log2(room))).astype(np.int64)
        return [(x, y) for x, y in scaled.tolist()]

    def _is_in_a_tier(self, points: list[tuple[int, int]]) -> bool:
        tiers = self._judge.plan.tiers
        if set(DEFAULT_TIERS) <= set(tiers):
            return True
        return tier_of_wide(points, self._k, self._limits.cones) in tiers
