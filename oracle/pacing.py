"""Keeping a slow subject's run short. Lack of time on large cases only lowers what is covered."""

from collections import defaultdict

from ..properties.inputs.case import Case
from ..properties.inputs.shapes import largest_coordinate
from .cases.fixed import OracleCase
from .cases.user_points import FILE_ID_PREFIX
from .judges.operations import Operation

_MANY_POINTS = 100
_TIMEOUTS_FOR_ALL_LARGE_CASES = 8
_TIMEOUTS_FOR_STEPS_OF_ONE_CASE = 2
_ABOUT_AS_MANY = 0.9  # cases of one nominal size differ by a few points


def is_large(named: OracleCase) -> bool:
    """The user's own file is never let off: to judge it is what they asked for."""
    if named.id.startswith(FILE_ID_PREFIX):
        return False
    return named.large or len(named.case.points) >= _MANY_POINTS


class Pacing:
    """The time that one run has for its large cases. All of it grows with the time-out."""

    def __init__(self, timeout: float) -> None:
        self.seconds_for_steps = _TIMEOUTS_FOR_STEPS_OF_ONE_CASE * timeout
        self._timeout = timeout
        self._seconds_left = _TIMEOUTS_FOR_ALL_LARGE_CASES * timeout
        self._too_slow: dict[Operation, list[Case]] = defaultdict(list)

    def allows(self, operation: Operation, case: Case) -> bool:
        if self._seconds_left <= 0:
            return False
        return not any(_costs_as_much(case, slow) for slow in self._too_slow[operation])

    def spend(self, operation: Operation, case: Case, seconds: float, *, finished: bool) -> None:
        self._seconds_left -= seconds
        # A function in this process cannot be stopped, so it may finish late.
        is_late = operation.op != "step" and seconds > self._timeout
        if is_late or not finished:
            self._too_slow[operation].append(case)


def _costs_as_much(case: Case, slow: Case) -> bool:
    if len(slow.points) >= _MANY_POINTS:
        return len(case.points) >= _ABOUT_AS_MANY * len(slow.points)
    return case.k >= slow.k and largest_coordinate(case.points) >= largest_coordinate(slow.points)
