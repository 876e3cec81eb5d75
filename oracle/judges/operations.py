"""The operations that a subject can offer, and a request for one that went wrong."""

from dataclasses import dataclass

from ...arrays.graph_kinds import HALF_THETA6_K
from ...properties.checkers.violation import Violation
from ...properties.inputs.case import Case
from ..protocol import GraphKind, Op, Request, Word

CHECKS_THAT_END_A_PROCESS = "timeout", "crash", "flood", "oversized", "malformed"


@dataclass(frozen=True)
class Operation:
    """An `op` of the protocol, on one kind of graph."""

    op: Op
    graph: GraphKind = "ordered"

    @property
    def label(self) -> str:
        return self.op if self.graph == "ordered" else f"{self.op} {self.graph}"

    def applies_to(self, case: Case) -> bool:
        """On a single point, a router has no step to take."""
        if self.graph == "half-theta6" and case.k != HALF_THETA6_K:
            return False
        return self.op != "step" or len(case.points) > 1


BUILD_ORDERED = Operation("build", "ordered")
BUILD_THETA = Operation("build", "theta")
ROUTE = Operation("route")
STEP = Operation("step")
STEP_THETA = Operation("step", "theta")


@dataclass(frozen=True)
class FailedRequest:
    """A request, what the subject replied, and the violation in that reply."""

    operation: Operation
    case: Case
    request: Request
    violation: Violation
    edges: list[tuple[int, int]] | None = None
    walk: list[int] | None = None
    memories: list[list[Word]] | None = None  # on reaching each vertex of the walk
    stderr: str = ""  # kept only when no usable reply came

    @property
    def answer(self) -> list[tuple[int, int]] | list[int] | None:
        """The edges or the walk, whichever the subject gave."""
        return self.walk if self.edges is None else self.edges
