"""One run of the oracle: saved failures, fixed cases, generated cases, the user's points."""

from collections.abc import Callable, Iterator

import msgspec

from ..files.witness import write_witness
from ..properties.checkers.violation import Violation, ViolationError
from .cases.fixed import DEFAULT_KS, OracleCase, fixed_cases, generated_cases
from .cases.saved import as_witness, failure_path, saved_failures
from .cases.user_points import case_of_file
from .judges.judge import Judge, Skipped
from .judges.locality import judge_locality
from .judges.operations import BUILD_ORDERED, BUILD_THETA, ROUTE, STEP, FailedRequest, Operation
from .judges.reference import ReferenceAnswers
from .known_failures import KnownFailureTracker
from .likely_cause import likely_cause
from .plan import Plan
from .protocol import VERSION, Hello, HelloReply, Request, Subject, ask, encode
from .replay_command import replay_command
from .report import FailureRecord, OracleVerdict, Report
from .shrinking import Shrinker

_CHECKS_THAT_END_A_RUN = "timeout", "crash", "flood", "oversized", "malformed"
_DEFAULT_K_FOR_FILES = 8
_MAX_NAME_LENGTH = 200
# A restart finds more hidden state, but is slow. So only a few cases get one, and no tiny case.
_RESTARTS = 4
_MIN_POINTS_FOR_RESTART = 7


def judge(
    subject: Subject, plan: Plan, on_case: Callable[[str], None] = lambda case_id: None
) -> Report:
    """Judge the subject on the plan's cases, calling `on_case` with the id of each.

    Raises InputError if the program cannot start. It leaves no process behind.
    """
    try:
        run = _greet(subject, plan)
        run.judge_cases(on_case)
        run.judge_locality()
    finally:
        subject.restart()
    return run.report()


def _greet(subject: Subject, plan: Plan) -> "_Run":
    """A run of the operations that the subject offers. If `hello` fails, it has that failure."""
    try:
        hello = ask(subject, Hello(VERSION), HelloReply)
    except ViolationError as error:
        return _failed_at_hello(subject, plan, error.violation, subject.stderr())
    if hello.protocol != VERSION:
        message = f"the program speaks protocol {hello.protocol}, and the oracle {VERSION}"
        return _failed_at_hello(subject, plan, Violation(message, check="hello"))
    return _Run(subject, plan, hello.name[:_MAX_NAME_LENGTH], _offered_operations(hello))


def _failed_at_hello(
    subject: Subject, plan: Plan, violation: Violation, stderr: str = ""
) -> "_Run":
    run = _Run(subject, plan, "the program", operations=[])
    record = FailureRecord(
        case="hello",
        check=violation.check,
        message=violation.message,
        request=_as_sent(Hello(VERSION)),
        op="hello",
        stderr=stderr,
    )
    run.failures.append(record)
    return run


def _offered_operations(hello: HelloReply) -> list[Operation]:
    builds = [build for build in (BUILD_ORDERED, BUILD_THETA) if build.graph in hello.graphs]
    return [operation for operation in (*builds, ROUTE, STEP) if operation.op in hello.ops]


def _as_sent(request: Request) -> dict[str, object]:
    return msgspec.json.decode(encode(request))


