"""Putting one case to a subject, for one operation, and judging the reply."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...core.graph import Graph
from ...properties.checkers.violation import ViolationError
from ..protocol import Build, BuildReply, Route, RouteReply, Subject, ask
from .edges import distinct_edges, judge_edges
from .operations import BUILD_ORDERED, ROUTE, FailedRequest, Operation
from .reference import ReferenceAnswers
from .steps import StepJudge, default_max_hops
from .walks import judge_walk

MAX_STEP_POINTS = 20_000  # each hop is a round trip to the program


class Skipped(Exception):
    """The case cannot be judged fairly for this operation. The message says why."""


@dataclass(frozen=True)
class Judge:
    """The judge of one subject."""

    subject: Subject
    operations: Sequence[Operation]  # those that the subject offers
    memory_words: int
    max_hops: int | None

    def judge_operation(
        self, operation: Operation, reference: ReferenceAnswers, *, restart: bool = False
    ) -> FailedRequest | None:
        """None if the subject is right on the reference's case. Raises Skipped.

        With `restart`, step requests are also repeated to a fresh process, which costs a start-up.
        """
        match operation.op:
            case "build":
                return self._judge_build(operation, reference)
            case "route":
                return self._judge_route(reference)
            case "step":
                return self._judge_steps(reference, restart)

    def _judge_build(
        self, operation: Operation, reference: ReferenceAnswers
    ) -> FailedRequest | None:
        case = reference.case
        request = Build(operation.graph, case.k, list(case.points))
        try:
            edges = ask(self.subject, request, BuildReply).edges
        except ViolationError as error:
            stderr = self.subject.stderr()
            return FailedRequest(operation, case, request, error.violation, stderr=stderr)
        violation = judge_edges(reference, operation.graph, edges)
        if violation is None:
            return None
        return FailedRequest(operation, case, request, violation, edges=edges)

    def _judge_route(self, reference: ReferenceAnswers) -> FailedRequest | None:
        case = reference.case
        request = Route(case.k, list(case.points), case.source, case.target)
        try:
            walk = ask(self.subject, request, RouteReply).walk
        except ViolationError as error:
            stderr = self.subject.stderr()
            return FailedRequest(ROUTE, case, request, error.violation, stderr=stderr)
        violation = judge_walk(reference, walk)
        if violation is None:
            return None
        return FailedRequest(ROUTE, case, request, violation, walk=walk)

    def _judge_steps(self, reference: ReferenceAnswers, restart: bool) -> FailedRequest | None:
        if reference.n > MAX_STEP_POINTS:
            raise Skipped(f"step is judged on up to {MAX_STEP_POINTS:,} points")
        if reference.allows_other_readings:
            # A router that reads degeneracies its own way must run on the graph of that reading.
            graph = self._subjects_own_graph(reference)
        else:
            graph = reference.graph()
        if graph is None:
            raise Skipped(
                "step on degenerate input needs a right build from the program, or --exact"
            )
        max_hops = self.max_hops or default_max_hops(reference.n, reference.case.k)
        steps = StepJudge(self.subject, reference, graph.neighbours, self.memory_words, max_hops)
        return steps.judge(restart=restart)

    def _subjects_own_graph(self, reference: ReferenceAnswers) -> Graph | None:
        """None unless the subject builds a right one. Judging `build` reports a wrong one."""
        if BUILD_ORDERED not in self.operations:
            return None
        case = reference.case
        try:
            edges = ask(self.subject, Build("ordered", case.k, list(case.points)), BuildReply).edges
        except ViolationError:
            return None
        if judge_edges(reference, "ordered", edges) is not None:
            return None
        return Graph(case.k, case.points, tuple((u, v) for u, v in distinct_edges(edges).tolist()))
