"""Putting one case to a subject, for one operation, and judging the reply."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import msgspec

from ...arrays.edge_arrays import distinct_edges
from ...arrays.graph_kinds import GraphKind
from ...core.graph import Graph
from ...core.view import Topology
from ...properties.checkers.violation import ViolationError
from ...properties.inputs.case import Case
from ..plan import Plan
from ..protocol import Build, BuildReply, Request, Route, RouteReply, Subject, Tier, Walk, ask
from .degeneracies import UndecidedError
from .edges import judge_directions, judge_edges
from .messages import Ends, extreme_messages
from .operations import ROUTE, FailedRequest, Operation, Right, Trace
from .reference import ReferenceAnswers
from .step_rules import StepRules, default_max_hops
from .steps import OutOfTime, StepJudge
from .walks import judge_any_walk, judge_walk

MAX_STEP_POINTS = 100_000  # each hop is a round trip to the program
_WRONG_IN_ANY_READING = "hop", "memory", "hidden-state"


class Skipped(Exception):
    """The case cannot be judged fairly for this operation. The message says why."""


@dataclass(frozen=True)
class Judge:
    """The judge of one subject."""

    subject: Subject
    operations: Sequence[Operation]  # those that the subject offers
    plan: Plan

    def reference(self, case: Case, tier: Tier) -> ReferenceAnswers:
        cones = self.plan.limits.cones
        return ReferenceAnswers.in_tier(case, tier, exact=self.plan.exact, cones=cones)

    def judge_operation(
        self,
        operation: Operation,
        reference: ReferenceAnswers,
        *,
        restart: bool = False,
        after: Sequence[bytes] | None = None,
        seconds: float = math.inf,
        with_extremes: bool = False,
    ) -> Right | FailedRequest:
        """The subject's answer to the reference's case. Raises Skipped or UndecidedError.

        With `restart`, step requests are also repeated to a fresh process, which costs a start-up.
        With `after`, a fresh process gets those requests first. Steps that take more than
        `seconds` in all raise OutOfTime. `with_extremes` gives a router the `extreme_messages`.
        """
        if after is not None:
            failed = self._start_with(after, operation, reference.case)
            if failed is not None:
                return failed
        if operation.op == "build":
            return self._judge_build(operation, reference)
        messages = extreme_messages(reference, operation.graph) if with_extremes else []
        if operation.op == "step":
            return self._judge_steps(operation, reference, messages, restart, seconds)
        own = reference.case.source, reference.case.target
        return self._judge_walks(operation, reference, messages or [own])

    def follow(
        self, operation: Operation, reference: ReferenceAnswers, seconds: float
    ) -> Trace | FailedRequest:
        """The one message of a case with wide margins. Raises OutOfTime, or Skipped."""
        if seconds < 0:
            raise OutOfTime
        if operation.op == "walk":
            return self._follow_walk(operation, reference)
        if reference.allows_other_readings(operation.graph):
            raise Skipped("two distances tie")
        return self._steps_on(reference.graph(operation.graph), operation, reference).follow(
            seconds
        )

    def attempt(
        self,
        operation: Operation,
        case: Case,
        tier: Tier,
        *,
        restart: bool = False,
        after: Sequence[bytes] | None = None,
    ) -> FailedRequest | None:
        """As `judge_operation`, but None unless the case itself is seen to fail."""
        if after is not None and self._start_with(after, operation, case) is not None:
            return None
        try:
            judged = self.judge_operation(operation, self.reference(case, tier), restart=restart)
        except (Skipped, UndecidedError):
            return None
        return judged if isinstance(judged, FailedRequest) else None

    def _start_with(
        self, lines: Sequence[bytes], operation: Operation, case: Case
    ) -> FailedRequest | None:
        """Put the requests to a fresh process. Any reply will do, but one must come."""
        self.subject.restart()
        for line in lines:
            try:
                self.subject.exchange(line)
            except ViolationError as error:
                request = msgspec.json.decode(line, type=Request)
                stderr = self.subject.stderr()
                return FailedRequest(operation, case, request, error.violation, stderr=stderr)
        return None

    def _judge_build(
        self, operation: Operation, reference: ReferenceAnswers
    ) -> Right | FailedRequest:
        case = reference.case
        request = Build(operation.graph.name, case.k, list(case.points))
        try:
            edges = ask(self.subject, request, BuildReply).edges
        except ViolationError as error:
            stderr = self.subject.stderr()
            return FailedRequest(operation, case, request, error.violation, stderr=stderr)
        violation = judge_edges(reference, operation.graph, edges)
        if violation is None and self.plan.directed:
            violation = judge_directions(reference, operation.graph, edges)
        if violation is None:
            return Right()
        return FailedRequest(operation, case, request, violation, edges=edges)

    def _judge_walks(
        self, operation: Operation, reference: ReferenceAnswers, messages: Sequence[Ends]
    ) -> Right | FailedRequest:
        """A request for each message, up to the first that fails."""
        walks = []
        for ends in messages:
            answers = reference.for_message(*ends)
            if operation == ROUTE:
                followed = self._follow_route(answers)
            else:
                followed = self._follow_walk(operation, answers)
            reference.readings_were_sampled |= answers.readings_were_sampled
            if isinstance(followed, FailedRequest):
                return followed
            walks.append(followed.walk)
        return Right(walks)

    def _follow_route(self, reference: ReferenceAnswers) -> Trace | FailedRequest:
        case = reference.case
        request = Route(case.k, list(case.points), case.source, case.target)
        try:
            walk = ask(self.subject, request, RouteReply).walk
        except ViolationError as error:
            stderr = self.subject.stderr()
            return FailedRequest(ROUTE, case, request, error.violation, stderr=stderr)
        violation = judge_walk(reference, walk)
        if violation is None:
            return Trace(walk)
        return FailedRequest(ROUTE, case, request, violation, walk=walk)

    def _follow_walk(
        self, operation: Operation, reference: ReferenceAnswers
    ) -> Trace | FailedRequest:
        case = reference.case
        request = Walk(operation.graph.name, case.k, list(case.points), case.source, case.target)
        try:
            walk = ask(self.subject, request, RouteReply).walk
        except ViolationError as error:
            stderr = self.subject.stderr()
            return FailedRequest(operation, case, request, error.violation, stderr=stderr)
        violation = judge_any_walk(reference, operation.graph, walk)
        violation = violation or self._rules(case).judge_ratio(case.points, walk)
        if violation is None:
            return Trace(walk)
        return FailedRequest(operation, case, request, violation, walk=walk)

    def _rules(self, case: Case) -> StepRules:
        plan = self.plan
        return StepRules(
            memory_words=plan.memory_words,
            max_hops=plan.max_hops or default_max_hops(len(case.points), case.k),
            max_ratio=plan.max_ratio,
            locality=plan.locality,
        )

    def _steps_on(
        self,
        graph: Topology,
        operation: Operation,
        reference: ReferenceAnswers,
        messages: Sequence[Ends] = (),
    ) -> StepJudge:
        rules = self._rules(reference.case)
        return StepJudge(self.subject, operation, reference, graph.neighbours, rules, messages)

    def _judge_steps(
        self,
        operation: Operation,
        reference: ReferenceAnswers,
        messages: Sequence[Ends],
        restart: bool,
        seconds: float,
    ) -> Right | FailedRequest:
        """A router that reads degeneracies its own way must run on the graph of that reading."""
        if reference.n > MAX_STEP_POINTS:
            raise Skipped(f"step is judged on up to {MAX_STEP_POINTS:,} points")

        def judge_on(graph: Topology) -> Right | FailedRequest:
            steps = self._steps_on(graph, operation, reference, messages)
            return steps.judge(restart=restart, seconds=seconds)

        kind = operation.graph
        if not reference.allows_other_readings(kind):
            return judge_on(reference.graph(kind))
        own = self._subjects_own_graph(kind, reference)
        if own is not None:
            return judge_on(own)
        judged = judge_on(reference.graph(kind))
        if isinstance(judged, Right) or judged.violation.check in _WRONG_IN_ANY_READING:
            return judged
        if reference.has_one_reading(kind):
            return judged
        opposite = reference.opposite_reading(kind)
        if opposite is not None:
            judged = judge_on(opposite)
            if isinstance(judged, Right):
                return judged
        raise Skipped(
            "on degenerate input, step fails under both rules for boundaries and ties, but the "
            "program may have a third. Offer a right build too, or pass --exact"
        )

    def _subjects_own_graph(self, kind: GraphKind, reference: ReferenceAnswers) -> Graph | None:
        """None unless the subject builds a right one. Judging `build` reports a wrong one."""
        if Operation("build", kind) not in self.operations:
            return None
        case = reference.case
        try:
            edges = ask(self.subject, Build(kind.name, case.k, list(case.points)), BuildReply).edges
        except ViolationError:
            return None
        if judge_edges(reference, kind, edges) is not None:
            return None
        return Graph(case.k, case.points, tuple((u, v) for u, v in distinct_edges(edges).tolist()))