class _Run:
    """Puts the plan's cases to one subject, and collects what the report needs."""

    def __init__(
        self, subject: Subject, plan: Plan, name: str, operations: list[Operation]
    ) -> None:
        self.subject = subject
        self.plan = plan
        self.name = name
        self.operations = operations
        self.judge = Judge(subject, operations, plan.memory_words, plan.max_hops)
        self.shrinker = Shrinker(self.judge, plan)
        self.known_failures = KnownFailureTracker(plan.known)
        self.restarts_left = _RESTARTS

        self.passed: list[str] = []
        self.excused: list[str] = []
        self.failures: list[FailureRecord] = []
        self.notes: list[str] = []
        self.judged_ks: set[int] = set()
        self.reported: set[tuple[Operation, int]] = set()  # an operation fails once for each k

    def judge_cases(self, on_case: Callable[[str], None]) -> None:
        if not self.operations:
            return
        for named, only in self._cases():
            on_case(named.id)
            self._judge_case(named, only)
            if self._must_stop():
                self._note("stopped early: mend these failures and run again")
                return

    def judge_locality(self) -> None:
        """This check takes many cases, and means something only if each walk was right."""
        if ROUTE not in self.operations or self.plan.replay or self.failures:
            return
        failed = judge_locality(self.subject, self.plan.ks or DEFAULT_KS)
        if failed is not None:
            named = OracleCase(f"general/k{failed.case.k}/equal-views", "general", failed.case)
            self._record(named, ROUTE, failed)

    def report(self) -> Report:
        if self.failures:
            verdict = OracleVerdict.FAIL
        elif self.passed:
            verdict = OracleVerdict.PASS
        else:
            verdict = OracleVerdict.INCONCLUSIVE
            self._note("no answer was judged right, so nothing is shown: see the ops in hello")
        judged_every_case = not self.failures and not self.plan.replay
        return Report(
            verdict=verdict,
            name=self.name,
            scope=self._scope(),
            passed=self.passed,
            failures=self.failures,
            known=self.excused,
            stale=self.known_failures.stale() if judged_every_case else [],
            notes=self.notes,
            seed=self.plan.seed,
        )

    def _cases(self) -> Iterator[tuple[OracleCase, Operation | None]]:
        """Each case in order. A saved failure comes with the only operation to judge it on."""
        plan = self.plan
        if plan.replay:
            for saved in plan.replay:
                yield saved.named, saved.operation
            return
        if plan.out:
            for saved in saved_failures(plan.out):
                yield saved.named, saved.operation
        for named in fixed_cases(plan.ks, plan.tiers):
            yield named, None
        for named in generated_cases(plan.ks, plan.tiers, plan.examples, plan.seed):
            yield named, None
        for file in plan.files:
            for k in plan.ks or [_DEFAULT_K_FOR_FILES]:
                file_case = case_of_file(file, k)
                if file_case.note is not None:
                    self._note(file_case.note)
                yield file_case.named, None

    def _judge_case(self, named: OracleCase, only: Operation | None) -> None:
        case = named.case
        reference = ReferenceAnswers.in_tier(case, named.tier, exact=self.plan.exact)
        for operation in self.operations:
            if self._must_stop():
                break
            if only is not None and operation != only:
                continue
            if (operation, case.k) in self.reported or not operation.applies_to(case):
                continue
            restart = operation == STEP and self._take_restart(reference.n, only is not None)
            try:
                failed = self.judge.judge_operation(operation, reference, restart=restart)
            except Skipped as reason:
                self._note(f"skipped: {reason}")
                continue
            self.judged_ks.add(case.k)
            self._record(named, operation, failed)
        if reference.readings_were_sampled:
            self._note(f"{named.id}: its other readings of degeneracies were only sampled")

    def _take_restart(self, n: int, is_saved_failure: bool) -> bool:
        """Whether this case gets one of the restarts. A saved failure may need one to show."""
        if is_saved_failure or (self.restarts_left > 0 and n >= _MIN_POINTS_FOR_RESTART):
            self.restarts_left -= 1
            return True
        return False

    def _record(
        self, named: OracleCase, operation: Operation, failed: FailedRequest | None
    ) -> None:
        """Count one answer as passed, excused or failed."""
        label = f"{named.id} {operation.label}"
        self.known_failures.mark_judged(named.id, operation.op)
        if failed is None:
            self.passed.append(label)
        elif self.known_failures.excuse(named.id, operation.op, failed.violation.check):
            self.excused.append(label)
        else:
            self.reported.add((operation, named.case.k))
            shrunk = self.shrinker.shrink(named, failed)
            self.failures.append(self._save_and_describe(named, shrunk, failed))

    def _save_and_describe(
        self, named: OracleCase, shrunk: FailedRequest, original: FailedRequest
    ) -> FailureRecord:
        plan = self.plan
        operation = shrunk.operation
        witness = as_witness(shrunk, subject_name=self.name, case_id=named.id, exact=plan.exact)
        saved_at = None
        if plan.out is not None and witness is not None:
            saved_at = failure_path(plan.out, named.id, operation)
            write_witness(saved_at, witness)

        reference = ReferenceAnswers.in_tier(shrunk.case, named.tier, exact=plan.exact)
        if operation.op == "build":
            expected = reference.graph(operation.graph).edges.tolist()
        else:
            expected = reference.walk
        return FailureRecord(
            case=named.id,
            check=shrunk.violation.check,
            message=shrunk.violation.message,
            request=_as_sent(shrunk.request),
            op=operation.op,
            lemma=shrunk.violation.lemma,
            hint=likely_cause(self.subject, shrunk, original),
            expected=expected,
            actual=shrunk.answer,
            stderr=shrunk.stderr,
            replay=replay_command(plan, named.tier, shrunk, saved_at),
            witness=witness,
        )

    def _must_stop(self) -> bool:
        if len(self.failures) >= self.plan.max_failures:
            return True
        return any(failure.check in _CHECKS_THAT_END_A_RUN for failure in self.failures)

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def _scope(self) -> str:
        """What was judged, which is all that a pass speaks for."""
        plan = self.plan
        labels = [operation.label for operation in self.operations]
        parts = [
            ", ".join(labels) if labels else "no ops",
            "replayed inputs" if plan.replay else f"tiers {', '.join(plan.tiers)}",
            f"{len(self.judged_ks)} values of k",
        ]
        if plan.exact:
            parts.append("exact")
        return "; ".join(parts)
