"""The operations that a subject can offer, and a request for one that went wrong."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...arrays.graph_kinds import ORDERED, GraphKind
from ...core.network import Memory
from ...properties.checkers.violation import Violation
from ...properties.inputs.case import Case
from ..protocol import Op, Request, Word

CHECKS_THAT_END_A_PROCESS = "timeout", "crash", "flood", "oversized", "malformed"


@dataclass(frozen=True)
class Operation:
    """An `op` of the protocol, on one kind of graph."""

    op: Op
    graph: GraphKind = ORDERED

    @property
    def label(self) -> str:
        return self.op if self.graph is ORDERED else f"{self.op} {self.graph.name}"

    @property
    def is_any_router(self) -> bool:
        return self.op in ("step", "walk")

    def is_unclaimed(self, k: int) -> bool:
        """Whether it asks for delivery with so few cones that the graph's own router may fail."""
        return self.is_any_router and k < self.graph.least_k_routed

    def applies_to(self, case: Case) -> bool:
        """On a single point, a router has no step to take."""
        if not self.graph.allows(case.k, len(case.points)):
            return False
        return self.op != "step" or len(case.points) > 1


ROUTE = Operation("route")


class Trace(NamedTuple):
    """A message that was delivered."""

    walk: list[int]
    memories: tuple[Memory, ...] = ()  # at each vertex, if the router was stepped


class Right(NamedTuple):
    """An operation's answers to one case were all right."""

    walks: Sequence[list[int]] = ()  # one for each message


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
