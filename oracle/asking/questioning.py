"""Putting the cases of one run to a subject, one operation at a time."""

import time
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import product

from ...files.limits import MAX_POINTS_TIMES_K
from ..cases.fixed import DEFAULT_KS, OracleCase, main_k_of
from ..cases.named import HUNT, case_id
from ..cases.saved import SavedCase
from ..cases.summit import Ladder, rung_id, rungs, summit_case
from ..cases.tiers import DEFAULT_TIERS, tier_of_case
from ..cases.user_points import FILE_ID_PREFIX
from ..judges.degeneracies import UndecidedError
from ..judges.judge import Judge, Skipped
from ..judges.locality import judge_locality
from ..judges.operations import ROUTE, FailedRequest, Operation, Right
from ..judges.reference import ReferenceAnswers
from ..judges.steps import OutOfTime
from ..results.findings import Findings
from ..subjects.recorder import Moment, Recorder
from .hello import Offer
from .hunting import Hunt, steps_for_hunts
from .pacing import Pacing, is_large
from .selection import new_cases, saved_cases

# A restart finds more hidden state, but is slow. So only a few cases get one, and no tiny case.
_RESTARTS = 4
_MIN_POINTS_FOR_RESTART = 7


class Questioning:
    """Puts the plan's cases to one subject."""

    def __init__(self, subject: Recorder, offer: Offer) -> None:
        self.subject = subject
        self.offer = offer
        self.plan = offer.plan
        self.judge = Judge(subject, offer.operations, offer.plan)
        self.pacing = Pacing(offer.plan)
        self.findings = Findings(offer.plan)
        self.restarts_left = _RESTARTS

    def judge_cases(self, on_case: Callable[[str], None]) -> None:
        if not self.offer.operations:
            return
        for label, work in self._work():
            on_case(label)
            work()
            if self.findings.must_stop():
                self.findings.note("stopped early: mend these failures and run again")
                return
        # This check means something only if each walk was right.
        if not self.plan.replay and not self.findings.has_new_failures():
            self._judge_locality(self.plan.ks or DEFAULT_KS)

    def _work(self) -> Iterator[tuple[str, Callable[[], None]]]:
        plan, note = self.plan, self.findings.note
        for saved in saved_cases(plan, self.offer.declared_ks, note):
            yield saved.named.id, partial(self._judge_saved, saved)
        for named in new_cases(plan, self.offer.operations, note):
            yield named.id, partial(self._judge_new, named)
        if plan.replay or set(plan.tiers).isdisjoint(DEFAULT_TIERS):
            return
        hunts = [
            (operation, k)
            for operation, k in product(self.offer.operations, plan.ks or DEFAULT_KS)
            if operation.is_any_router and self._is_asked(operation, k)
        ]
        for operation, k in hunts:
            hunt = partial(self._hunt, operation, k, steps_for_hunts(plan) // len(hunts))
            yield f"hunting with k = {k}", hunt
        if plan.effort == "full" and "general" in plan.tiers:
            k = main_k_of(plan.ks or DEFAULT_KS)
            for ladder, n in rungs(plan.limits):
                yield rung_id(ladder, n, k, plan.limits), partial(self._climb, ladder, n, k)

    def _is_asked(self, operation: Operation, k: int) -> bool:
        if not self.plan.ks and operation.is_unclaimed(k):
            self.findings.note(
                f"skipped: {operation.label} below k = {operation.graph.least_k_routed}, where "
                "the graph's own router need not deliver. Name such a k to demand delivery."
            )
            return False
        return operation.graph.allows(k)

    def _hunt(self, operation: Operation, k: int, steps: int) -> None:
        """A whole hunt counts as one answer."""
        if not self.findings.wants(operation, k):
            return
        name = partial(case_id, k=k, name=HUNT, limits=self.plan.limits)
        hunt = Hunt(self.judge, self.subject, operation, k)
        started = time.monotonic()
        try:
            catch = hunt.run(steps, self.pacing.seconds_for_hunts)
        except OutOfTime:
            self.findings.record_lack_of_time(name("general"), operation)
            return
        finally:
            self.pacing.seconds_for_hunts -= time.monotonic() - started
        if catch is not None:
            tier = tier_of_case(catch.failed.case, self.plan.limits.cones)
            named = OracleCase(name(tier), tier, catch.failed.case)
            self.findings.record_failure(named, *catch)
        elif hunt.delivered > 0:
            self.findings.record_hunt(name("general"), operation, hunt.delivered, hunt.reach)

    def _climb(self, ladder: Ladder, n: int, k: int) -> None:
        """Each operation goes on up the ladder for as long as its next rung should fit the time."""
        draw = cache(partial(summit_case, ladder, n, k, self.plan.limits))
        refer = cache(lambda: self.judge.reference(draw().case, "general"))
        for operation in self.offer.operations:
            if not operation.graph.allows(k, n) or n * k > MAX_POINTS_TIMES_K:
                continue
            if not self.pacing.allows_rung(operation, ladder.name, n):
                self.findings.record_lack_of_time(
                    rung_id(ladder, n, k, self.plan.limits), operation
                )
            elif self._is_asked(operation, k) and self.findings.wants(operation, k):
                refer().graph(operation.graph)  # before the clock starts
                self.subject.restart()  # its log of requests would grow without end
                with self.pacing.rung(operation, ladder.name, n):
                    self._judge_answer(draw(), operation, refer(), None)

    def _judge_saved(self, saved: SavedCase) -> None:
        """A saved failure may need a restart to show, and earlier requests."""
        if saved.is_about_locality:
            self._judge_locality([saved.named.case.k])
            return
        reference = self.judge.reference(saved.named.case, saved.named.tier)
        for operation in self.offer.operations:
            if saved.operation in (None, operation):
                self._judge_answer(saved.named, operation, reference, saved)
        if saved.earlier:  # what they leave behind must not be laid to the next case
            self.subject.restart()

    def _judge_new(self, named: OracleCase) -> None:
        reference = self.judge.reference(named.case, named.tier)
        for operation in self.offer.operations:
            is_for_case = named.ops is None or operation.op in named.ops
            if is_for_case and self._is_asked(operation, named.case.k):
                self._judge_answer(named, operation, reference, None)

    def _judge_answer(
        self,
        named: OracleCase,
        operation: Operation,
        reference: ReferenceAnswers,
        saved: SavedCase | None,
    ) -> None:
        findings = self.findings
        if named.id.startswith(FILE_ID_PREFIX):
            operation.graph.require(named.case.k, reference.n)
        if not operation.applies_to(named.case) or not findings.wants(operation, named.case.k):
            return
        earlier = () if saved is None else saved.earlier
        restart = operation.op == "step" and (saved is not None or self._take_restart(reference.n))
        ask = partial(
            self.judge.judge_operation,
            operation,
            reference,
            restart=restart,
            with_extremes=named.has_extreme_messages,
        )
        moment = Moment(earlier, len(earlier)) if earlier else self.subject.now()
        try:
            if earlier:
                judged = ask(after=earlier)
            elif is_large(named) and not self.plan.replay:
                judged = self._judge_within_time(named, operation, ask)
            else:
                judged = ask()
        except OutOfTime:
            findings.record_lack_of_time(named.id, operation)
        except Skipped as reason:
            if named.id.startswith(FILE_ID_PREFIX):  # to judge it is what the user asked for
                findings.record_undecided(named, operation, str(reason))
            else:
                findings.note(f"skipped: {reason}")
        except UndecidedError as reason:
            findings.record_undecided(named, operation, str(reason))
        else:
            if isinstance(judged, Right):
                findings.record_right(named, operation, reference, judged)
            else:
                self._record_failure(named, judged, moment)
        if reference.readings_were_sampled:
            findings.note(f"{named.id}: its other readings of degeneracies were only sampled")

    def _record_failure(self, named: OracleCase, failed: FailedRequest, moment: Moment) -> None:
        """Of several messages, the one that failed becomes the case's own."""
        if named.has_extreme_messages:
            named = replace(named, case=failed.case)
            if failed.operation.op != "step":  # each message was one request
                moment = self.subject.before_last_request()
        self.findings.record_failure(named, failed, moment)

    def _judge_within_time(
        self, named: OracleCase, operation: Operation, ask: Callable[..., Right | FailedRequest]
    ) -> Right | FailedRequest:
        """Raises OutOfTime, which is no failure on a large case."""
        if not self.pacing.allows(operation, named.case):
            raise OutOfTime
        seconds_before = self.subject.seconds
        finished = True
        try:
            judged = ask(seconds=self.pacing.seconds_for_steps(named.case))
            if isinstance(judged, FailedRequest) and judged.violation.check == "timeout":
                raise OutOfTime
        except OutOfTime:
            finished = False
            raise
        finally:
            seconds = self.subject.seconds - seconds_before
            self.pacing.spend(operation, named.case, seconds, finished=finished)
        return judged

    def _take_restart(self, n: int) -> bool:
        """Whether this case gets one of the restarts."""
        if self.restarts_left > 0 and n >= _MIN_POINTS_FOR_RESTART:
            self.restarts_left -= 1
            return True
        return False

    def _judge_locality(self, ks: Collection[int]) -> None:
        if ROUTE not in self.offer.operations:
            return
        try:
            failed = judge_locality(self.subject, ks, self.plan.limits)
        except Skipped as reason:
            self.findings.note(f"skipped: {reason}")
            return
        if failed is not None:
            named = OracleCase(f"general/k{failed.case.k}/equal-views", "general", failed.case)
            self.findings.record_failure(named, failed, self.subject.before_last_request())
        elif self.plan.replay:
            self.findings.passed.append("equal-views route")
