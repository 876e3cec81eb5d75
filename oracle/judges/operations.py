"""Putting one case to a subject, for one operation."""

from dataclasses import dataclass, replace

import msgspec

from ...core.graph import Graph
from ...properties.checkers.walks import same_walk
from ...properties.inputs.case import Case
from ..protocol import Build, BuildReply, Fault, Kind, Op, Request, Route, RouteReply, Subject, ask
from .edges import as_edges, judge_edges
from .reference import Truth, Wrong
from .steps import Stepper, hop_budget
from .walks import judge_walk

MAX_STEPPED = 20_000  # points; each hop is a round trip to the program


@dataclass(frozen=True)
class Probe:
    op: Op
    graph: Kind = "ordered"


@dataclass(frozen=True)
class Miss:
    """A wrong answer, with all that a report needs."""

    probe: Probe
    case: Case
    wrong: Wrong
    request: Request
    edges: list[tuple[int, int]] | None = None
    walk: list[int] | None = None
    stderr: str = ""
    memories: list[list[int]] | None = None  # on reaching each vertex of the walk

    @property
    def request_line(self) -> str:
        return msgspec.json.encode(self.request).decode()


class Skipped(Exception):
    """The case cannot be judged fairly for this operation."""


@dataclass(frozen=True)
class Examiner:
    subject: Subject
    probes: tuple[Probe, ...]
    memory_words: int = 8
    max_hops: int | None = None

    def examine(self, probe: Probe, truth: Truth, *, fresh: bool = False) -> Miss | None:
        """`fresh` also repeats step requests to a new process, which takes a start-up."""
        case, points = truth.case, list(truth.case.points)
        if probe.op == "step":
            return self._step(probe, truth, fresh)
        request: Request = Route(case.k, points, case.source, case.target)
        try:
            if probe.op == "build":
                request = Build(probe.graph, case.k, points)
                edges = ask(self.subject, request, BuildReply).edges
                wrong = judge_edges(truth, probe.graph, edges)
                return wrong and Miss(probe, case, wrong, request, edges=edges)
            walk = ask(self.subject, request, RouteReply).walk
            wrong = judge_walk(truth, walk)
            return wrong and Miss(probe, case, wrong, request, walk=walk)
        except Fault as fault:
            return Miss(
                probe, case, Wrong(fault.check, fault.message), request, stderr=fault.stderr
            )

    def _own_graph(self, truth: Truth) -> Graph:
        """A router that reads degeneracies its own way must run on the graph of that reading."""
        case = truth.case
        if Probe("build") in self.probes:
            try:
                edges = ask(
                    self.subject, Build("ordered", case.k, list(case.points)), BuildReply
                ).edges
                if not judge_edges(truth, "ordered", edges):
                    return Graph(
                        case.k, case.points, tuple((u, v) for u, v in as_edges(edges).tolist())
                    )
            except Fault:
                pass  # the build probe reports it
        raise Skipped("step on degenerate input needs a right build from the program, or --exact")

    def _step(self, probe: Probe, truth: Truth, fresh: bool) -> Miss | None:
        case = truth.case
        if truth.n > MAX_STEPPED:
            raise Skipped(f"step is judged on up to {MAX_STEPPED:,} points")
        if truth.n == 1:
            raise Skipped("")
        graph = self._own_graph(truth) if truth.lenient else truth.graph()
        budget = self.max_hops or hop_budget(truth.n, case.k)
        stepper = Stepper(
            self.subject, case.k, case.points, graph.neighbours, self.memory_words, budget
        )
        message, stderr = (case.source, case.target), ""
        try:
            wrong = stepper.carry([message, (case.target, case.source), (0, truth.n - 1)])
            if not wrong or wrong.check != "memory":  # hidden state is the deeper cause, if any
                wrong = stepper.repeat(fresh=False) or wrong
            if fresh and not wrong:
                wrong = self._in_fresh_process(stepper)
        except Fault as fault:
            wrong, stderr = Wrong(fault.check, fault.message), fault.stderr
        if truth.exact and not wrong:
            expected = truth.walk[: truth.walk.index(case.target) + 1]
            if differs := next(
                same_walk(expected, stepper.walks[message], "the reference's"), None
            ):
                stepper.rewind(message, expected)
                wrong = Wrong("walk", differs.message, "--exact: the reference's choices")
        if not wrong or stepper.request is None:
            return None
        case = replace(case, source=stepper.message[0], target=stepper.message[1])
        return Miss(
            probe,
            case,
            wrong,
            stepper.request,
            walk=stepper.walks[stepper.message],
            stderr=stderr,
            memories=stepper.memories(),
        )

    def _in_fresh_process(self, stepper: Stepper) -> Wrong | None:
        try:
            return stepper.repeat(fresh=True)
        except Fault as fault:
            told = f"a request that was answered before fails in a fresh process: {fault.message}"
            raise Fault("hidden-state", told, fault.stderr) from None
