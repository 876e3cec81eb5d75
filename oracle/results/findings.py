"""The tally of one run: which answers were right, excused or wrong."""

from dataclasses import dataclass

from ..cases.fixed import OracleCase
from ..judges.operations import CHECKS_THAT_END_A_PROCESS, FailedRequest, Operation, Right
from ..judges.reference import ReferenceAnswers
from ..plan import Plan
from ..subjects.recorder import Moment
from .coverage import Coverage, Reach
from .known_failures import KnownFailure, KnownFailureTracker


@dataclass(frozen=True)
class Failure:
    """A wrong answer as the run met it."""

    named: OracleCase
    failed: FailedRequest
    moment: Moment  # in the life of the process that gave it


class Findings:
    def __init__(self, plan: Plan) -> None:
        self._max_failures = plan.max_failures
        self._writes_baseline = plan.write_known is not None
        self._about_more_time = (
            "A full run ends within ten minutes."
            if plan.effort == "full"
            else "A larger --timeout gives them more."
        )
        self._reported: set[tuple[Operation, int]] = set()  # an operation fails once for each k
        self._out_of_time: set[Operation] = set()
        self.known_failures = KnownFailureTracker(plan.known)
        self.coverage = Coverage()
        self.judged: set[Operation] = set()
        self.passed: list[str] = []
        self.excused: list[str] = []
        self.failures: list[Failure] = []
        self.baseline: list[KnownFailure] = []  # every failure, excused or not
        self.notes: list[str] = []
        self.has_undecided = False
        self.hunted = 0  # messages that were delivered

    @property
    def was_cut_short(self) -> bool:
        return bool(self._out_of_time)

    def has_new_failures(self) -> bool:
        """A run that writes a baseline has none: it must ask just what a run with it will."""
        return bool(self.failures) and not self._writes_baseline

    def must_stop(self) -> bool:
        if not self.has_new_failures():
            return False
        checks = {failure.failed.violation.check for failure in self.failures}
        is_broken = not checks.isdisjoint(CHECKS_THAT_END_A_PROCESS)
        return is_broken or len(self.failures) >= self._max_failures

    def wants(self, operation: Operation, k: int) -> bool:
        """Whether another answer of this kind would add to the findings."""
        if self._writes_baseline:
            return True
        return (operation, k) not in self._reported and not self.must_stop()

    def _mark_judged(self, named: OracleCase, operation: Operation) -> str:
        """Returns what the report calls this answer."""
        self.judged.add(operation)
        self.known_failures.mark_judged(named.id, operation)
        return f"{named.id} {operation.label}"

    def record_right(
        self, named: OracleCase, operation: Operation, reference: ReferenceAnswers, right: Right
    ) -> None:
        self.passed.append(self._mark_judged(named, operation))
        self.coverage.add(operation, reference, right)

    def record_failure(self, named: OracleCase, failed: FailedRequest, moment: Moment) -> None:
        """Count one wrong answer as excused or failed."""
        operation = failed.operation
        label = self._mark_judged(named, operation)
        check = failed.violation.check
        excuse = self.known_failures.excuse(named.id, operation, check)
        reason = "" if excuse is None else excuse.reason
        self.baseline.append(KnownFailure.exactly(named.id, operation, check, reason))
        kind = operation, named.case.k
        if excuse is not None:
            self.excused.append(label)
        elif kind not in self._reported and len(self.failures) < self._max_failures:
            self._reported.add(kind)
            self.failures.append(Failure(named, failed, moment))

    def record_hunt(self, case_id: str, operation: Operation, delivered: int, reach: Reach) -> None:
        """A hunt that found nothing."""
        self.known_failures.mark_judged(case_id, operation)
        self.passed.append(f"{case_id} {operation.label}")
        self.hunted += delivered
        self.coverage.extend(operation, reach)

    def record_lack_of_time(self, case_id: str, operation: Operation) -> None:
        self.known_failures.mark_existing(case_id)
        if operation not in self._out_of_time:
            self._out_of_time.add(operation)
            self.note(
                f"{operation.label} ran out of time at {case_id}, so that case and costlier "
                f"ones are not covered. {self._about_more_time}"
            )

    def record_undecided(self, named: OracleCase, operation: Operation, reason: str) -> None:
        self.has_undecided = True
        self.known_failures.mark_existing(named.id)
        self.note(f"undecided: {named.id} {operation.label}: {reason}")

    def note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)
