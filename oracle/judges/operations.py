"""The operations that a subject can offer, and a request for one that went wrong."""

from dataclasses import dataclass

from ...properties.checkers.violation import Violation
from ...properties.inputs.case import Case
from ..protocol import GraphKind, Op, Request


@dataclass(frozen=True)
class Operation:
    """An `op` of the protocol, on one kind of graph."""

    op: Op
    graph: GraphKind = "ordered"

    @property
    def label(self) -> str:
        return f"{self.op} theta" if self.graph == "theta" else self.op

    def applies_to(self, case: Case) -> bool:
        """On a single point, a router has no step to take."""
        return self.op != "step" or len(case.points) > 1


BUILD_ORDERED = Operation("build", "ordered")
BUILD_THETA = Operation("build", "theta")
ROUTE = Operation("route")
STEP = Operation("step")


@dataclass(frozen=True)
class FailedRequest:
    """A request, what the subject replied, and the violation in that reply."""

    operation: Operation
    case: Case
    request: Request
    violation: Violation
    edges: list[tuple[int, int]] | None = None
    walk: list[int] | None = None
    memories: list[list[int]] | None = None  # on reaching each vertex of the walk
    stderr: str = ""  # kept only when no usable reply came

    @property
    def answer(self) -> list[tuple[int, int]] | list[int] | None:
        """The edges or the walk, whichever the subject gave."""
        return self.walk if self.edges is None else self.edges
